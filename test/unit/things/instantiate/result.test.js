import { describe, expect, test } from "vitest";
import { folderWith, wotc } from "../../../support/cli.js";
import {
  brief,
  CONTEXT,
  derive,
  extending,
  model,
  ofRule,
  ref,
  secured,
  submodel,
} from "../../../support/inputs/models.js";

describe("what is judged", () => {
  const faulty = model({ properties: { a: { type: "number", unit: 1 } } });

  test("a fault that lasts is reported once, in the model", async () => {
    expect(brief(await derive(faulty))).toEqual(["error td-vocab-unit--DataSchema #/properties/a/unit"]);
  });

  test.each([
    ["a patch mends it", { patch: { properties: { a: { unit: "%" } } } }],
    ["its rule is off", { rules: { "td-vocab-unit--DataSchema": "off" } }],
    ["its rule is a warning", { rules: { "td-vocab-unit--DataSchema": "warning" } }],
  ])("it is no obstacle if %s", async (_, options) => {
    expect((await derive(faulty, options)).valid).toBe(true);
  });

  test.each([
    [{ links: { rel: "tm:extends", href: "base.json" } }],
    [{ links: [{ rel: "tm:extends", href: 1 }] }],
    [{ links: [submodel("base.json", 1)] }],
    [{ actions: { a: { "tm:ref": 1 } } }],
    [{ "tm:optional": ["/events/gone"] }],
  ])("%j leaves no trace in the result, and so stops it", async (members) => {
    expect(
      (await derive(model(members), { patch: { links: [], actions: null } }, { "base.json": model() })).valid,
    ).toBe(false);
  });

  test("folding hides no broken map, and no note distracts from the error", async () => {
    const [broken, sound, links] = [{ actions: [{ title: "Go" }] }, { actions: { go: {} } }, [submodel("part.json")]];
    for (const [whole, part] of [
      [broken, sound],
      [sound, broken],
    ]) {
      const { findings } = await derive(model({ ...whole, links }), {}, { "part.json": model(part) });
      expect(findings[0]).toMatchObject({ severity: "error", pointer: "/actions" });
      expect(findings.filter(({ severity }) => severity === "info")).toEqual([]);
    }
  });

  test("strict and rules grade the findings of instantiating too", async () => {
    const [main, set] = [model(extending("gone.json")), { UNUSED: "1" }];
    expect(brief(await derive(model(), { set, strict: true }))).toEqual(["error tm-placeholder-replacement #"]);
    expect(brief(await derive(model(), { set, rules: { "tm-placeholder-replacement": "off" } }))).toEqual([]);
    expect((await derive(main, { rules: { "tm-reference-unavailable": "warning" } })).td.title).toBe("Lamp");
  });

  test("the result is held against the model wherever the link leads", async () => {
    const main = model({ properties: { a: { unit: "K" }, b: {} } });
    const result = await derive(main, {
      modelUrl: "urn:example:m",
      patch: { properties: { a: { unit: "F" }, b: null } },
    });
    expect(brief(result)).toEqual([
      "warning tm-derivation-validity <result>#/properties/a/unit",
      "error thing-model-td-generation-processor-required <result>#/properties",
    ]);
    expect(ofRule(result, "tm-check-skipped")).toEqual([]);
  });

  test("a number beyond every double is mended by a patch, or accepted by its rule", async () => {
    const main = JSON.stringify(model({ properties: { a: { type: "number", maximum: 1 } } })).replace(
      ":1}",
      ":1.8e308}",
    );
    expect(brief(await derive(main))).toEqual(["error td-number-type #/properties/a/maximum"]);
    expect((await derive(main, { patch: { properties: { a: { maximum: 5 } } } })).td.properties.a.maximum).toBe(5);
    const accepted = await derive(main, { rules: { "td-number-type": "warning" } });
    expect(accepted.td.properties.a.maximum).toBe(Number.MAX_VALUE);
    expect(brief(accepted)).toEqual(["warning td-number-type #/properties/a/maximum"]);
  });
});

