import { describe, expect, test } from "vitest";
import { compile, createValidator } from "#src/index.js";
import { loadModel } from "#src/io/ontologies/load-model.js";
import { DISCOVERY } from "../support/inputs/check-cases.js";
import { singleFaults } from "../support/inputs/faults.js";
import { jsonLdJudge, schemaJudge, shapesJudge, typedModule, typeErrors } from "../support/judging/judges.js";
import { ontology } from "../support/inputs/turtle.js";

/** A made-up binding in standard Turtle alone. */
const BINDING = ontology(`
ex:channel a owl:DatatypeProperty ; rdfs:comment "The radio channel." ; rdfs:domain hctl:Form ;
  rdfs:range [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 11 ] [ xsd:maxInclusive 26 ] ) ] .
ex:power a owl:DatatypeProperty ; rdfs:domain hctl:Form ; rdfs:range [ owl:oneOf ( "low" "high" ) ] .
ex:role a owl:ObjectProperty ; rdfs:domain hctl:Form ; rdfs:range ex:Role .
ex:Role a owl:Class ; owl:oneOf ( ex:router ex:leaf ) .
ex:retry a owl:ObjectProperty ; rdfs:domain hctl:Form ; rdfs:range ex:Retry .
ex:Retry a owl:Class ; rdfs:subClassOf [ owl:onProperty ex:times ; owl:cardinality 1 ] .
ex:times a owl:DatatypeProperty ; rdfs:domain ex:Retry ; rdfs:range xsd:unsignedByte .
hctl:Form rdfs:subClassOf [ owl:onProperty ex:channel ; owl:minCardinality 1 ] .
`);

/** These warn of a sample value that its term allows and that is of no use, such as a hop limit of 0. */
const ON_SAMPLES = ["uri-variable-unused", "cov-hop-limit", "htv-status-code"];

const label = ({ class: name, member, what }) => `${name}: ${member} ${what}`;

describe.each([
  ["the bundled vocabularies", {}, () => true],
  ["a made-up binding", { vocab: [BINDING] }, ({ member }) => member.startsWith("ex:")],
  [
    "inline-security",
    { with: ["inline-security"] },
    ({ member, class: name }) => member.startsWith("security") || name.endsWith("Scheme"),
  ],
])("every constraint of %s", async (_, options, isChosen) => {
  const cases = singleFaults((await loadModel(options)).model).filter(isChosen);
  const { files } = await compile(options);
  const failing = (artefact) => cases.filter(({ expressible }) => expressible[artefact]);

  test.each(["compiled", "reference"])("gives one finding, at its place, from the %s engine", async (engine) => {
    const validator = await createValidator({ ...options, engine });
    const wrong = [];
    for (const each of cases) {
      const grave = async (document) =>
        (await validator.validate(document)).findings
          .filter(({ severity, rule }) => severity !== "info" && !ON_SAMPLES.includes(rule))
          .map(({ severity, rule, pointer }) => `${severity} ${rule} ${pointer}`);
      const found = [await grave(each.passing), await grave(each.failing)];
      if (JSON.stringify(found) !== JSON.stringify([[], [`${each.severity} ${each.rule} ${each.pointer}`]]))
        wrong.push(`${label(each)}: ${JSON.stringify(found)}`);
    }
    expect(cases.length).toBeGreaterThan(20);
    expect(wrong).toEqual([]);
  });

  test("fails Ajv, if JSON Schema can say it", () => {
    const errorsOf = schemaJudge(files["schema/td.schema.json"]);
    expect(cases.filter(({ passing }) => errorsOf(passing).length > 0).map(label)).toEqual([]);
    expect(
      failing("schema")
        .filter((each) => errorsOf(each.failing).length === 0)
        .map(label),
    ).toEqual([]);
  });

  test("fails shacl-engine after jsonld.js, if RDF shows it", async () => {
    const [toRdf, resultsOf] = [jsonLdJudge(files["context/td.jsonld"]), shapesJudge(files)];
    const own = JSON.parse(files["context/discovery.jsonld"])["@context"];
    const inlined = (document) =>
      JSON.parse(JSON.stringify(document), (_, value) => (value === DISCOVERY ? own : value));
    const passes = async (document) =>
      (await toRdf(inlined(document)).then(resultsOf, () => ["not JSON-LD"])).length === 0;
    const wrong = [];
    for (const each of cases) {
      if (!(await passes(each.passing))) wrong.push(`${label(each)}: the good one fails`);
      if (each.expressible.shapes && (await passes(each.failing))) wrong.push(`${label(each)}: the bad one passes`);
    }
    expect(wrong).toEqual([]);
  });

  test("fails the TypeScript compiler, if types can say it", () => {
    const modules = cases.flatMap((each, index) => [
      [`good${index}.ts`, typedModule(each.passing)],
      [`bad${index}.ts`, typedModule(each.failing)],
    ]);
    const errors = typeErrors(files["types/index.d.ts"], Object.fromEntries(modules));
    expect(errors["types.d.ts"]).toEqual([]);
    expect(cases.filter((_, index) => errors[`good${index}.ts`].length > 0).map(label)).toEqual([]);
    expect(
      cases.filter(({ expressible }, index) => expressible.types && errors[`bad${index}.ts`].length === 0).map(label),
    ).toEqual([]);
  });
});

test("a new term appears in all five outputs", async () => {
  const { files, findings } = await compile({ files: [BINDING] });
  expect(findings).toEqual([]);
  for (const path of [
    "shapes/ex.ttl",
    "context/td.jsonld",
    "schema/td.schema.json",
    "schema/tm.schema.json",
    "types/index.d.ts",
    "html/tables/ex.html",
    "html/ex.html",
  ]) {
    expect(files[path], path).toContain("ex:channel");
  }
});
