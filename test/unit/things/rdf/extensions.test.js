/** JSON-LD beyond what Thing Descriptions usually have. */
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compact, createValidator, expand } from "#src/index.js";
import { folderWith } from "../../../support/cli.js";
import { validatorWith } from "../../../support/inputs/policies.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";

const EX = "https://example.org/";
const withTerms = (terms, members) => thing({ "@context": [TD_CONTEXT, { ex: EX, ...terms }], ...members });
const objectsOf = (quads, end) => quads.filter((quad) => quad.predicate.value.endsWith(end)).map((quad) => quad.object);
const valuesOf = (quads, end) => objectsOf(quads, end).map(({ value }) => value);
const places = (findings) => findings.map(({ rule, pointer }) => `${rule} ${pointer}`);

async function expandAndBack(document, options) {
  const expanded = await expand(document, options);
  expect((await compact(expanded.quads)).documents).toEqual([document]);
  return expanded;
}

describe.each(["compiled", "reference"])("with the %s engine", (engine) => {
  test("a scoped context may use any JSON-LD", async () => {
    const route = { "@id": "ex:route", "@context": { stops: { "@id": "ex:stops", "@container": "@list" } } };
    const { quads, findings } = await expandAndBack(withTerms({ route }, { route: { stops: ["a", "b"] } }), { engine });
    expect([findings, valuesOf(quads, "#first").sort()]).toEqual([[], ["a", "b"]]);
  });

  test("a scoped context that is wrong is reported, even if nothing uses it", async () => {
    const document = withTerms({ route: { "@id": "ex:route", "@context": { stops: 7 } } });
    expect(places((await expandAndBack(document, { engine })).findings)).toEqual(["jsonld-invalid /@context"]);
  });

  const forms = [{ href: "https://lamp.example/" }];

  test("an affordance with a relative @id is a blank node", async () => {
    const properties = { a: { "@id": "#a", forms }, b: { "@id": "#a", forms } };
    const { quads, findings } = await expandAndBack(thing({ properties }), { engine });
    expect(objectsOf(quads, "#hasPropertyAffordance")).toMatchObject(Array(2).fill({ termType: "BlankNode" }));
    expect(places(findings)).toEqual(["a", "b"].map((name) => `rdf-not-carried /properties/${name}/@id`));
  });

  test.each([
    ["a relative @id", {}, { "@id": "#b" }],
    ["an empty @id", {}, { "@id": "" }],
    ["an @id like a keyword", {}, { "@id": "@b" }],
    ["the @id of another", { "@id": "urn:example:a" }, { "@id": "urn:example:a" }],
  ])("an affordance with %s does not escape a policy", async (_, first, second) => {
    const properties = { a: { ...first, description: "A", forms }, b: { ...second, forms } };
    const policy = `@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix td: <https://www.w3.org/2019/wot/td#> .
      <urn:site:rule> sh:targetClass td:Thing ; sh:property [ sh:path td:hasPropertyAffordance ;
        sh:node [ sh:property [ sh:path td:description ; sh:minCount 1 ] ] ] .`;
    const shapes = [join(folderWith({ "policy.ttl": policy }), "policy.ttl")];
    const report = await (await createValidator({ shapes, engine })).validate(thing({ properties }));
    expect(report.findings.filter(({ severity }) => severity === "error")).toMatchObject([
      { pointer: "/properties/b" },
    ]);
  });

  test("a small number keeps its value under any datatype", async () => {
    const document = withTerms({ tolerance: { "@id": "ex:tolerance", "@type": "xsd:float" } }, { tolerance: 1e-7 });
    expect(valuesOf((await expandAndBack(document, { engine })).quads, "/tolerance")).toEqual(["1.0E-7"]);
  });
});

test("a value with two types is not valid JSON-LD, at its place", async () => {
  const document = withTerms({}, { "ex:a": { "@value": "v", "@type": ["ex:x", "ex:y"] } });
  const results = [await expandAndBack(document), await (await createValidator()).validate(document)];
  for (const { valid, findings } of results)
    expect([valid, places(findings)]).toEqual([true, ["jsonld-invalid /ex:a"]]);
  const refused = { valid: false, findings: [{ severity: "error", rule: "jsonld-invalid" }] };
  expect(await expand(document, { plain: true })).toMatchObject(refused);
  expect(await compact(JSON.stringify({ [`${EX}a`]: document["ex:a"] }))).toMatchObject(refused);
});

test.each([
  ["a graph container", { a: { "@id": "ex:a", "@container": "@graph" } }, { "ex:b": 1 }, "/a"],
  ["an alias of @graph", { all: "@graph" }, { all: { "ex:b": 1 } }, "/a/all"],
  ["the keys of an index", { a: { "@id": "ex:a", "@container": "@index" } }, { first: { "ex:b": 1 } }, "/a"],
  ["a term's direction", { a: { "@id": "ex:a", "@direction": "rtl" } }, "text", "/a"],
  [
    "a scoped direction",
    { a: { "@id": "ex:a", "@context": { "@direction": "rtl" } } },
    "text",
    "/@context/1/a/@context/@direction",
  ],
  ["a relative IRI in a list", { a: { "@id": "ex:a", "@type": "@id", "@container": "@list" } }, ["b"], "/a/0"],
  ["a base that is no IRI", { "@base": `${EX}<>/`, a: { "@id": "ex:a", "@type": "@id" } }, "b", "/a"],
])("what is lost with %s is a warning at its place", async (_, terms, a, pointer) => {
  const document = withTerms(terms, { a });
  for (const { findings } of [await expandAndBack(document), await expand(document, { plain: true })])
    expect(places(findings)).toEqual([`rdf-not-carried ${pointer}`]);
});

