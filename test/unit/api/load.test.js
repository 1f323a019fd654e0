import { join } from "node:path";
import { expect, test } from "vitest";
import { createValidator, expand, instantiate, types } from "#src/index.js";
import { folderWith } from "../../support/cli.js";
import { TD_CONTEXT, thing } from "../../support/inputs/things.js";

const extending = (href, members) => ({
  "@context": TD_CONTEXT,
  "@type": "tm:ThingModel",
  title: "T",
  links: href && [{ rel: "tm:extends", href }],
  ...members,
});
const holding =
  (documents, asked = []) =>
  async (url) => (asked.push(url), documents[url] && JSON.stringify(documents[url]));
const root = extending(undefined, { properties: { on: { type: "boolean" } } });

test.each([
  ["https://m.example/a/lamp.json", "https://m.example/a/base.json", "https://m.example/root.json"],
  ["models/lamp.json", "models/base.json", "root.json"],
  [undefined, "base.json", "../root.json"],
])("references are resolved against the file %s", async (file, base, above) => {
  const asked = [];
  const load = holding({ [base]: extending("../root.json"), [above]: root }, asked);
  const { declarations } = await types(extending("base.json#"), { file, load });
  expect([declarations, [...new Set(asked)]]).toEqual([expect.stringContaining("on: boolean"), [base, above]]);
});

test("a context that the program holds gives its triples", async () => {
  const td = { ...thing(), "@context": [TD_CONTEXT, "https://site.example/terms"], floor: 2 };
  const load = holding({ "https://site.example/terms": { "@context": { floor: "https://site.example/floor" } } });
  const { quads, findings } = await expand(td, { load });
  expect([findings, quads.some(({ predicate }) => predicate.value === "https://site.example/floor")]).toEqual([
    [],
    true,
  ]);
});

test("what the program lacks still comes from a file", async () => {
  const file = join(folderWith({ "base.json": root }), "lamp.json");
  const { td } = await instantiate(extending("base.json"), { file, load: holding({}), partial: true });
  expect(td.properties.on.type).toBe("boolean");
});

test.each([
  [async () => undefined, "has nothing for it"],
  [() => Promise.reject(new Error("offline")), "failed (offline)"],
  [async () => 5, "has to give text or bytes"],
])("what can't be had is a finding that says why", async (load, reason) => {
  const { findings } = await (await createValidator({ load })).validate(extending("https://m.example/base.json"));
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
});
