import { describe, expect, test } from "vitest";
import { brief, check, CONTEXT, derive, extending, model, ref, submodel } from "../../../support/inputs/models.js";

const WITH = { with: ["tm-optional-fields"] };
const form = { href: "coaps://lamp.example/on", "cov:usesEcho": true };
const POINTER = "/properties/on/forms/0/cov:usesEcho";

/** A model with more members at its root, in its property and in that one's form. */
const lamp = ({ top, property, inForm }) =>
  model({
    "@context": [CONTEXT, { cov: "http://www.example.org/coap-binding#" }],
    ...top,
    properties: { on: { type: "boolean", ...property, forms: [{ ...form, ...inForm }] } },
  });

const SPELLINGS = [
  ["a pointer at the top", (mark) => ({ top: { [mark]: [POINTER] } })],
  ["a nested pointer", (mark) => ({ inForm: { [mark]: [POINTER] } })],
  ["a bare key", (mark) => ({ inForm: { [mark]: ["cov:usesEcho"] } })],
  ["a JSONPath", (mark) => ({ inForm: { [mark]: ["$['cov:usesEcho']"] } })],
  ["a JSONPath with an index", (mark) => ({ property: { [mark]: ['$.forms[-1]["cov:usesEcho"]'] } })],
  ["a JSONPath with wildcards", (mark) => ({ top: { [mark]: ["$.properties.*.forms[*]['cov:usesEcho']"] } })],
];

describe.each(SPELLINGS)("%s", (_, marking) => {
  const bare = [{ href: form.href }];

  test("marks a member as optional", async () => {
    const main = lamp(marking("tm:optional"));
    for (const [options, forms] of [
      [{}, [form]],
      [{ omit: [POINTER] }, bare],
      [{ omitOptional: true }, bare],
    ]) {
      const { td } = await derive(main, { ...WITH, ...options });
      expect(td.properties.on.forms).toEqual(forms);
      expect(JSON.stringify(td)).not.toContain('"tm:');
    }
  });

  test("needs the proposal, and the error says so", async () => {
    const { valid, findings } = await check(lamp(marking("tm:optional")));
    expect(valid).toBe(false);
    expect(JSON.stringify(findings)).toContain("--with tm-optional-fields");
  });

  test.each([
    ["the model", undefined, "on"],
    ["a child", extending("lamp.json"), "on"],
    ["an import", { properties: { power: ref("lamp.json#/properties/on") } }, "power"],
    ["an import of an import", { properties: { power: ref("relay.json#/properties/b") } }, "power"],
    ["a submodel", { links: [submodel("lamp.json", "a")] }, "a_on"],
  ])("removes a member from %s", async (_, members, name) => {
    const source = lamp(marking("tm:remove"));
    const others = { "lamp.json": source, "relay.json": model({ properties: { b: ref("lamp.json#/properties/on") } }) };
    const result = await derive(members ? model(members) : source, WITH, others);
    expect(brief(result)).toEqual([]);
    expect(result.td.properties[name].forms).toEqual(bare);
    expect(JSON.stringify(result.td)).not.toContain('"tm:');
  });
});

test.each(["/properties/off", "unit", "$.unit", "$.forms[1]", "$..href", "$.forms[?(@.href)]", "", "constructor"])(
  "%j selects nothing, which is an error",
  async (selector) => {
    const report = await check(lamp({ property: { "tm:remove": [selector] } }), {}, WITH);
    expect(brief(report)).toEqual(["error tm-tmOptional-resolver #/properties/on/tm:remove/0"]);
  },
);

test("without the proposal tm:remove has no effect, and a warning names the proposal", async () => {
  const { td, findings } = await derive(model({ description: "To do", "tm:remove": ["description"] }));
  expect(td.description).toBe("To do");
  expect(findings[0].message).toContain("--with tm-optional-fields");
});

test("what a description must have can't be removed", async () => {
  const report = await check(lamp({ inForm: { "tm:remove": ["href"] } }), {}, WITH);
  expect(brief(report)).toEqual(["error tm-td-generation-inconsistencies #/properties/on/forms/0/tm:remove/0"]);
});

test("nor left out, not even of an unfinished description, unless another takes its place", async () => {
  const [main, options] = [model({ "tm:optional": ["title"] }), { ...WITH, omitOptional: true }];
  expect((await derive(main, WITH)).valid).toBe(true);
  expect((await derive(main, options)).valid).toBe(false);
  expect((await derive(main, { ...options, partial: true })).valid).toBe(false);
  expect((await derive(main, { ...options, patch: { title: "Other" } })).valid).toBe(true);
});

test("the indexes of all marks count in the array as it is written", async () => {
  const property = { enum: [0, 1, 2, 3], "tm:remove": ["$.enum[0]"], "tm:optional": ["$.enum[2]"] };
  const { td } = await derive(model({ properties: { property } }), { ...WITH, omitOptional: true });
  expect(td.properties.property.enum).toEqual([1, 3]);
});

test("a mark may stand in a map, but in data it is data", async () => {
  const data = { "tm:remove": ["a"], a: 1 };
  const main = model({ properties: { "tm:remove": ["draft"], draft: {}, kept: { default: data } } });
  const { td } = await derive(main, WITH);
  expect(Object.keys(td.properties)).toEqual(["kept"]);
  expect(td.properties.kept.default).toEqual(data);
});

test("the marks of an override add to those that it builds on", async () => {
  const base = model({ actions: { go: { title: "{{TO_DO}}", "tm:remove": ["title"] } } });
  const own = { description: "To do", "tm:remove": ["description"] };
  const main = model({ ...extending("base.json"), actions: { go: own, run: ref("base.json#/actions/go", own) } });
  const { td } = await derive(main, WITH, { "base.json": base });
  expect(Object.values(td.actions).map(Object.keys)).toEqual([["forms"], ["forms"]]);
});

test("an import may drop a member that is marked where it comes from", async () => {
  const base = model({ actions: { go: { title: "Go", "tm:optional": ["title"] } } });
  const main = model({ actions: { run: ref("base.json#/actions/go", { title: null }) } });
  expect(brief(await check(main, { "base.json": base }, WITH))).toEqual([]);
});

test("a description is not held to what its model lets go", async () => {
  const base = model({ properties: { level: { type: "integer", maximum: 100, "tm:optional": ["maximum"] } } });
  const { td } = await derive(base, { ...WITH, omitOptional: true, modelUrl: "base.json" });
  expect(brief(await check(td, { "base.json": base }, WITH))).toEqual([]);
  expect(brief(await check(td, { "base.json": base }))).toEqual(["warning tm-derivation-validity #/properties/level"]);
});

test("wildcards that search a large model again and again are refused", async () => {
  const actions = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`a${index}`, {}]));
  const main = model({ actions, "tm:remove": Array.from({ length: 100 }, (_, index) => `$.actions.*.x${index}`) });
  const { findings } = await check(main, {}, { ...WITH, limits: { resolvedSize: 5000 } });
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining('the limit "resolvedSize"')]);
});