describe("compact, on JSON-LD of other tools", () => {
  const graphWith = (affordance) =>
    JSON.stringify({
      "@context": { td: "https://www.w3.org/2019/wot/td#", js: "https://www.w3.org/2019/wot/json-schema#" },
      "@type": "td:Thing",
      "td:hasPropertyAffordance": { "td:name": "p", ...affordance },
    });

  test.each([1e-7, -3e-20, 0.1 + 0.2, Number.MAX_VALUE, 5])("keeps the number %d", async (number) => {
    const typed = { "@value": number, "@type": "http://www.w3.org/2001/XMLSchema#float" };
    const { documents } = await compact(graphWith({ "js:multipleOf": number, "js:minimum": typed }));
    expect(documents[0].properties.p).toEqual({ multipleOf: number, minimum: number });
  });

  test("keeps a node with a relative @id, and says what gives no IRI", async () => {
    const { documents, findings } = await compact(graphWith({ "@id": "#p", "js:minimum": 1, colour: "red" }));
    expect(documents[0].properties).toEqual({ p: { minimum: 1 } });
    const losses = findings.filter(({ rule }) => rule !== "rdf-result-invalid");
    expect(losses.map(({ message }) => message.split(" ")[0]).sort()).toEqual(['"#p"', '"colour"']);
  });
});

describe("a unit", () => {
  const withUnit = (unit, terms, more) => withTerms(terms, { schemaDefinitions: { heat: { unit, ...more } } });

  test.each([
    ["ex:kelvin", {}],
    ["u:kelvin", { u: EX }],
    ["u:kelvin", { u: "ex:" }],
    ["u:vin", { u: { "@id": `${EX}kel`, "@prefix": true } }],
    ["u:kelvin", { u: "https://other.example/" }, { "@context": { u: EX } }],
    [`${EX}kelvin`, {}],
  ])("%s under %j keeps its literal, and gains the IRI", async (unit, terms, more) => {
    const { quads, findings } = await expandAndBack(withUnit(unit, terms, more));
    expect([findings, valuesOf(quads, "/unitCode")]).toEqual([[], [unit]]);
    expect(objectsOf(quads, "#unitIri")).toMatchObject([{ termType: "NamedNode", value: `${EX}kelvin` }]);
  });

  test("a policy can ask for the IRI", async () => {
    const shapes = `:known sh:targetSubjectsOf <http://schema.org/unitCode> ; sh:property [ sh:path wotc:unitIri ; sh:hasValue <${EX}kelvin> ]`;
    const validator = await validatorWith(shapes);
    const reports = await Promise.all(["ex:kelvin", "ex:metre"].map((unit) => validator.validate(withUnit(unit))));
    expect(reports.map(({ valid }) => valid)).toEqual([true, false]);
  });

  test.each([
    ["m/s", []],
    ["1:100", []],
    ["hh:mm:ss", []],
    ["ratio: in to out", []],
    ["qq:kelvin", ["prefix-undeclared"]],
    ["bare:kelvin", ["rdf-not-carried"]],
    ["ex:%", ["rdf-not-carried"]],
  ])("%s gives no IRI, with the warnings %j", async (unit, rules) => {
    const { quads, findings } = await expandAndBack(withUnit(unit, { bare: `${EX}units` }));
    expect(objectsOf(quads, "#unitIri")).toEqual([]);
    expect(places(findings)).toEqual(rules.map((rule) => `${rule} /schemaDefinitions/heat/unit`));
  });

  test("gains nothing with --plain, and no document can state the IRI itself", async () => {
    expect(objectsOf((await expand(withUnit("ex:kelvin"), { plain: true })).quads, "#unitIri")).toEqual([]);
    const { quads } = await expandAndBack(withUnit("K", {}, { "urn:wot-compiler:ns#unitIri": { "@id": "ex:metre" } }));
    expect(objectsOf(quads, "#unitIri")).toEqual([]);
  });

  test("is not alone: any vocabulary can say that a term's strings may be IRIs", async () => {
    const turtle = `@prefix ex: <${EX}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      ex:quantity a owl:DatatypeProperty ; rdfs:domain <https://www.w3.org/2019/wot/td#Thing> ;
        rdfs:range <http://www.w3.org/2001/XMLSchema#string> ; <urn:wot-compiler:ns#iriProperty> <urn:example:kind> .`;
    const vocab = [join(folderWith({ "ex.ttl": turtle }), "ex.ttl")];
    const document = withTerms({}, { "ex:quantity": "ex:Heat" });
    const { quads } = await expand(document, { vocab });
    expect(valuesOf(quads, "urn:example:kind")).toEqual([`${EX}Heat`]);
    expect((await compact(quads, { vocab })).documents).toEqual([document]);
  });
});

test("with a term that jsonld.js has to read, a long map and a long list give each triple once", async () => {
  const keys = [...Array(450).keys()];
  const properties = Object.fromEntries(keys.map((at) => [`p${at}`, { forms: [{ href: "https://a.example/" }] }]));
  const triplesWith = async (terms) => {
    const context = [TD_CONTEXT, { ex: "https://vocab.example/ns#", ...terms }];
    const { quads } = await expand(thing({ "@context": context, properties, "ex:n": [...keys, ...keys] }));
    return quads.map(({ predicate, object }) => `${predicate.value} ${object.termType === "Literal" && object.value}`);
  };
  const own = (triples) => triples.filter((triple) => !triple.includes("wot-compiler")).sort();
  expect(own(await triplesWith({ meta: "@nest" }))).toEqual(own(await triplesWith({})));
});
