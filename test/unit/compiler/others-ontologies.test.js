import { describe, expect, test } from "vitest";
import { compact, compile, createValidator, expand, lint } from "#src/index.js";
import { FIELDBUS_CONTEXT, onBus } from "../../support/inputs/fieldbus.js";
import { thing } from "../../support/inputs/things.js";
import { ontology } from "../../support/inputs/turtle.js";
import { jsonLdJudge, schemaJudge, shapesJudge } from "../../support/judging/judges.js";

const href = "https://lamp.example/on";
const withTerms = (members, context = {}) => thing({ "@context": [...FIELDBUS_CONTEXT, context], ...members });

/** The rules of the errors and warnings for each document. */
async function rulesOf(turtle, ...documents) {
  const validator = await createValidator({ vocab: [ontology(turtle)] });
  const reports = await Promise.all(documents.map((document) => validator.validate(document)));
  return reports.map(({ findings }) => findings.filter(({ severity }) => severity !== "info").map(({ rule }) => rule));
}

/** Whether the validator, Ajv and shacl-engine each accept a document. */
async function verdictsOf(vocab, ...documents) {
  const [{ files, findings }, validator] = await Promise.all([compile({ files: vocab }), createValidator({ vocab })]);
  expect(findings).toEqual([]);
  const [errorsOf, toRdf, resultsOf] = [
    schemaJudge(files["schema/td.schema.json"]),
    jsonLdJudge(files["context/td.jsonld"]),
    shapesJudge(files),
  ];
  const verdicts = [];
  for (const document of documents)
    verdicts.push([
      (await validator.validate(document)).valid,
      errorsOf(document).length === 0,
      (await resultsOf(await toRdf(document))).length === 0,
    ]);
  return verdicts;
}
const [ALL, NONE] = [true, false].map((verdict) => [verdict, verdict, verdict]);

describe("arrays and maps", () => {
  const RANGE =
    "ex:range rdfs:domain hctl:Form ; rdfs:range xsd:integer ; wotc:container wotc:array ; wotc:minItems 2 ; wotc:maxItems 2";
  const ranged = (value) => onBus({ href, "ex:range": value });

  test("an array's repeats count as items", async () => {
    expect(await verdictsOf([ontology(`${RANGE} .`)], ranged([5, 5]), ranged([1, 2, 3]))).toEqual([ALL, NONE]);
  });

  const LIST = {
    file: "list.jsonld",
    content: '{"@context":{"ex":"https://binding.example/ns#","range":{"@id":"ex:range","@container":"@list"}}}',
  };
  test.each([
    ["wotc:ordered", [ontology(`${RANGE} ; wotc:ordered true .`)]],
    ["a context's @list", [ontology(`${RANGE} .`), LIST]],
  ])("%s keeps order and repeats in RDF", async (_, vocab) => {
    expect(await verdictsOf(vocab, ranged([5, 5]), ranged([5, "x"]))).toEqual([ALL, NONE]);
    for (const document of [ranged([5, 5]), ranged([9, 1])]) {
      const { quads } = await expand(document, { vocab });
      expect(quads.filter(({ predicate }) => predicate.value.endsWith("#first"))).toHaveLength(2);
      expect((await compact(quads, { vocab })).documents).toEqual([document]);
    }
  });

  test("a map may hold strings", async () => {
    const vocab = [ontology("ex:labels rdfs:domain hctl:Form ; rdfs:range xsd:string ; wotc:container wotc:map .")];
    const [good, bad] = [{ 0: "off", 1: "on" }, { 0: 5 }].map((labels) => onBus({ href, "ex:labels": labels }));
    expect((await verdictsOf(vocab, good, bad)).map((each) => each.slice(0, 2))).toEqual([
      [true, true],
      [false, false],
    ]);
    expect((await compact((await expand(good, { vocab })).quads, { vocab })).documents).toEqual([good]);
  });
});

describe("OWL", () => {
  const KILN = `ex:Part a owl:Class . ex:Burner rdfs:subClassOf ex:Part . ex:Shelf rdfs:subClassOf ex:Part . ex:Kiln a owl:Class .
    ex:name rdfs:domain ex:Part ; rdfs:range xsd:string . ex:part a owl:ObjectProperty ; rdfs:domain ex:Kiln ; rdfs:range ex:Part .`;
  const kiln = (...types) =>
    withTerms({ "@type": "ex:Kiln", "ex:part": types.map((type) => ({ "@type": `ex:${type}`, "ex:name": "n" })) });
  const counts = async (restriction) => {
    const turtle = `${KILN} ex:Kiln rdfs:subClassOf [ owl:onProperty ex:part ; ${restriction} ] .`;
    const found = await rulesOf(
      turtle,
      kiln("Shelf"),
      kiln("Burner", "Shelf"),
      kiln("Burner", "Burner"),
      kiln("Burner", "Shelf", "Shelf"),
    );
    return found.map((rules) => rules.length === 0);
  };

  test.each([
    ["owl:onClass ex:Burner ; owl:qualifiedCardinality 1", [false, true, false, true]],
    ["owl:onClass ex:Burner ; owl:minQualifiedCardinality 2", [false, false, true, false]],
    ["owl:onClass ex:Shelf ; owl:maxQualifiedCardinality 1", [true, true, true, false]],
    ["owl:cardinality 2", [false, true, true, false]],
  ])("%s counts what it names", async (restriction, expected) => expect(await counts(restriction)).toEqual(expected));

  test("an inverse has the other's range as its domain", async () => {
    const { files } = await compile({
      files: [ontology(`${KILN} ex:partOf a owl:ObjectProperty ; owl:inverseOf ex:part .`)],
    });
    expect(files["html/tables/ex.html"]).toContain("ex-vocab-partOf--Part");
    expect(files["html/tables/ex.html"]).not.toContain("partOf--Form");
  });

  test("a property and a class may be below themselves", async () => {
    const turtle = `${KILN} ex:name rdfs:subPropertyOf ex:name . ex:Part rdfs:subClassOf ex:Part .`;
    expect((await compile({ files: [ontology(turtle)] })).findings).toEqual([]);
  });

  test("an IRI stands for an object where the context says so, and a number never does", async () => {
    const [coerced, typed] = [{ "ex:part": { "@type": "@id" } }, { "@type": "ex:Kiln" }];
    const documents = [
      withTerms({ ...typed, "ex:part": "https://site.example/p" }, coerced),
      withTerms({ "ex:sees": 42 }),
    ];
    expect(await rulesOf(`${KILN} ex:sees a owl:ObjectProperty .`, ...documents)).toEqual([
      [],
      ["object-property-value"],
    ]);
  });

  test.each([
    "ex:part a owl:InverseFunctionalProperty",
    "ex:Burner owl:disjointWith ex:Shelf",
    "ex:part owl:propertyChainAxiom ( ex:part ex:part )",
  ])("%s is not compiled, and gets a warning", async (statement) => {
    const { findings } = await compile({ files: [ontology(`${KILN} ${statement} .`)] });
    expect(findings).toMatchObject([{ rule: "ontology-ignored", severity: "warning" }]);
  });
});

