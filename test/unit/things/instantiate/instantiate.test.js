import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { instantiate } from "#src/index.js";
import { folderWith, ROOT, wotc } from "../../../support/cli.js";
import { brief, COMPLETE, CONTEXT, derive, extending, model, ref, submodel } from "../../../support/inputs/models.js";

const level = { title: "Level", type: "integer", minimum: 0, maximum: 100 };
const UNFINISHED = { partial: true, base: undefined, security: undefined, href: undefined };
const missing = (...places) => places.map((place) => `error tm-placeholder-replacement ${place}`);

test("the example becomes a whole description", async () => {
  const source = readFileSync(join(ROOT, "examples/lamp.tm.json"));
  const set = { SERIAL: "17", BRIGHTEST: "80" };
  const brightness = { type: "integer", minimum: 0, maximum: 80, unit: "%" };
  const result = await instantiate(source, { ...COMPLETE, file: "my lamp.tm.json", set, omitOptional: true });
  expect(brief(result)).toEqual([]);
  expect(result.td).toEqual({
    "@context": [CONTEXT, { "@language": "en" }],
    id: "urn:example:lamp-17",
    title: "Desk lamp 17",
    version: { instance: "1.0.0", model: "1.0.0" },
    base: "https://lamp.example/",
    securityDefinitions: { basic_sc: { scheme: "basic" } },
    security: "basic_sc",
    properties: {
      brightness: { ...brightness, forms: [{ href: "properties/brightness" }] },
      nightBrightness: { ...brightness, default: 5, forms: [{ href: "properties/nightBrightness" }] },
    },
    events: {},
    links: [{ rel: "type", href: "my%20lamp.tm.json", type: "application/tm+json" }],
  });
});

describe("extension and import", () => {
  test("parents are merged transitively, each found from its child", async () => {
    const { td } = await derive(
      model({ ...extending("a/mother.json"), title: "Child", properties: { level: { maximum: 50 } } }),
      { ...UNFINISHED, modelUrl: "urn:example:child" },
      {
        "a/mother.json": model({ ...extending("b/grandmother.json"), "@type": ["tm:ThingModel", "ex:Lamp"] }),
        "a/b/grandmother.json": model({
          "@context": [CONTEXT, { ex: "https://example.org/ns#" }],
          properties: { level, empty: { const: null } },
          links: [{ rel: "service-doc", href: "https://example.org/manual" }],
        }),
      },
    );
    expect(td).toEqual({
      "@context": [CONTEXT, { ex: "https://example.org/ns#" }],
      "@type": ["ex:Lamp"],
      title: "Child",
      properties: { level: { ...level, maximum: 50 }, empty: { const: null } },
      links: [
        { rel: "service-doc", href: "https://example.org/manual" },
        { rel: "type", href: "urn:example:child", type: "application/tm+json" },
      ],
    });
  });

  test("the members beside a tm:ref are a merge patch", async () => {
    const main = model({ properties: { dim: ref("a.json#/properties/gr%C3%BCn~1x", { title: null, maximum: 80 }) } });
    const { td } = await derive(main, UNFINISHED, { "a.json": model({ properties: { "grün/x": level } }) });
    expect(td.properties).toEqual({ dim: { type: "integer", minimum: 0, maximum: 80 } });
  });

  test("a pointer may pass through what is inherited and imported", async () => {
    const { td } = await derive(model({ properties: { p: ref("a.json#/actions/fade/input") } }), UNFINISHED, {
      "a.json": model(extending("b.json")),
      "b.json": model({ actions: { dim: { input: level }, fade: ref("#/actions/dim") } }),
    });
    expect(td.properties).toEqual({ p: level });
  });

  test("importing an optional affordance anew makes it required", async () => {
    const base = model({ events: { hot: {}, cold: {} }, "tm:optional": ["/events/hot", "/events/cold"] });
    const main = model({ ...extending("base.json"), events: { hot: ref("base.json#/events/hot") } });
    const { td } = await derive(main, { omitOptional: true }, { "base.json": base });
    expect(Object.keys(td.events)).toEqual(["hot"]);
  });

  test("a map that is imported whole adds to the inherited one", async () => {
    const others = {
      "base.json": model({ properties: { a: level, b: level } }),
      "more.json": model({ properties: { b: {} } }),
    };
    const main = model({ ...extending("base.json"), properties: ref("more.json#/properties") });
    expect((await derive(main, UNFINISHED, others)).td.properties).toEqual({ a: level, b: {} });
  });

  test("a child may take out an optional affordance", async () => {
    const base = model({ events: { hot: {} }, "tm:optional": ["/events/hot"] });
    const { td } = await derive(model({ ...extending("base.json"), events: { hot: null } }), {}, { "base.json": base });
    expect(td.events).toEqual({});
  });

  test("the tm namespace may have another prefix", async () => {
    const main = model({
      "@context": [CONTEXT, { m: "https://www.w3.org/2022/wot/tm#" }],
      "@type": "m:ThingModel",
      "m:optional": ["/properties/level"],
      properties: { level, dim: { "m:ref": "#/properties/level" } },
    });
    const { td } = await derive(main, { ...UNFINISHED, omitOptional: true });
    expect([td["@type"], td.properties]).toEqual([undefined, { dim: level }]);
  });

  test("a reference may have a placeholder", async () => {
    const main = model({ ...extending("base-{{V}}.json"), actions: { a: ref("base-{{V}}.json#/actions/{{A}}") } });
    const others = { "base-2.json": model({ actions: { b: { title: "B" } } }) };
    const result = await derive(main, { set: { V: "2", A: "b" } }, others);
    expect(brief(result)).toEqual([]);
    expect(result.td.actions).toMatchObject({ a: { title: "B" }, b: { title: "B" } });
    expect((await derive(main, {}, others)).valid).toBe(false);
  });

  test("a model that can't be had is an error, even for an unfinished description", async () => {
    const result = await derive(model(extending("gone.json")), UNFINISHED);
    expect(brief(result)).toEqual(["error tm-reference-unavailable #/links/0/href"]);
    expect(result.td).toBeUndefined();
  });
});

