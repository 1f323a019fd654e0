import { describe, expect, test } from "vitest";
import { compile } from "#src/index.js";
import {
  buildOnCore as build,
  buildCleanOnCore as buildClean,
  context,
  CORE,
  EX,
  sourcesOf,
} from "../../../support/model.js";
import { ontology } from "../../../support/inputs/turtle.js";

const ONTOLOGY = `ex:hasLevel a owl:DatatypeProperty ; rdfs:range xsd:unsignedByte . ex:topic a rdf:Property .
  ex:Mode a owl:Class ; owl:oneOf ( ex:PUSH ex:PULL ) . ex:PUSH a ex:Mode . ex:PULL a ex:Mode .
  ex:mode a owl:ObjectProperty ; rdfs:range ex:Mode . ex:Name a owl:Class .`;
const formShape = (...properties) =>
  `[] a sh:NodeShape ; sh:targetClass hctl:Form ; sh:property ${properties.map((each) => `[ ${each} ]`).join(" , ")} .`;
const brief = ({ severity, rule }) => `${severity} ${rule}`;

describe("a property shape", () => {
  test.each([
    ["sh:datatype xsd:string ; sh:maxCount 1", { container: "single", types: [{ json: "string" }] }],
    ["sh:datatype xsd:string", { container: "oneOrArray" }],
    ["sh:minCount 2 ; sh:maxCount 3", { container: "array", minItems: 2, maxItems: 3, assignment: "mandatory" }],
    ["sh:minCount 1 ; sh:severity sh:Warning", { assignment: "recommended" }],
    [
      "sh:datatype xsd:short ; sh:in ( 1 2 )",
      { types: [{ values: [1, 2], datatype: expect.stringMatching(/short/) }] },
    ],
    [
      "sh:or ( [ sh:datatype xsd:string ] [ sh:datatype xsd:byte ; sh:minInclusive 0 ] )",
      { types: [{}, { minimum: 0 }] },
    ],
    ['sh:pattern "^a" ; sh:minLength 2 ; sh:maxLength 4', { types: [{ pattern: "^a", minLength: 2, maxLength: 4 }] }],
    ['sh:pattern "0x[a-f]\\\\d" ; sh:flags "i"', { types: [{ pattern: "0[xX][a-fA-F][0-9]" }] }],
    ["sh:minExclusive 0.5 ; sh:severity sh:Warning", { types: [{ exclusiveMinimum: 0.5, severity: "warning" }] }],
    [
      'sh:datatype xsd:string ; skos:example ( "a" "b" ) ; sh:defaultValue "a"',
      { types: [{ examples: ["a", "b"] }], defaults: [{ value: "a" }] },
    ],
    ["sh:class ex:Mode ; sh:defaultValue ex:PULL", { types: [{ kind: "named" }], defaults: [{ value: "PULL" }] }],
    ["sh:class ex:Name", { types: [{ kind: "class" }, { json: "string" }] }],
    ["sh:node [ sh:datatype xsd:boolean ]", { types: [{ json: "boolean" }] }],
    ['sh:nodeKind sh:IRI ; sh:description "Where."', { description: "Where.", types: [{ json: "string" }] }],
    ['sh:hasValue "x"', { assignment: "mandatory", types: [{ values: ["x"] }] }],
  ])("%s", (constraints, expected) => {
    const { member } = buildClean([ONTOLOGY, formShape(`sh:path ex:topic ; ${constraints}`)]);
    expect(member("Form", "ex:topic")).toMatchObject(expected);
  });

  test("holds together with the ontology's range", () => {
    const { member } = buildClean([
      ONTOLOGY,
      formShape("sh:path ex:hasLevel ; sh:datatype xsd:integer ; sh:minInclusive 5"),
    ]);
    expect(member("Form", "ex:hasLevel").types).toMatchObject([{ minimum: 5, maximum: 255 }]);
  });

  test("may be shared, by several targets, and stand in the ontology's own file", () => {
    const { member } = buildClean(`${ONTOLOGY} _:topic sh:path ex:topic ; sh:datatype xsd:string .
      ex:A sh:targetClass hctl:Form , hctl:Link ; sh:property _:topic . ex:B sh:targetObjectsOf hctl:returns ; sh:property _:topic .`);
    for (const owner of ["Form", "Link", "ExpectedResponse"])
      expect(member(owner, "ex:topic").types[0].json).toBe("string");
  });

  test("leads to classes and terms that no ontology has", () => {
    const shapes = `${formShape("sh:path ex:window ; sh:node ex:WindowShape ; sh:maxCount 1")}
      ex:WindowShape sh:property [ sh:path ex:size ; sh:in ( 8 16 ) ; sh:minCount 1 ] , [ sh:path ex:next ; sh:node ex:WindowShape ] .`;
    expect(buildClean(shapes).member("Window", "ex:size").assignment).toBe("mandatory");
  });

  test("that is switched off has no effect", () => {
    const { member } = buildClean([ONTOLOGY, formShape("sh:path ex:topic ; sh:minCount 1 ; sh:deactivated true")]);
    expect(member("Form", "ex:topic").assignment).toBe("optional");
  });

  test.each([
    ["sh:path ex:topic ; sh:lessThan ex:hasLevel", "warning ontology-ignored", /sh:lessThan is not compiled/],
    ["sh:path ( ex:topic ex:mode ) ; sh:minCount 1", "warning ontology-ignored", /path of one property/],
    ["sh:path ex:topic ; sh:maxcount 1", "warning ontology-undefined-term", /Did you mean sh:maxCount/],
    ["sh:path ex:topic ; sh:datatype xsd:strng", "warning ontology-undefined-term", /Did you mean xsd:string/],
    ["sh:path ex:Topic ; sh:maxCount 1", "warning ontology-undefined-term", /read as ex:topic/],
    [
      "sh:path ex:topik ; sh:maxCount 1",
      "warning ontology-undefined-term",
      /taken from this shape. Did you mean ex:topic/,
    ],
    ["sh:path ex:hasLevel ; sh:datatype xsd:string", "warning ontology-drift", /shape is followed/],
    ["sh:path ex:topic ; sh:minCount 3 ; sh:maxCount 2", "error ontology-contradiction", /at least 3/],
    ['sh:path ex:topic ; sh:datatype xsd:byte ; sh:in ( "a" )', "error ontology-contradiction", /no value/],
    ["sh:path ex:topic ; sh:in ( 1 ) ; sh:defaultValue 2", "warning ontology-default", /default 2/],
  ])("%s is reported", (constraints, expected, message) => {
    const { findings } = build([ONTOLOGY, formShape(constraints)]);
    expect(findings.map(brief)).toEqual([expected]);
    expect(findings[0]).toMatchObject({ file: "1.ttl", line: 2, message: expect.stringMatching(message) });
  });
});

