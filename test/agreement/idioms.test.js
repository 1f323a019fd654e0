import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { createValidator, lint } from "#src/index.js";
import { compileForOtherTools } from "../support/judging/artefacts.js";
import { thingWithForms } from "../support/inputs/things.js";
import { build, buildClean, context, EX, sourcesOf } from "../support/model.js";

const onForms = (range) => `ex:mode a owl:ObjectProperty ; rdfs:domain hctl:Form ; rdfs:range ${range} .`;
const formShape = (...properties) =>
  `[] sh:targetClass hctl:Form ; sh:property ${properties.map((each) => `[ ${each} ]`).join(" , ")} .`;
const thing = (form, members) => ({ ...thingWithForms({ ex: EX }, form), ...members });

/** The verdict on each document, which the validator and the generated schema have to share. */
async function verdicts(inputs, ...documents) {
  const { files } = await compileForOtherTools(inputs);
  const accepts = new Ajv().compile(JSON.parse(files["schema/td.schema.json"]));
  const validator = await createValidator({ vocab: sourcesOf(inputs) });
  const reports = await Promise.all(documents.map((document) => validator.validate(document)));
  expect(documents.map((document) => accepts(document))).toEqual(reports.map(({ valid }) => valid));
  return reports.map(({ valid }) => valid);
}

const modes = (...values) => values.map((value) => thing({ "ex:mode": value }));

describe("the values of a class", () => {
  test.each(["ex:Mode", "ex:Slow"])("are also the individuals of its subclasses, with one in %s", (type) => {
    const { member } = buildClean(`${onForms("ex:Mode")} ex:Mode a owl:Class .
      ex:Fast rdfs:subClassOf ex:Mode . ex:Slow rdfs:subClassOf ex:Mode . ex:Idle a ${type} . ex:Burst a ex:Fast .`);
    const [{ values }, ...others] = member("Form", "ex:mode").types;
    expect([values.map(({ name }) => name).sort(), others]).toEqual([["Burst", "Idle"], []]);
  });

  test("may be named or spelt out, if it has both individuals and terms", async () => {
    const turtle = `${onForms("ex:Mode")} ex:Mode a owl:Class .
      ex:rate rdfs:domain ex:Mode ; rdfs:range xsd:integer . ex:Burst a ex:Mode ; ex:rate 9 .`;
    const documents = modes("Burst", { "ex:rate": 2 }, "Crawl", { "ex:rate": "2" });
    expect(await verdicts(turtle, ...documents)).toEqual([true, true, false, false]);
  });

  test("are the subclasses that a context names", async () => {
    const inputs = [
      `${onForms("ex:Mode")} ex:Mode a owl:Class . ex:BURST rdfs:subClassOf ex:Mode . ex:IDLE rdfs:subClassOf ex:Mode .`,
      formShape("sh:path ex:mode ; sh:class ex:Mode ; sh:maxCount 1"),
      context({ mode: { "@id": "ex:mode", "@type": "@vocab" }, burst: "ex:BURST", idle: "ex:IDLE" }),
    ];
    expect(await verdicts(inputs, ...modes("burst", "crawl", {}))).toEqual([true, false, false]);
  });

  test("from another namespace do not take the vocabulary's prefix", () => {
    const { member } = buildClean(`${onForms("ex:Mode")} ex:Mode a owl:Class .
      ex:Idle a ex:Mode . <https://binding.example/levels#1> a ex:Mode .`);
    expect(member("Form", "ex:mode").types[0].values.map(({ aliases }) => aliases)).toEqual([["ex:Idle"], undefined]);
  });
});

