import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, wotc } from "../../../support/cli.js";
import { brief, check, CONTEXT, derive, extending, model, ref, submodel } from "../../../support/inputs/models.js";

const level = { type: "integer", minimum: 0, maximum: 100 };
const base = model({ properties: { level }, events: { hot: {} }, "tm:optional": ["/events/hot"] });
const UAV = [CONTEXT, { uav: "http://opcfoundation.org/UA/WoT-Binding/" }];
const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const mapOf = (count, make) => Object.fromEntries(range(count, make));

describe("a model by itself", () => {
  test.each([
    ["may lack mandatory members", { title: undefined, properties: { level: { forms: [{}] } } }, []],
    [
      "may have a placeholder for any value",
      { version: "{{V}}", properties: { a: "{{A}}", b: { enum: "{{B}}" } } },
      [],
    ],
    ["may spell the namespace with 2022", { "@context": [CONTEXT, { tm: "https://www.w3.org/2022/wot/tm#" }] }, []],
    ["may be an OPC UA type", { "@context": UAV, "@type": ["tm:ThingModel", "uav:objectType"] }, []],
    ["has no placeholder in a name", { actions: { "{{A}}": {} } }, ["error tm-placeholder-value #/actions/{{A}}"]],
    ["has no instance version", { version: { instance: "1" } }, ["error tm-versioning-2 #/version/instance"]],
    ["marks only what it has", { "tm:optional": ["/events/hot"] }, ["error tm-tmOptional-resolver #/tm:optional/0"]],
    [
      "marks only at the top",
      { events: { hot: { "tm:optional": ["/events/hot"] } } },
      ["error tm-tmOptional-array #/events/hot/tm:optional"],
    ],
    ["says what it extends", { links: [{ rel: "tm:extends" }] }, ["warning tm-reference-unavailable #/links/0"]],
    ["has no import in data", { properties: { a: { type: "object", default: ref("#/nowhere") } } }, []],
  ])("%s", async (_, members, expected) => {
    expect(brief(await check(model(members)))).toEqual(expected);
  });

  test("the draft's tm:required gets one warning, with the tm:optional that says the same", async () => {
    const report = await check(model({ "tm:required": ["#/properties/a"], properties: { a: {}, "b/c": {} } }));
    expect(brief(report)).toEqual(["warning tm-tmOptional #/tm:required"]);
    expect(report.findings[0].message).toContain('"tm:optional": ["/properties/b~1c"]');
  });

  test("what a parent's tm:required lists stays required", async () => {
    const parent = model({ "tm:required": ["#/properties/a"], properties: { a: {}, b: {} } });
    const child = model({ ...extending("parent.json"), "tm:required": ["#/properties/c"], properties: { c: {} } });
    const { td } = await derive(child, { omitOptional: true }, { "parent.json": parent });
    expect(Object.keys(td.properties)).toEqual(["a", "c"]);
  });
});