describe("submodels", () => {
  const led = model({ properties: { on: { type: "boolean" } }, events: { hot: {} }, "tm:optional": ["/events/hot"] });
  const twoOf = (href) => ({ links: [submodel(href, "left"), submodel(href, "right")] });

  test("their affordances get the instance names, at every level", async () => {
    const others = { "led.json": led, "panel.json": model({ links: [submodel("led.json", "led")] }) };
    const { td } = await derive(model(twoOf("panel.json")), { omit: ["/events/left_led_hot"] }, others);
    expect(Object.keys(td.properties)).toEqual(["left_led_on", "right_led_on"]);
    expect(Object.keys(td.events)).toEqual(["right_led_hot"]);
    expect(td.links.map(({ rel }) => rel)).toEqual(["type"]);
  });

  test("a name that is taken gets a number", async () => {
    const links = [submodel("led.json"), submodel("led.json", "a"), { ...submodel("led.json"), title: "Another" }];
    const { td } = await derive(model({ links, properties: { on: {}, a_on: {} } }), {}, { "led.json": led });
    expect(Object.keys(td.properties)).toEqual(["on", "a_on", "on_2", "a_on_2", "on_3"]);
    expect(td.properties.on.type).toBeUndefined();
  });

  test("each may have values of its own, and its own base", async () => {
    const part = model({ base: "{{BASE}}", actions: { go: { forms: [{ href: "{{PATH}}" }] }, stop: {} } });
    const main = model({ links: [submodel("part.json", "{{SIDE}}"), submodel("part.json", "höger")] });
    const set = { SIDE: "left", PATH: "go", BASE: "https://a.example/x/", "höger.BASE": "https://b.example/" };
    const result = await derive(main, { set }, { "part.json": part });
    expect(brief(result)).toEqual([]);
    expect(Object.entries(result.td.actions).map(([name, { forms }]) => `${name} ${forms[0].href}`)).toEqual([
      "left_go https://a.example/x/go",
      "left_stop https://a.example/x/actions/stop",
      "höger_go https://b.example/go",
      "höger_stop https://b.example/actions/stop",
    ]);
    expect(brief(await derive(main, { set: { PATH: "go" } }, { "part.json": part }))).toEqual(
      missing("#/links/0/instanceName", "part.json#/base"),
    );
  });

  test("their security stays with their affordances", async () => {
    const secured = (scheme) => ({ securityDefinitions: { sc: { scheme } }, security: "sc" });
    const { td } = await derive(
      model({ ...secured("basic"), links: [submodel("a.json", "a"), submodel("b.json", "b")] }),
      { security: undefined },
      {
        "a.json": model({ ...secured("digest"), actions: { go: {} } }),
        "b.json": model({ ...secured("basic"), actions: { go: { forms: [{ href: "go" }] } } }),
      },
    );
    expect(td.securityDefinitions).toEqual({ sc: { scheme: "basic" }, a_sc: { scheme: "digest" } });
    expect(td.actions).toEqual({
      a_go: { forms: [{ href: "actions/a_go", security: "a_sc" }] },
      b_go: { forms: [{ href: "go", security: "sc" }] },
    });
  });

  test("a map that is an open placeholder is not lost without a word", async () => {
    const result = await derive(model(twoOf("part.json")), {}, { "part.json": model({ actions: "{{ALL}}" }) });
    expect(brief(result)).toEqual(missing("part.json#/actions"));
  });
});