describe("a binding", () => {
  test("may put a term with no domain on the Thing, and does not demand it there", async () => {
    const turtle = `ex:serial a owl:DatatypeProperty ; rdfs:range xsd:string .
      ex:port a owl:DatatypeProperty ; rdfs:range xsd:integer ; wotc:assignment wotc:mandatory .`;
    const [good, bad] = [thing({ "ex:port": 1 }, { "ex:serial": "A1" }), thing({}, { "ex:serial": 1 })];
    expect(await verdicts(turtle, good, bad)).toEqual([true, false]);
    const { findings } = await (await createValidator({ vocab: sourcesOf(turtle) })).validate(good);
    expect(findings.map(({ rule }) => rule)).not.toContain("term-misplaced");
  });

  test("does not replace the description of a term that all protocols share", () => {
    const remark = 'hctl:hasTarget rdfs:comment "Starts with demo://." .';
    const href = (turtle) => buildClean(turtle).model.properties.find(({ iri }) => iri.endsWith("#hasTarget"));
    const bound = href(`ex: a owl:Ontology . ex:port a owl:DatatypeProperty . ${remark}`);
    expect(bound.description).toBe(href([]).description);
    expect(bound.annotations.map(({ value }) => value)).toContain("Starts with demo://.");
    expect(href(remark).description).toBe("Starts with demo://.");
  });

  test.each(["sh:in ( td:writeProperty )", 'sh:hasValue "writeproperty"'])(
    "states a default for the operations that %s picks",
    (selector) => {
      const shape = formShape(`sh:path hctl:hasOperationType ; ${selector}`, 'sh:path ex:verb ; sh:hasValue "put"');
      const { member } = buildClean(["ex:verb a owl:DatatypeProperty ; rdfs:range xsd:string .", shape]);
      expect(member("Form", "ex:verb")).toMatchObject({
        assignment: "optional",
        defaults: [{ value: "put", when: { member: "op", values: ["writeproperty"] } }],
      });
    },
  );

  test("does not demand a term whose default meets its minimum", async () => {
    const shape = formShape(
      "sh:path ex:mode",
      "sh:path ex:port ; sh:minCount 1 ; sh:defaultValue 7",
      'sh:path hctl:forContentType ; sh:minCount 1 ; sh:defaultValue "text/plain"',
    );
    expect(await verdicts(shape, ...modes("burst"))).toEqual([true]);
    expect(buildClean(shape).member("Form", "ex:port").defaults).toEqual([{ value: 7 }]);
  });

  test("may quote a number or a truth value in its shapes", () => {
    const { member, findings } = build([
      "ex:port a owl:DatatypeProperty . ex:ack a owl:DatatypeProperty ; rdfs:range xsd:boolean .",
      formShape(
        'sh:path ex:port ; sh:datatype xsd:integer ; sh:in ( "1" 2 )',
        'sh:path ex:ack ; sh:defaultValue "true"',
      ),
    ]);
    expect(findings.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(
      Array(2).fill("warning ontology-drift"),
    );
    expect(member("Form", "ex:port").types[0].values).toEqual([1, 2]);
    expect(member("Form", "ex:ack").defaults).toEqual([{ value: true }]);
  });

  test("may leave the prefixes of its context to the other files", () => {
    const content = JSON.stringify({ "@context": { port: { "@id": "ex:hasPort", "@type": "xsd:integer" } } });
    const { member } = buildClean(["ex:hasPort a owl:DatatypeProperty .", { file: "ex.jsonld", content }]);
    expect(member("Form", "ex:port").types).toMatchObject([{ json: "integer" }]);
  });
});

describe("a general ontology", () => {
  test("may have many classes that hold each other", async () => {
    const classes = Array.from({ length: 14 }, (_, n) => `ex:C${n}`);
    const turtle = classes.map(
      (name, n) => `${name} a owl:Class . ex:p${n} rdfs:domain ${name} ; rdfs:range ${classes.join(" , ")} .`,
    );
    const { files } = await compileForOtherTools(turtle.join("\n"), { bundled: false });
    expect(files["shapes/ex.ttl"]).toContain("sh:targetClass ex:C13");
  });

  test("may fix a term that holds objects to one individual", () => {
    const { findings } = build(`ex:Clock a owl:Class . ex:Stamp a owl:Class .
      ex:clock rdfs:domain ex:Stamp ; rdfs:range ex:Clock .
      ex:Tick rdfs:subClassOf ex:Stamp , [ owl:onProperty ex:clock ; owl:hasValue <urn:example:atomic> ] .`);
    expect(findings).toMatchObject([{ severity: "warning", rule: "ontology-ignored" }]);
  });

  test("may restrict the inverse of a property", () => {
    const { findings } = build(`ex:holds a owl:ObjectProperty .
      ex:Item rdfs:subClassOf [ owl:onProperty [ owl:inverseOf ex:holds ] ; owl:minCardinality 1 ] .`);
    expect(findings).toMatchObject([{ rule: "ontology-ignored" }]);
  });

  test("may give a term a class in a subclass only", async () => {
    const turtle = `ex:Box a owl:Class . ex:Item a owl:Class . ex:holds rdfs:domain ex:Box .
      ex:Crate rdfs:subClassOf ex:Box , [ owl:onProperty ex:holds ; owl:allValuesFrom ex:Item ] .`;
    const { files } = await compileForOtherTools(turtle, { bundled: false });
    expect(files["types/index.d.ts"]).toContain('"ex:holds"?: Item | Item[];');
  });

  test("may give a status in several languages, any resource as a domain, and lists with typed cells", () => {
    const { member } = buildClean(`ex:old rdfs:domain rdfs:Resource ;
      <http://www.w3.org/2003/06/sw-vocab-status/ns#term_status> "veraltet"@de , "archaic"@en ;
      rdfs:range [ owl:oneOf [ a rdf:List ; rdf:first "a" ; rdf:rest rdf:nil ] ] .`);
    expect(member("Form", "ex:old")).toMatchObject({ deprecated: true, types: [{ values: ["a"] }] });
  });

  test.each([
    ["skos:Concept", "warning ontology-ignored"],
    ["skos:Koncept", "error ontology-undefined-term"],
  ])("with the range %s gets: %s", async (range, expected) => {
    const [{ findings }] = await lint({ files: sourcesOf(onForms(range)) });
    const faults = findings.filter(({ rule }) => !rule.startsWith("ontology-missing"));
    expect(faults.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([expected]);
  });
});
