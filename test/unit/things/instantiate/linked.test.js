import { expect, test } from "vitest";
import { folderWith, wotc } from "../../../support/cli.js";
import { brief, derive, inForce, model, ofRule, secured, submodel } from "../../../support/inputs/models.js";

const led = model({
  title: "LED",
  properties: { on: { type: "boolean" } },
  events: { hot: {} },
  "tm:optional": ["/events/hot"],
});
const twoOf = (href) => ({ links: [submodel(href, "left"), submodel(href, "right")] });
const link = (main, options, others) => derive(main, { submodels: "linked", ...options }, others);
const hrefs = ({ links }, relation) => links.filter(({ rel }) => rel === relation).map(({ href }) => href);

test("each instance has a TD, tied to the one above it, with the targets that folding gives", async () => {
  const others = { "parts/led.json": led, "parts/panel.json": model({ links: [submodel("led.json", "led")] }) };
  const options = { omit: ["/events/left_led_hot"], modelUrl: "https://models.example/lamps/main.json" };
  const result = await link(model(twoOf("parts/panel.json")), options, others);
  const { td, parts } = result;
  expect(result.findings).toEqual([]);
  expect(parts.map(({ name }) => name)).toEqual(["main-left", "main-left-led", "main-right", "main-right-led"]);
  const [left, leftLed, right, rightLed] = parts;
  expect(hrefs(td, "item")).toEqual([left.href, right.href]);
  expect([hrefs(left.td, "collection"), hrefs(left.td, "item")]).toEqual([hrefs(td, "self"), [leftLed.href]]);
  expect([hrefs(leftLed.td, "collection"), hrefs(leftLed.td, "self")]).toEqual([[left.href], [leftLed.href]]);
  expect(hrefs(leftLed.td, "type")).toEqual(["https://models.example/lamps/parts/led.json"]);
  expect([leftLed, rightLed].map((part) => Object.keys(part.td.events))).toEqual([[], ["hot"]]);
  const folded = (await derive(model(twoOf("parts/panel.json")), options, others)).td;
  expect([rightLed.td.base, rightLed.td.properties.on]).toEqual([folded.base, folded.properties.right_led_on]);
});

test("instances without a name get numbers", async () => {
  const result = await link(
    model({ links: [submodel("led.json"), submodel("led.json")] }),
    { omit: ["/events/hot_2"] },
    { "led.json": led },
  );
  expect(brief(result)).toEqual([]);
  expect(result.parts.map(({ name, td }) => [name, td.properties.on.forms[0].href, Object.keys(td.events)])).toEqual([
    ["main-led", "properties/on", ["hot"]],
    ["main-led_2", "properties/on_2", []],
  ]);
});

test("a part has its own values, id and base, and is linked by its id", async () => {
  const part = model({ id: "urn:example:{{N}}", base: "spots/{{N}}/", actions: { go: {} } });
  const result = await link(
    model(twoOf("part.json")),
    { set: { "left.N": "1", "right.N": "2" } },
    { "part.json": part },
  );
  expect(brief(result)).toEqual([]);
  expect(hrefs(result.td, "item")).toEqual(["urn:example:1", "urn:example:2"]);
  expect(result.parts[1].td).toMatchObject({
    base: "https://lamp.example/spots/2/",
    actions: { go: { forms: [{ href: "actions/go" }] } },
  });
  expect(hrefs(result.parts[1].td, "collection")).toEqual(["https://lamp.example/main.td.json"]);
});

test("parts that would share an id or a form are told", async () => {
  const part = model({ id: "urn:example:{{N}}", actions: { go: { forms: [{ href: "go" }] } } });
  const result = await link(model(twoOf("part.json")), { set: { N: "1" } }, { "part.json": part });
  expect(result.parts.map(({ td }) => td.id)).toEqual([undefined, undefined]);
  expect(brief(result)).toEqual([
    "warning tm-identity <result main-left>#",
    "warning tm-identity <result main-right>#",
    "warning tm-forms-unfit <result main-right>#/actions/go/forms/0",
  ]);
});

test("a part without security has that of the patched whole, under names that are free", async () => {
  const part = model({
    securityDefinitions: { sc: { scheme: "digest" } },
    actions: { go: { forms: [{ href: "go{?n}", security: "sc" }] } },
  });
  const securityDefinitions = {
    sc: { scheme: "basic" },
    key: { scheme: "apikey" },
    both: { scheme: "combo", allOf: ["sc", "key"] },
  };
  const patch = { securityDefinitions, security: "both", uriVariables: { n: { type: "integer" } } };
  const { td, parts } = await link(
    model({ links: [submodel("part.json")] }),
    { security: undefined, patch },
    { "part.json": part },
  );
  const own = parts[0].td;
  expect(inForce(own, {})).toEqual(inForce(td, {}));
  expect([inForce(own, own.actions.go.forms[0]), own.uriVariables]).toEqual([
    [{ scheme: "digest" }],
    patch.uriVariables,
  ]);
});

test("a part that stays open under --security is told", async () => {
  const result = await link(model({ links: [submodel("part.json")] }), {}, { "part.json": model(secured("nosec")) });
  expect(ofRule(result, "tm-security-changed")).toEqual(["warning <result main-part>#/security"]);
});

test("a fault in one part, or a wrong option, gives no TD at all", async () => {
  const [main, others] = [model(twoOf("led.json")), { "led.json": led }];
  expect(await link(main, { href: undefined }, others)).toEqual({ valid: false, findings: expect.any(Array) });
  await expect(link(main, { omit: ["/events/hot"] }, others)).rejects.toThrow("can't be left out");
  await expect(link(main, { submodels: "nested" }, others)).rejects.toThrow("folded or linked");
});

test("the command prints one TD a line, and each holds against its model", () => {
  const cwd = folderWith({ "lamp.tm.json": model(twoOf("led.tm.json")), "led.tm.json": led });
  const flags = "--submodels linked --security basic --href https://a.example/{name}";
  const { stdout } = wotc(["instantiate", "lamp.tm.json", ...flags.split(" ")], { cwd });
  expect(
    stdout
      .trimEnd()
      .split("\n")
      .map((line) => hrefs(JSON.parse(line), "type")[0]),
  ).toEqual(["lamp.tm.json", "led.tm.json", "led.tm.json"]);
  const checked = wotc(["validate", "-", "--strict"], { cwd, input: stdout });
  expect(checked).toMatchObject({ status: 0, stdout: expect.stringContaining("3 valid") });
  expect(checked.stdout).not.toContain("[tm-");
});
