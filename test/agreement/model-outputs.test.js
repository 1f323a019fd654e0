/** Ontologies whose models the unit tests look into, with their output read by Ajv, tsc, jsonld.js and N3.js. */
import Ajv from "ajv";
import { expect, test } from "vitest";
import { compileForOtherTools } from "../support/judging/artefacts.js";
import { context, CORE, EX } from "../support/model.js";
import { thingWithForms } from "../support/inputs/things.js";

const below = (parent, property, more) =>
  `ex:Sub rdfs:subClassOf ${parent} , [ owl:onProperty ${property} ; ${more} ] .`;

test.each([
  `${below("hctl:Form", "ex:unit", "owl:cardinality 1")} ex:unit rdfs:domain ex:Sub ; rdfs:range xsd:byte . ex:retry rdfs:domain ex:Sub .`,
  `${below("wotsec:SecurityScheme", "ex:door", "owl:minCardinality 1")} ex:door rdfs:range xsd:string .`,
  below("hctl:Link", "hctl:hasSizes", 'owl:allValuesFrom [ owl:oneOf ( "1x1" "big" ) ]'),
  below("td:VersionInfo", "td:instance", "owl:minCardinality 0"),
  below("hctl:Link", "hctl:hasTarget", "wotc:container wotc:array"),
  `ex:level rdfs:domain hctl:Form ; rdfs:range ex:Packet . ex:Packet a owl:Class ; owl:equivalentClass [ owl:oneOf ( ex:Ping ex:Pong ) ] .
    ex:Ping rdfs:subClassOf ex:Packet . ex:Pong rdfs:subClassOf ex:Packet . ex:flag rdfs:domain ex:Packet .`,
  `ex:side rdfs:domain hctl:Form ; rdfs:range [ owl:unionOf ( ex:Left ex:Right ) ] . ex:Left a owl:Class . ex:Right a owl:Class .
    ex:Own a owl:Class ; owl:equivalentClass hctl:Form . ex:name rdfs:domain ex:Own ;
    rdfs:range [ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "$\\\\i[\\\\p{L}-[a]]*" ] ) ] .`,
])("other tools read the output of %s", (turtle) => compileForOtherTools(turtle, CORE));

test("other tools read the output of a context of whole documents", () => {
  const parts = {
    "@id": "ex:hasPart",
    "@container": "@index",
    "@index": "key",
    "@context": { kind: "@type", pump: "ex:Pump" },
  };
  const turtle = `ex:Plant a owl:Class . ex:Part a owl:Class . ex:Pump a owl:Class ; rdfs:subClassOf ex:Part .
    ex:hasPart a owl:ObjectProperty ; rdfs:domain ex:Plant ; rdfs:range ex:Part . ex:key a rdf:Property ; rdfs:domain ex:Part .`;
  return compileForOtherTools([turtle, context({ "@vocab": EX, parts })], { bundled: false });
});

test("the schema checks classes and terms that only shapes have", async () => {
  const shapes = `[] sh:targetClass hctl:Form ; sh:property [ sh:path ex:window ; sh:node ex:WindowShape ; sh:maxCount 1 ] .
    ex:WindowShape sh:property [ sh:path ex:size ; sh:in ( 8 16 ) ; sh:minCount 1 ] , [ sh:path ex:next ; sh:node ex:WindowShape ] .`;
  const { files } = await compileForOtherTools(shapes, CORE);
  const accepts = new Ajv().compile(JSON.parse(files["schema/td.schema.json"]));
  const windows = [{ "ex:size": 8 }, { "ex:size": 9 }, { "ex:size": 8, "ex:next": {} }];
  expect(windows.map((each) => accepts(thingWithForms({ ex: EX }, { "ex:window": each })))).toEqual([
    true,
    false,
    false,
  ]);
});