test("a shape for one operation is no constraint, even if its other path is at fault", () => {
  const shapes = formShape(
    "sh:path hctl:hasOperationType ; sh:hasValue td:readProperty",
    "sh:path ex:Name ; sh:defaultValue 1",
  );
  const { findings, member } = build([ONTOLOGY, shapes]);
  expect(findings.map(brief)).toEqual(["warning ontology-undefined-term"]);
  expect(member("Form", "op").assignment).toBe("optional");
});

describe("a context", () => {
  const NAMES = context({
    level: "ex:hasLevel",
    push: "ex:PUSH",
    topic: { "@id": "ex:topic", "@type": "xsd:string", "@container": "@set" },
  });

  test("names a binding's terms and values, which keep their prefix", () => {
    const { member } = buildClean([ONTOLOGY, NAMES]);
    expect(member("Form", "ex:level").property).toBe(`${EX}hasLevel`);
    expect(member("Form", "ex:topic")).toMatchObject({ container: "array", types: [{ json: "string" }] });
    expect(member("Form", "ex:mode").types[0].values.map(({ name }) => name)).toEqual(["push", "PULL"]);
  });

  test("adds a container to an ontology with annotations, and warns of a second name", () => {
    const names = context({ level: { "@id": "ex:hasLevel", "@container": "@set" }, height: "ex:hasLevel" });
    const { findings, member } = build([`${ONTOLOGY} ex:hasLevel wotc:default 1 .`, names]);
    expect(findings.map(brief)).toEqual(["warning ontology-ignored"]);
    expect(member("Form", "ex:level").container).toBe("array");
  });

  test("puts a term of a protocol message on forms", () => {
    const message = "ex:Request a owl:Class . ex:unit a rdf:Property ; rdfs:domain ex:Request .";
    expect(buildClean(message).member("Form", "ex:unit")).toBeUndefined();
    expect(buildClean([message, context({ unit: "ex:unit" })]).member("Form", "ex:unit")).toBeDefined();
  });

  test("of whole documents gives the root, plain names, maps and a discriminator", () => {
    const inputs = [
      `ex:Plant a owl:Class . ex:Part a owl:Class . ex:Pump a owl:Class ; rdfs:subClassOf ex:Part .
       ex:hasPart a owl:ObjectProperty ; rdfs:domain ex:Plant ; rdfs:range ex:Part . ex:key a rdf:Property ; rdfs:domain ex:Part .`,
      context({
        "@vocab": EX,
        parts: {
          "@id": "ex:hasPart",
          "@container": "@index",
          "@index": "key",
          "@context": { kind: "@type", pump: "ex:Pump" },
        },
      }),
    ];
    const { model, member, classOf } = buildClean(inputs, { bundled: false });
    expect(model.root).toBe(`${EX}Plant`);
    expect(member("Plant", "parts")).toMatchObject({ container: "map", keyProperty: `${EX}key` });
    expect(classOf("Part").members.map(({ name }) => name)).toEqual(["@type", "kind"]);
    expect(classOf("Pump").selectedBy).toEqual({ member: "kind", value: "pump" });
  });

  test("gives the same output wherever it and the shapes stand", { tags: ["slow"] }, async () => {
    const [a, b, c] = sourcesOf([
      ONTOLOGY,
      formShape("sh:path ex:hasLevel ; sh:maxInclusive 9", "sh:path ex:topic"),
      NAMES,
    ]);
    const orders = [
      [a, b, c],
      [a, c, b],
      [b, a, c],
      [b, c, a],
      [c, a, b],
      [c, b, a],
    ];
    const [first, ...others] = await Promise.all(orders.map((files) => compile({ files, ...CORE })));
    expect(first.files["schema/ex.schema.json"]).toContain('"maximum": 9');
    for (const other of others) expect(other).toEqual(first);
  });
});

test("an overlay after the ontology overrides its shapes, wherever those stand", () => {
  const overlay = ontology("hctl:Form rdfs:subClassOf [ owl:onProperty ex:topic ; wotc:assignment wotc:optional ] .");
  const { member } = buildClean([ONTOLOGY, overlay, formShape("sh:path ex:topic ; sh:minCount 1")]);
  expect(member("Form", "ex:topic").assignment).toBe("optional");
});