describe("references", () => {
  test("tm:optional may name an inherited affordance", async () => {
    const child = model({ ...extending("base.json"), "tm:optional": ["/properties/level"] });
    expect(brief(await check(child, { "base.json": base }))).toEqual([]);
  });

  test("a model that can't be had is one warning, and what may lie in it is let pass", async () => {
    const report = await check(
      model({
        ...extending("https://models.example/base.json"),
        "tm:optional": ["/events/hot"],
        properties: { night: ref("#/properties/level") },
      }),
    );
    expect(brief(report)).toEqual(["warning tm-reference-unavailable #/links/0/href"]);
    expect(report.findings[0].message).toMatch(/--map URL=PATH.*--fetch models\.example/);
  });

  test.each([
    ["has no fragment", "base.json"],
    ["has no pointer", "base.json#level"],
    ["leads to nothing", "base.json#/properties/levl"],
    ["leads to a number", "base.json#/properties/level/maximum"],
    ["leads into the prototype", "base.json#/properties/__proto__"],
  ])("a tm:ref that %s is an error", async (_, to) => {
    const report = await check(model({ properties: { a: ref(to) } }), { "base.json": base });
    expect(brief(report)).toEqual(["error tm-tmRef1 #/properties/a/tm:ref"]);
  });

  test.each([
    ["inherited", extending("parts/other.json")],
    ["in a submodel", { links: [submodel("parts/other.json", "a"), submodel("parts/other.json", "b")] }],
    ["imported", { properties: { b: ref("parts/other.json#/properties/a") } }],
    ["imported twice", { properties: mapOf(2, (n) => [`b${n}`, ref("parts/other.json#/properties/a")]) }],
  ])("a fault that is %s is reported once, where it is written", async (_, members) => {
    const other = model({ properties: { a: { type: "integer", minimum: "low" } } });
    const report = await check(model(members), { "parts/other.json": other });
    expect(brief(report)).toEqual([expect.stringMatching(/^error \S+ other.json#\/properties\/a\/minimum$/)]);
    expect(report.findings[0]).toMatchObject({ line: 8, column: 18 });
  });

  test("a fault that is overridden is gone", async () => {
    const other = model({ properties: { a: { unit: 1 } } });
    const main = model({ properties: { b: ref("other.json#/properties/a", { unit: "%" }) } });
    expect(brief(await check(main, { "other.json": other }))).toEqual([]);
  });

  test("a parent that is not JSON has the finding", async () => {
    const report = await check(model(extending("base.json")), { "base.json": '{\n  "title": }' });
    expect(report.findings).toMatchObject([{ severity: "error", file: expect.stringMatching(/base.json$/), line: 2 }]);
  });

  test("a parent has to be a model", async () => {
    const report = await check(model(extending("base.json")), { "base.json": { title: "A TD" } });
    expect(brief(report)).toEqual(["error tm-extend #/links/0/href"]);
  });

  test("a flood of warnings hides no error", async () => {
    const properties = { level, ...mapOf(40, (n) => [`p${n}`, ref("#/properties/level", { maximum: 200 })]) };
    const report = await check(model({ properties, actions: { a: ref("#/no") } }), {}, { limits: { findings: 2 } });
    expect(report.valid).toBe(false);
  });
});

describe("loops", () => {
  test.each([
    ["itself", model(extending("main.json")), {}, "main.json → main.json"],
    [
      "parents",
      model(extending("a.json")),
      { "a.json": model(extending("b.json")), "b.json": model(extending("a.json")) },
      "a.json → b.json → a.json",
    ],
    [
      "the parents of a model that is imported from",
      model({ properties: { p: ref("a.json#/properties/p") } }),
      { "a.json": model({ ...extending("b.json"), properties: { p: {} } }), "b.json": model(extending("a.json")) },
      "a.json → b.json → a.json",
    ],
    [
      "submodels",
      model({ links: [submodel("a.json")] }),
      { "a.json": model({ links: [submodel("main.json")] }) },
      "main.json → a.json → main.json",
    ],
    [
      "imports",
      model({ properties: { a: ref("#/properties/b"), b: ref("#/properties/a") } }),
      {},
      "main.json#/properties/a → main.json#/properties/b → main.json#/properties/a",
    ],
    [
      "a schema that holds itself",
      model({ properties: { a: { type: "array", items: ref("#/properties/a") } } }),
      {},
      "main.json#/properties/a → main.json#/properties/a/items → main.json#/properties/a",
    ],
  ])("through %s", async (_, main, others, chain) => {
    const { findings } = await check(main, others);
    expect(findings).toMatchObject([{ severity: "error", rule: "tm-ref-recursive-extensions" }]);
    expect(findings[0].message.replace(/\S*wotc-\w+\//g, "")).toContain(`: ${chain}.`);
  });

  test("two ways to one model are no loop", async () => {
    const others = { "a.json": model(extending("base.json")), "b.json": model(extending("base.json")) };
    expect(brief(await check(model(extending("a.json", "b.json")), { ...others, "base.json": base }))).toEqual([]);
  });
});

describe("an override", () => {
  test.each([
    [level, { maximum: 80 }, undefined],
    [level, { maximum: 120 }, "maximum"],
    [level, { maximum: "{{MAX}}" }, undefined],
    [level, { type: "number" }, "type"],
    [{ type: "number" }, { type: "integer" }, undefined],
    [{ enum: ["a", "b"] }, { enum: ["a"] }, undefined],
    [{ enum: ["a", "b"] }, { enum: ["a", "c"] }, "enum"],
    [{ const: { id: "{{ID}}" } }, { const: { id: 1 } }, undefined],
    [{ type: "number", multipleOf: 0.1 }, { multipleOf: 0.3 }, undefined],
    [{ type: "number", multipleOf: 2 }, { multipleOf: 3 }, "multipleOf"],
    [{ type: "array", items: level }, { items: { minimum: -1 } }, "items/minimum"],
  ])("of %j by %j widens %s", async (before, after, member) => {
    const others = { "base.json": model({ properties: { a: before } }) };
    const expected = (rule) => (member ? [`warning ${rule} #/properties/a/${member}`] : []);
    const [child, importer] = [
      model({ ...extending("base.json"), properties: { a: after } }),
      model({ properties: { a: ref("base.json#/properties/a", after) } }),
    ];
    expect(brief(await check(child, others))).toEqual(expected("tm-overwrite-types"));
    expect(brief(await check(importer, others))).toEqual(expected("tm-tmRef-overwrite-semantic-meaning"));
  });
});

describe("a description with a type link", () => {
  const forms = [{ href: "https://lamp.example/a" }];
  const thing = (members) => ({
    "@context": CONTEXT,
    title: "Lamp",
    securityDefinitions: { basic: { scheme: "basic" } },
    security: "basic",
    links: [{ rel: "type", href: "child.json" }],
    ...members,
  });
  const others = { "base.json": base, "child.json": model(extending("base.json")) };
  const LACKS = "error thing-model-td-generation-processor-required #";

  test.each([
    ["may lack what is optional", { properties: { level: { ...level, forms } } }, []],
    ["has what is required, be it inherited", {}, [LACKS]],
    [
      "does not widen",
      { properties: { level: { ...level, maximum: 101, forms } } },
      ["warning tm-derivation-validity #/properties/level/maximum"],
    ],
    ["is let pass if the model can't be had", { links: [{ rel: "type", href: "https://models.example/a" }] }, []],
  ])("%s", async (_, members, expected) => {
    expect(brief(await check(thing(members), others))).toEqual(expected);
  });

  test("may name the model relative to its base", async () => {
    const map = { "https://lamp.example/models/": folderWith(others) };
    expect(brief(await check(thing({ base: "https://lamp.example/models/" }), {}, { map }))).toEqual([LACKS]);
  });
});

describe("a hostile model is refused with the name of a limit, in a small heap", { tags: ["slow"] }, () => {
  const pair = (to) => ({ type: "object", properties: { a: ref(to), b: ref(to) } });
  const chain = (count, make) => mapOf(count + 1, (n) => [`${n}.json`, model(n < count ? make(`${n + 1}.json`) : {})]);
  const alone = (members) => ({ "0.json": model(members) });
  const many = (make) => mapOf(20_000, (n) => [`p${n}`, make(n)]);
  const long = "x".repeat(1_000_000);

  test.each([
    [
      "imports that double",
      "resolvedSize",
      () => alone({ properties: mapOf(40, (n) => [`p${n}`, n > 0 ? pair(`#/properties/p${n - 1}`) : {}]) }),
    ],
    [
      "submodels that double",
      "resolvedSize",
      () => chain(40, (next) => ({ links: [submodel(next, "a"), submodel(next, "b")] })),
    ],
    [
      "a chain of imports",
      "references",
      () => alone({ properties: mapOf(5000, (n) => [`p${n}`, ref(`#/properties/p${n + 1}`)]) }),
    ],
    ["a chain of parents", "references", () => chain(100, extending)],
    [
      "imports that nest",
      "depth",
      () => alone({ properties: mapOf(200, (n) => [`p${n}`, n > 0 ? { items: ref(`#/properties/p${n - 1}`) } : {}]) }),
    ],
    [
      "a long list that is overridden often",
      "resolvedSize",
      () =>
        alone({
          properties: { a: { enum: range(50_000, Number) }, ...many(() => ref("#/properties/a", { enum: [1] })) },
        }),
    ],
    [
      "a long instance name",
      "resolvedSize",
      () => ({ ...alone({ links: [submodel("1.json", long)] }), "1.json": model({ actions: many(() => ({})) }) }),
    ],
    [
      "a long base in a submodel",
      "resolvedSize",
      () => ({
        ...alone({ links: [submodel("1.json")] }),
        "1.json": model({ base: `https://a.example/${long}/`, actions: many(() => ({ forms: [{ href: "a" }] })) }),
      }),
    ],
    [
      "a long value that is used often",
      "resolvedSize",
      () => ({ ...alone({ title: "{{A}}".repeat(5000) }), "values.json": { A: long } }),
    ],
  ])("%s: %s", (_, limit, files) => {
    const folder = folderWith({ "values.json": {}, ...files() });
    const args = ["instantiate", join(folder, "0.json"), "--partial", "--values", join(folder, "values.json")];
    const { status, stdout, stderr } = wotc(args, { node: ["--max-old-space-size=512"] });
    expect(stderr).toContain(`the limit "${limit}"`);
    expect([status, stdout]).toEqual([1, ""]);
  });
});