describe("forms", () => {
  const OBSERVING = ["readproperty", "writeproperty", "observeproperty", "unobserveproperty"];

  test.each([
    ["has no form", { observable: true }, undefined, OBSERVING],
    ["has a form without an href", { observable: true, forms: [{ contentType: "text/plain" }] }, undefined, OBSERVING],
    ["is made observable by the patch", {}, { observable: true }, OBSERVING],
    ["is made unobservable by the patch", { observable: true }, { observable: false }, undefined],
    [
      "has another form for observing",
      { observable: true, forms: [{}, { op: "observeproperty" }] },
      undefined,
      undefined,
    ],
  ])("a property that %s", async (_, a, patch, op) => {
    const result = await derive(model({ properties: { a } }), { patch: patch && { properties: { a: patch } } });
    expect([result.td.properties.a.forms[0].op, ofRule(result, "tm-forms-unfit")]).toEqual([op, []]);
  });

  test("finished forms that don't observe stay, with one warning", async () => {
    const a = { observable: true, forms: [{ href: "a" }] };
    const result = await derive(model({ properties: { a, b: a } }));
    expect(result.td.properties.a).toEqual(a);
    expect(ofRule(result, "tm-forms-unfit")).toEqual(["warning <result>#/properties/a/observable"]);
  });

  test("a response takes the content type that its form states, and the caller's patch stays as it is", async () => {
    const patch = { actions: { a: { forms: [{ contentType: "application/cbor", response: {} }] } } };
    const before = structuredClone(patch);
    const { td } = await derive(model(), { patch });
    expect(td.actions.a.forms[0]).toMatchObject({ href: "actions/a", response: { contentType: "application/cbor" } });
    expect(patch).toEqual(before);
  });

  const BASE = "https://a.example/things/7";
  const at = (href) => ({ forms: [{ href }] });

  test.each([
    ["the model's base, under --href", { base: BASE, actions: { a: {} } }, { base: undefined }, `${BASE}/`, "info"],
    ["--base, under the model's href", { actions: { a: at("go") } }, { base: BASE }, `${BASE}/`, "info"],
    ["a base with a query", { actions: { a: {} } }, { base: `${BASE}?v=1` }, `${BASE}/?v=1`, "info"],
    ["a base without a path", { actions: { a: {} } }, { base: "https://a.example" }, "https://a.example"],
    ["hrefs that need no folder", { actions: { a: at("/go"), b: at("?go") } }, { base: BASE }, BASE],
    ["hrefs of both kinds", { actions: { a: {}, b: at("?go") } }, { base: BASE }, BASE, "warning"],
    ["the patch's base", { actions: { a: {} } }, { patch: { base: BASE } }, BASE, "warning"],
  ])("the last step of %s", async (_, members, options, base, severity) => {
    const result = await derive(model(members), options);
    const remarks = [...ofRule(result, "tm-completed"), ...ofRule(result, "tm-forms-unfit")];
    expect([result.td.base, remarks]).toEqual([base, severity ? [`${severity} <result>#/base`] : []]);
  });

  test("a submodel's base keeps its last step, and its security outlasts --partial", async () => {
    const [main, others] = [
      model({ links: [submodel("part.json", "p")] }),
      { "part.json": model({ base: BASE, ...secured("digest"), actions: { a: {} } }) },
    ];
    expect((await derive(main, {}, others)).td.actions.p_a.forms[0].href).toBe(`${BASE}/actions/a`);
    const unfinished = await derive(main, { href: undefined, partial: true }, others);
    expect(unfinished.td.actions.p_a.forms).toEqual([{ security: "sc" }]);
    expect(unfinished.findings.find(({ rule }) => rule === "tm-not-carried").message).toContain('"base"');
  });
});