describe("a vocabulary of individuals", () => {
  const UNITS = `ex: a owl:Ontology . ex:DEG_C a <https://units.example/schema/Unit> ; rdfs:label "degree Celsius" .
    ex:KiloGM a <https://units.example/schema/Unit> ; rdfs:label "kilogram" .`;

  test("has a page that lists them", async () => {
    const page = (await compile({ files: [ontology(UNITS)] })).files["html/ex.html"];
    for (const text of ["DEG_C", "degree Celsius", "KiloGM"]) expect(page).toContain(text);
  });

  test("has a suggestion for a name that it lacks", async () => {
    const validator = await createValidator({ vocab: [ontology(UNITS)] });
    const found = async (unit) => (await validator.validate(onBus({ href }, { type: "number", unit }))).findings;
    expect(await found("ex:DEG_C")).toEqual([]);
    expect(JSON.stringify(await found("ex:DEG_CELSIUS"))).toMatch(/value-unknown.*Did you mean[^?]*DEG_C/);
  });
});

describe("a build warns where its schema can't be right", () => {
  const warnings = async (...turtle) => {
    const { findings } = await compile({ files: turtle.map((text, at) => ontology(text, `${at}.ttl`)) });
    return findings.map(({ rule, message }) => `${rule}: ${message}`);
  };

  test("of a value that the ontology has and a shape's sh:in lacks", async () => {
    const modes =
      "ex:Mode a owl:Class . ex:poll a ex:Mode . ex:push a ex:Mode . ex:mode rdfs:domain hctl:Form ; rdfs:range ex:Mode .";
    const shape = (values) =>
      `[] sh:targetClass hctl:Form ; sh:property [ sh:path ex:mode ; sh:maxCount 1 ; sh:in ( ${values} ) ] .`;
    expect(await warnings(modes, shape("ex:poll"))).toEqual([
      expect.stringMatching(/^ontology-drift: No document can use ex:push, .* at 1.ttl:2 /),
    ]);
    expect(await warnings(modes, shape("ex:poll ex:push"))).toEqual([]);
  });

  test("of a choice that only the text offers", async () => {
    const turtle = `ex:Pair a owl:Class ; rdfs:comment "It has either <code>ex:a</code> or <code>ex:b</code>." .
      ex:a rdfs:domain ex:Pair ; wotc:assignment wotc:mandatory . ex:b rdfs:domain ex:Pair ; wotc:assignment wotc:mandatory .`;
    expect(await warnings(turtle)).toEqual([
      expect.stringMatching(/^ontology-prose-only: .*"ex:a" and "ex:b" are each mandatory/),
    ]);
    expect(await warnings(`${turtle} ex:Pair wotc:condition [ wotc:exactlyOne ( ex:a ex:b ) ] .`)).toEqual([]);
  });
});

test("a binding's default sets off no check on another protocol's form", async () => {
  const turtle = `ex: a owl:Ontology ; wotc:uriScheme "bus" .
    ex:method rdfs:domain hctl:Form ; rdfs:range xsd:string ; wotc:default "READ" .
    hctl:Form wotc:check [ wotc:assertion "ex-read" ; wotc:when [ owl:onProperty ex:method ; owl:hasValue "READ" ] ;
      wotc:forbids [ owl:onProperty hctl:hasOperationType ; owl:hasValue td:writeProperty ] ; wotc:message "It can't write." ] .`;
  expect(await verdictsOf([ontology(turtle)], onBus({ href }), onBus({ href: "bus://plc/1" }))).toEqual([ALL, NONE]);
});

test("a misspelt annotation gets an annotation as its suggestion, over its whole name", async () => {
  const [{ findings }] = await lint({
    files: [
      ontology('ex:slot rdfs:label "s" ; rdfs:comment "S." ; rdfs:domain hctl:Form ;\nwotc:asignment wotc:mandatory .'),
    ],
  });
  expect(findings).toMatchObject([{ message: expect.stringContaining("wotc:assignment"), column: 1, endColumn: 15 }]);
});
