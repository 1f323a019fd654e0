import { expect, test } from "vitest";
import { types } from "#src/index.js";
import { folderWith, wotc } from "../../../support/cli.js";
import { TD_CONTEXT } from "../../../support/inputs/things.js";

const model = (title, members) => ({ "@context": TD_CONTEXT, "@type": "tm:ThingModel", title, ...members });
const namesIn = (text) =>
  [...text.matchAll(/From (\S+)\s+\*\/\nexport interface (\w+)/g)].map(([, file, name]) => `${name} ${file}`);

test("in a folder, a Thing without a title or with another's is named for its file", async () => {
  const folder = folderWith({
    "a/sensor.tm.json": model(),
    "b/sensor.tm.json": model(),
    "desk.tm.json": model("Lamp"),
    "door-1.0.tm.jsonld": model(),
    "floor.tm.json": model("Lamp"),
    "package.json": { name: "other" },
    "x.tm.json": model("Pump"),
  });
  const { valid, declarations } = await types([], { folders: [folder] });
  expect([valid, ...namesIn(declarations)]).toEqual([
    true,
    "ASensor a/sensor.tm.json",
    "BSensor b/sensor.tm.json",
    "Desk desk.tm.json",
    "Door10 door-1.0.tm.jsonld",
    "Floor floor.tm.json",
    "Pump x.tm.json",
  ]);
});

test("a faulty model costs only itself, and renames no other", () => {
  const faulty = model("Lamp", { links: [{ rel: "tm:extends", href: "gone.json" }] });
  const cwd = folderWith({ "m/desk.tm.json": model("Lamp"), "m/floor.tm.json": faulty, "m/cut.tm.json": "{" });
  const { status, stdout, stderr } = wotc(["types", "m"], { cwd });
  expect([status, namesIn(stdout)]).toEqual([1, ["Desk desk.tm.json"]]);
  expect(stderr).toMatch(/cut\.tm\.json[^]*floor\.tm\.json/);
});

test("files that are named keep the names by their order", async () => {
  expect((await types([model(), model()])).declarations.match(/(?<=interface )\w+/g)).toEqual(["Thing", "Thing2"]);
});

test("partial takes a TD without forms and security, and no other fault", async () => {
  const kiln = (type) => ({
    "@context": TD_CONTEXT,
    title: "Kiln",
    properties: { heat: { type } },
    actions: { fire: { forms: [{}] } },
  });
  expect((await types(kiln("number"))).valid).toBe(false);
  expect(await types(kiln("number"), { partial: true })).toMatchObject({
    valid: true,
    findings: [],
    declarations: expect.stringContaining("heat: number"),
  });
  expect((await types(kiln("numbr"), { partial: true })).valid).toBe(false);
});
