import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { compileForOtherTools } from "../support/judging/artefacts.js";
import { thingWithForms } from "../support/inputs/things.js";
import { build, EX } from "../support/model.js";
import { PREFIXES } from "../support/inputs/turtle.js";

const ONTOLOGY = `ex:hasLevel a owl:DatatypeProperty ; rdfs:range xsd:unsignedByte . ex:topic a rdf:Property .
  ex:Mode a owl:Class ; owl:oneOf ( ex:PUSH ex:PULL ) . ex:PUSH a ex:Mode . ex:PULL a ex:Mode .
  ex:mode a owl:ObjectProperty ; rdfs:range ex:Mode . ex:Name a owl:Class .`;
const formShape = (...properties) =>
  `[] a sh:NodeShape ; sh:targetClass hctl:Form ; sh:property ${properties.map((each) => `[ ${each} ]`).join(" , ")} .`;
const brief = ({ severity, rule }) => `${severity} ${rule}`;

/** Whether the generated schema accepts a document with each of the forms. */
async function verdicts(inputs, ...forms) {
  const { files } = await compileForOtherTools(inputs);
  const accepts = new Ajv().compile(JSON.parse(files["schema/td.schema.json"]));
  return forms.map((form) => accepts(thingWithForms({ ex: EX }, form)));
}

describe("a binding's shapes", () => {
  const TOPIC = "sh:path ex:topic ; sh:datatype xsd:string";

  test("require their terms only of forms that use the binding", async () => {
    const inputs = [ONTOLOGY, formShape(`${TOPIC} ; sh:minCount 1`, "sh:path ex:hasLevel")];
    expect(await verdicts(inputs, {}, { "ex:hasLevel": 1 }, { "ex:hasLevel": 1, "ex:topic": "a" })).toEqual([
      true,
      false,
      true,
    ]);
  });

  test.each([
    ["sh:path hctl:forSubProtocol ; sh:minCount 1", {}, { subprotocol: "a" }],
    ['sh:path hctl:forSubProtocol ; sh:in ( "a" )', { subprotocol: "b" }, {}],
    [
      'sh:path hctl:forContentType ; sh:hasValue "text/plain"',
      { contentType: "text/csv" },
      { contentType: "text/plain" },
    ],
    ["sh:path hctl:hasOperationType ; sh:in ( td:readProperty )", { op: "writeproperty" }, { op: "readproperty" }],
    ["sh:path hctl:forContentCoding ; sh:maxCount 0", { contentCoding: "gzip" }, {}],
  ])("restrict a core term only there: %s", async (core, bad, good) => {
    const inputs = [ONTOLOGY, formShape(TOPIC, core)];
    expect(await verdicts(inputs, bad, { ...bad, "ex:topic": "a" }, { ...good, "ex:topic": "a" })).toEqual([
      true,
      false,
      true,
    ]);
  });

  test("restrict every form if they have no terms of their own", async () => {
    const shapes = formShape('sh:path hctl:hasTarget ; sh:pattern "^https:"');
    expect(await verdicts(shapes, { href: "https://pump.example/" }, {})).toEqual([true, false]);
  });

  test("choose between terms only there", async () => {
    const shapes = `${formShape(TOPIC, "sh:path ex:hasLevel", "sh:path ex:mode")} [] sh:targetClass hctl:Form ;
      sh:xone ( [ sh:path ex:topic ; sh:minCount 1 ] [ sh:property [ sh:path ex:hasLevel ; sh:minCount 1 ] ] ) .`;
    const forms = [{}, { "ex:topic": "a" }, { "ex:topic": "a", "ex:hasLevel": 1 }, { "ex:mode": "PUSH" }];
    expect(await verdicts([ONTOLOGY, shapes], ...forms)).toEqual([true, true, false, false]);
  });

  test("give each operation a default, through a wrong namespace and a typo", () => {
    const shapes = [
      formShape(
        "sh:path hctl:hasOperationType ; sh:hasValue td:readProperty",
        "sh:path ex:mode ; sh:defaultValue ex:PULL",
      ),
      formShape(
        "sh:path hctl:hasOperationType ; sh:hasValue td:invokeaction",
        "sh:path ex:mode ; sh:defaultValue ex:PUSH",
      ),
    ];
    const content = PREFIXES.replace("2019/wot/td#", "ns/td#") + shapes.join("\n");
    const { findings, member } = build([ONTOLOGY, { file: "shapes.ttl", content }]);
    expect(findings.map(brief)).toEqual(["warning ontology-prefix", "warning ontology-undefined-term"]);
    expect(member("Form", "op").assignment).toBe("optional");
    expect(member("Form", "ex:mode").defaults).toEqual([
      { value: "PULL", when: { kind: "value", member: "op", values: ["readproperty"] } },
      { value: "PUSH", when: { kind: "value", member: "op", values: ["invokeaction"] } },
    ]);
  });
});