describe("a placeholder under oneOf", () => {
  const X = "{{X}}";
  const either = (...types) => ({ oneOf: types.map((type) => ({ type })) });

  test.each([
    [{ type: "string", oneOf: [{ const: X }, { const: "b" }] }, "17", { oneOf: [{ const: "17" }, {}] }],
    [{ type: "number", oneOf: [{ oneOf: [{ enum: [X] }] }] }, "1.10", { oneOf: [{ oneOf: [{ enum: [1.1] }] }] }],
    [{ ...either("string", "null"), default: X }, "17", { default: "17" }],
    [{ ...either("string", "null"), default: X }, "null", { default: null }],
    [{ ...either("string", "integer"), default: X }, "17", { default: 17 }],
    [{ ...either("string", "integer"), default: X }, "007", { default: "007" }],
    [{ ...either("string", "integer"), default: X }, "1.5", { default: "1.5" }],
    [{ ...either("number", "boolean"), default: X }, "1.10", { default: 1.1 }],
    [{ oneOf: [{ const: "1" }, { const: "2" }], default: X }, "1", { default: "1" }],
    [
      { oneOf: [{ type: "null" }, { properties: { a: { type: "string" } } }], default: { a: X } },
      "1",
      { default: { a: "1" } },
    ],
    [{ type: "array", items: either("string", "null"), default: [X] }, "1", { default: ["1"] }],
  ])("%j takes %s as %j", async (property, text, expected) => {
    const { td } = await derive(model({ properties: { property } }), { set: { X: text } });
    expect(td.properties.property).toMatchObject(expected);
  });
});

describe("large integers", () => {
  const [A, B] = ["18446744073709551615", "18446744073709551614"];
  const withDigits = (json) => JSON.stringify(json).replace(/"#(-?\d+)"/g, "$1");
  const integer = (members) => ({ type: "integer", ...members });

  test("keep their digits from each model and from --set, also where two are one double", async () => {
    const main = model({
      links: [...extending("base.json").links, submodel("base.json", "part")],
      title: "No. {{N}}",
      description: A,
      properties: { imported: ref("base.json#/properties/a", { minimum: `#-${B}` }), set: integer({ const: "{{N}}" }) },
    });
    const base = withDigits(model({ properties: { a: integer({ maximum: `#${A}`, enum: [1, `#${B}`] }) } }));
    const { text, td } = await derive(withDigits(main), { set: { N: B } }, { "base.json": base });
    const compact = text.replace(/\n */g, "");
    expect(compact.split(`"maximum": ${A},"enum": [1,${B}]`)).toHaveLength(4);
    for (const piece of [`"minimum": -${B}`, `"const": ${B}`, `"No. ${B}"`, `"description": "${A}"`])
      expect(compact).toContain(piece);
    expect(td).toEqual(JSON.parse(text));
  });

  test("keep their digits from --values and --patch, and --rule reaches the library", () => {
    const cwd = folderWith({
      "a.json": model({ title: "{{N}}", support: 1, properties: { a: integer({ maximum: "{{N}}" }) } }),
      "values.json": `{"N": ${A}}`,
      "patch.json": withDigits({ properties: { a: { default: `#${B}` } } }),
    });
    const flags = "--partial --values values.json --patch patch.json --rule td-vocab-support--Thing=off";
    const { stdout } = wotc(["instantiate", "a.json", ...flags.split(" ")], { cwd });
    for (const piece of [`"title": "${A}"`, `"maximum": ${A}`, `"default": ${B}`]) expect(stdout).toContain(piece);
  });
});

describe("what is the model's own", () => {
  test("an id with a placeholder is the Thing's, and has to be a URI", async () => {
    expect(brief(await derive(model({ id: "urn:example:{{N}}" }), { set: { N: "1" } }))).toEqual([]);
    expect(brief(await derive(model({ id: "{{N}}" }), { set: { N: "1" } }))).toEqual([
      "error td-vocab-id--Thing <result>#/id",
    ]);
  });

  test("a catalogue's id does not come through a parent either", async () => {
    const { td } = await derive(model(extending("base.json")), {}, { "base.json": model({ id: "acme/base.tm.json" }) });
    expect(td).not.toHaveProperty("id");
  });

  test("a patched title leaves no translations of the old one", async () => {
    const result = await derive(model({ titles: { de: "Lampe" } }), { patch: { title: "Desk" } });
    expect([result.td.titles, ofRule(result, "tm-not-carried")]).toEqual([undefined, ["info <result>#/title"]]);
  });

  test("local paths are remarked", async () => {
    const [main, others] = [model({ "@context": [CONTEXT, "terms.jsonld"] }), { "terms.jsonld": { "@context": {} } }];
    const paths = async (options) => ofRule(await derive(main, options, others), "tm-local-path");
    expect(await paths({})).toEqual(["info <result>#/@context/1", "info <result>#/links/0/href"]);
    expect(await paths({ modelUrl: "https://models.example/a" })).toEqual(["info <result>#/@context/1"]);
  });
});
