import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "#src/base/findings/limits.js";
import { readDocument } from "#src/base/json/read-document.js";
import { withoutFalseRepeats } from "#src/things/thing-models/false-repeats.js";
import { traceDocument } from "#src/things/thing-models/traced.js";
import {
  check,
  CONTEXT,
  derive,
  extending,
  model,
  ofRule,
  ref,
  secured,
  submodel,
} from "../../../support/inputs/models.js";

const forms = [{ href: "https://lamp.example/a" }];
const TYPE = { rel: "type", href: "model.json" };
const thing = (members) => ({ "@context": CONTEXT, title: "Lamp", ...secured("basic"), links: [TYPE], ...members });
const departuresOf = async (td, members, others) =>
  ofRule(await check(thing(td), { "model.json": model(members), ...others }), "tm-derivation-validity").map((line) =>
    line.replace("warning #", ""),
  );

describe("a description against its model", () => {
  const object = (properties) => ({ type: "object", properties });

  test.each([
    ["properties", { unit: "K" }, {}, [""]],
    ["properties", { unit: "{{UNIT}}" }, { unit: "K" }, []],
    ["properties", {}, { unit: "K", readOnly: true }, []],
    ["properties", { readOnly: false }, {}, []],
    ["properties", { observable: true }, {}, [""]],
    ["properties", { format: "date" }, { format: "time" }, ["/format"]],
    [
      "properties",
      object({ a: { unit: "m" }, b: {} }),
      object({ a: { unit: "km" } }),
      ["/properties", "/properties/a/unit"],
    ],
    ["properties", { items: [{ unit: "m" }] }, { items: [{ unit: "km" }] }, ["/items/0/unit"]],
    ["actions", { safe: true, synchronous: false }, { safe: false }, ["", "/safe"]],
    ["actions", { input: { unit: "s" } }, { input: { unit: "ms" } }, ["/input/unit"]],
    ["actions", { uriVariables: { n: {} } }, {}, [""]],
    ["events", { subscription: {}, dataResponse: {} }, { subscription: {} }, [""]],
  ])("%s: %j as %j", async (kind, before, after, places) => {
    const found = await departuresOf({ [kind]: { a: { ...after, forms } } }, { [kind]: { a: before } });
    expect(found).toEqual(places.map((place) => `/${kind}/a${place}`));
  });

  test("an optional affordance that is there has to be whole", async () => {
    const members = { events: { hot: { data: {} } }, "tm:optional": ["/events/hot"] };
    expect(await departuresOf({ events: { hot: { forms } } }, members)).toEqual(["/events/hot"]);
  });

  test("it may have another scheme, but not none", async () => {
    const [actions, members] = [{ go: { forms } }, { ...secured("apikey"), actions: { go: {} } }];
    expect(await departuresOf({ actions }, members)).toEqual([]);
    expect(await departuresOf({ actions, ...secured("nosec") }, members)).toEqual(["/security"]);
  });

  test.each([
    ["is missing", {}, "there is no file"],
    ["is broken", { "model.json": "{" }, "model.json:1:"],
    ["is none", { "model.json": thing() }, "not a Thing Model"],
    ["lacks its parent", { "model.json": model(extending("gone.json")) }, "only a part of its model"],
  ])("a model that %s is a note", async (_, others, cause) => {
    const { findings } = await check(thing(), others);
    expect(findings).toMatchObject([
      { severity: "info", rule: "tm-check-skipped", message: expect.stringContaining(cause) },
    ]);
  });
});

describe("a description against its model's submodels", () => {
  const others = {
    "led.json": model({ properties: { on: { type: "boolean" } }, events: { hot: {} }, "tm:optional": ["/events/hot"] }),
    "panel.json": model({ links: [submodel("led.json", "led")] }),
  };
  const two = { links: [submodel("led.json", "left"), submodel("led.json", "right")] };
  const having = (...names) => ({
    properties: Object.fromEntries(names.map((name) => [name, { type: "boolean", forms }])),
  });
  const items = (count) => ({
    links: [TYPE, ...Array.from({ length: count }, (_, n) => ({ rel: "item", href: `${n}.json` }))],
  });

  test.each([
    ["folded", two, having("left_on", "right_on"), []],
    ["folded in another style", two, having("leftOn", "right.on"), []],
    ["folded without instance names", two, having("on", "on_2"), []],
    ["nested", { links: [submodel("panel.json", "top")] }, having("top_led_on"), []],
    ["named by a placeholder", { links: [submodel("led.json", "{{SIDE}}")] }, having("north_on"), []],
    ["linked", two, items(2), []],
    ["one folded and one linked", two, { ...having("left_on"), ...items(1) }, []],
    ["one missing", two, having("left_on"), [""]],
    ["one link missing", two, items(1), ["/links"]],
    ["the whole's own affordance does not count", { ...two, properties: { on: {} } }, having("on", "left_on"), [""]],
    [
      "widened",
      two,
      { properties: { ...having("left_on").properties, right_on: { type: "string", forms } } },
      ["/properties/right_on/type"],
    ],
  ])("%s", async (_, members, td, expected) => {
    expect(await departuresOf(td, members, others)).toEqual(expected);
  });
});

describe("translations", () => {
  const level = { title: "Level", titles: { en: "Level", de: "Stufe" } };
  const others = { "base.json": model({ properties: { level } }) };

  test.each([
    [{ title: "Night" }, undefined],
    [{ title: "Night", titles: { en: "Night" } }, { en: "Night" }],
    [{ title: "Night", titles: null }, undefined],
    [
      { title: "Level", titles: { fr: "Niveau" } },
      { ...level.titles, fr: "Niveau" },
    ],
  ])("of an inherited text that %j overrides are %j", async (override, titles) => {
    const { td } = await derive(model({ ...extending("base.json"), properties: { level: override } }), {}, others);
    expect(td.properties.level.titles).toEqual(titles);
  });

  test("of an imported text stay, as a merge patch has it, with a warning", async () => {
    const main = model({ properties: { night: ref("base.json#/properties/level", { title: "Night" }) } });
    const result = await derive(main, {}, others);
    expect(result.td.properties.night.titles).toEqual(level.titles);
    expect(ofRule(result, "tm-translations-stale")).toEqual(["warning #/properties/night/title"]);
  });
});

test("two integers that are one double are no repeat", () => {
  const { document } = readDocument(
    '{"enum":[9007199254740993,9007199254740992,9007199254740993]}',
    { file: "a" },
    DEFAULT_LIMITS,
  );
  const faults = [1, 2].map((index) => ({ cause: { code: "repeated-item" }, pointer: `/enum/${index}` }));
  expect(withoutFalseRepeats(traceDocument(document), faults)).toEqual([faults[1]]);
});