describe("placeholders", () => {
  const X = "{{X}}";
  const object = { type: "object", properties: { code: { type: "string" } } };
  const list = { type: "array", items: { type: "string" } };

  test.each([
    [{ title: X }, "17", { title: "17" }],
    [{ type: "number", maximum: X }, "47.5", { maximum: 47.5 }],
    [{ type: "number", maximum: "1{{X}}" }, "0", { maximum: 10 }],
    [{ observable: X }, "true", { observable: true }],
    [{ enum: X }, '["a", 1]', { enum: ["a", 1] }],
    [{ type: "string", enum: [X] }, "1", { enum: ["1"] }],
    [{ type: "integer", enum: [X] }, "1", { enum: [1] }],
    [{ type: "string", default: X }, "true", { default: "true" }],
    [{ type: "null", const: X }, "null", { const: null }],
    [{ ...object, default: { code: X } }, "17", { default: { code: "17" } }],
    [{ ...list, default: [X] }, "17", { default: ["17"] }],
    [{ titles: { en: X } }, "17", { titles: { en: "17" } }],
    [{ forms: [{ href: "a", op: X }] }, '["readproperty"]', { forms: [{ op: ["readproperty"] }] }],
    [{ forms: [{ href: "a", op: X }] }, "readproperty", { forms: [{ op: "readproperty" }] }],
    [{ "https://example.org/port": X }, "502", { "https://example.org/port": 502 }],
    [{ "https://example.org/code": X }, "007", { "https://example.org/code": "007" }],
    [{ title: "{{ X }}" }, "a", { title: "a" }],
  ])("%j takes %s as %j", async (property, text, expected) => {
    const { td } = await derive(model({ properties: { property } }), { set: { X: text } });
    expect(td.properties.property).toMatchObject(expected);
  });

  test("JSON values are converted too, and text goes first", async () => {
    const main = model({ title: "{{N}}", version: "{{V}}", properties: { a: { maximum: "{{M}}", unit: "{{U}}" } } });
    const values = { N: 4, V: { instance: "1.0.1" }, M: "10", U: "K", UNUSED: 1 };
    const result = await derive(main, { values, set: { U: "%" } });
    expect(brief(result)).toEqual([]);
    expect(result.td).toMatchObject({ title: "4", version: values.V, properties: { a: { maximum: 10, unit: "%" } } });
  });

  test.each(["high", "1e999", '1, "minimum": 0'])("%s is no maximum", async (X) => {
    const result = await derive(model({ properties: { a: { type: "number", maximum: "{{X}}" } } }), { set: { X } });
    expect(brief(result)).toEqual([expect.stringMatching(/^error \S+ <result>#\/properties\/a\/maximum$/)]);
    expect(result.findings.find(({ severity }) => severity === "error").message).toContain("not a string");
  });

  test.each(['", "id": "urn:x', "{{OTHER}}", "{{X}}", "}}{{", "$& $1 $$", "a\\b\n", "__proto__", '{"a":1}'])(
    "the value %j stays data",
    async (X) => {
      const main = model({ title: "{{X}}", description: "a {{X}} {{OTHER}}" });
      const result = await derive(main, { set: { X, OTHER: "b" } });
      expect(result.td).toMatchObject({ title: X, description: `a ${X} b` });
      expect(brief(result).filter((line) => line.includes("placeholder"))).toEqual([]);
    },
  );

  test("the names of Object's members are names like any other", async () => {
    const main = JSON.stringify(model({ title: "{{__proto__}}", properties: { NAME: { default: "{{D}}" } } }));
    const values = JSON.parse('{"__proto__": "Lamp", "D": {"__proto__": {"polluted": true}}}');
    const { td } = await derive(main.replace("NAME", "__proto__"), { values });
    expect(td.title).toBe("Lamp");
    expect(JSON.stringify(td.properties)).toContain('{"__proto__":{"default":{"__proto__":{"polluted":true}}');
    expect({}.polluted).toBeUndefined();
    expect(brief(await derive(model({ title: "{{constructor}}" })))).toEqual(missing("#/title"));
  });

  test("the caller's objects are left as they are", async () => {
    const [source, values] = [model({ actions: { a: "{{A}}", b: "{{A}}" } }), { A: {} }];
    const before = structuredClone([source, values]);
    const { td } = await instantiate(source, { ...COMPLETE, values });
    expect(td.actions.b.forms).toEqual([{ href: "actions/b" }]);
    expect([source, values]).toEqual(before);
  });

  test("all that lack a value are listed at once, each where it is written", async () => {
    const main = model({ ...extending("base.json"), title: "{{A}} {{B}} {{A}}" });
    const others = { "base.json": model({ description: "{{C}}" }) };
    const result = await derive(main, {}, others);
    expect(brief(result)).toEqual(missing("#/title", "#/title", "base.json#/description"));
    expect(result.td).toBeUndefined();
    const unfinished = await derive(main, { ...UNFINISHED, set: { B: "b" } }, others);
    expect(unfinished.td).toMatchObject({ title: "{{A}} b {{A}}", description: "{{C}}" });
  });

  test("what is left out or replaced needs no value", async () => {
    const main = model({
      title: "{{T}}",
      base: "{{BASE}}",
      events: { hot: { title: "{{HOT}}" } },
      "tm:optional": ["/events/hot"],
    });
    expect(brief(await derive(main, { omitOptional: true, patch: { title: "T" } }))).toEqual([]);
  });

  test("a value that nothing takes is a warning", async () => {
    const { findings } = await derive(model({ title: "{{SERIAL}}" }), { set: { SERAIL: "1" } });
    expect(findings.at(-1)).toMatchObject({ severity: "warning", message: expect.stringContaining('mean "SERIAL"') });
  });
});

describe("completing", () => {
  test("optional affordances are kept unless left out, and no others can be", async () => {
    const main = model({ events: { a: {}, b: {}, c: {} }, "tm:optional": ["/events/a", "/events/b"] });
    const names = async (options) => Object.keys((await derive(main, options)).td.events).join("");
    expect(await names({})).toBe("abc");
    expect(await names({ omit: ["/events/b"] })).toBe("ac");
    expect(await names({ omitOptional: true })).toBe("c");
    await expect(names({ omit: ["/events/c"] })).rejects.toThrow("does not mark it as optional");
  });

  test("what is lacking is named with the option that supplies it", async () => {
    const { findings, td } = await instantiate(model({ title: undefined, actions: { a: {} } }));
    const hints = findings.filter(({ severity }) => severity === "error").map(({ hint }) => /--\w+/.exec(hint)[0]);
    expect(new Set(hints)).toEqual(new Set(["--security", "--href", "--patch"]));
    expect(td).toBeUndefined();
  });

  test("a form without an href gets one, and keeps the rest", async () => {
    const forms = [{ contentType: "text/plain" }, { href: "own" }];
    const { td } = await derive(model({ properties: { "a b": { forms } }, forms: [{ op: "readallproperties" }] }));
    expect(td.properties["a b"].forms).toEqual([{ ...forms[0], href: "properties/a%20b" }, forms[1]]);
    expect(td.forms).toEqual([{ op: "readallproperties", href: "properties/" }]);
  });

  test("security may name a definition of the model or of the patch", async () => {
    const securityDefinitions = { key: { scheme: "apikey", in: "header", name: "X-Key" } };
    for (const [main, patch] of [[model({ securityDefinitions })], [model(), { securityDefinitions }]]) {
      const { td } = await derive(main, { security: "key", patch });
      expect([td.security, td.securityDefinitions]).toEqual(["key", securityDefinitions]);
    }
  });

  test("OPC UA types become their instance forms", async () => {
    const { td } = await derive(
      model({
        "@context": [CONTEXT, { ua: "http://opcfoundation.org/UA/WoT-Binding/" }],
        "@type": ["tm:ThingModel", "ua:objectType"],
        properties: { speed: { "@type": "ua:variableType" } },
      }),
    );
    expect(td).toMatchObject({ "@type": ["ua:object"], properties: { speed: { "@type": "ua:variable" } } });
  });

  test.each([[{ title: "A TD" }], ["[]"]])("%j is not a model", async (source) => {
    expect(brief(await instantiate(source))).toEqual(["error tm-identification #"]);
  });
});

describe("the command", { tags: ["slow"] }, () => {
  test("prints a description that is valid against its model", () => {
    const main = model({ title: "{{T}}", properties: { level: { ...level, maximum: "{{M}}" } } });
    const cwd = folderWith({ "a.json": main, "values.json": { M: 80 }, "patch.json": { id: "urn:example:1" } });
    const flags =
      "--set T=a=b --values values.json --patch patch.json --security basic --href https://a.example/{name}";
    const { status, stdout } = wotc(["instantiate", "a.json", ...flags.split(" ")], { cwd });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ id: "urn:example:1", title: "a=b", links: [{ href: "a.json" }] });
    expect(wotc(["validate", "-"], { cwd, input: stdout }).status).toBe(0);
  });

  test("prints nothing if a value is missing, and tells a wrong option from a fault", () => {
    const input = JSON.stringify(model({ title: "{{T}}" }));
    expect(wotc(["instantiate", "-"], { input })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("--set T=VALUE"),
    });
    expect(wotc(["instantiate", "-", "--omit", "/events/a"], { input })).toMatchObject({ status: 2, stdout: "" });
  });
});
