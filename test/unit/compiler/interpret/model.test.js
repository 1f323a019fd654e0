import { describe, expect, test } from "vitest";
import { buildOnCore as build, buildCleanOnCore as buildClean } from "../../../support/model.js";

const term = (more) => `ex:level a owl:DatatypeProperty ; rdfs:domain hctl:Form ; ${more} .`;
const facets = (base, list) => `rdfs:range [ owl:onDatatype ${base} ; owl:withRestrictions ( ${list} ) ]`;
const on = (owner, property, more) => ` ${owner} rdfs:subClassOf [ owl:onProperty ${property} ; ${more} ] .`;
const brief = ({ line, severity, rule }) => `${line} ${severity} ${rule}`;

describe("a term in plain RDFS and OWL", () => {
  test.each([
    ["rdfs:range xsd:unsignedByte", { container: "single", types: [{ json: "integer", minimum: 0, maximum: 255 }] }],
    ['rdfs:range [ owl:oneOf ( "a" 1 ) ]', { types: [{ values: ["a"] }, { values: [1] }] }],
    ["rdfs:range [ owl:unionOf ( xsd:string xsd:boolean ) ]", { types: [{ json: "string" }, { json: "boolean" }] }],
    ["rdfs:range [ owl:intersectionOf ( xsd:byte xsd:positiveInteger ) ]", { types: [{ minimum: 1, maximum: 127 }] }],
    [
      facets("xsd:unsignedByte", "[ xsd:minInclusive 1 ] [ xsd:maxInclusive 999 ]"),
      { types: [{ minimum: 1, maximum: 255 }] },
    ],
    [facets("xsd:string", '[ xsd:pattern "a\\\\-b" ]'), { types: [{ pattern: "^(a-b)$" }] }],
    ["rdfs:range hctl:Link", { container: "oneOrArray", types: [{ kind: "class" }] }],
    ["a owl:FunctionalProperty ; rdfs:range hctl:Link", { container: "single" }],
    ["owl:deprecated true", { deprecated: true, types: [{ kind: "json" }] }],
  ])("%s", (turtle, expected) => {
    expect(buildClean(term(turtle)).member("Form", "ex:level")).toMatchObject(expected);
  });

  test("a repeated domain means or, and a subproperty inherits domain and range", () => {
    const { member } = buildClean(
      `${term("rdfs:domain hctl:Link ; rdfs:range xsd:boolean")} ex:sub rdfs:subPropertyOf ex:level .`,
    );
    for (const owner of ["Form", "Link"]) expect(member(owner, "ex:sub").types).toMatchObject([{ json: "boolean" }]);
  });

  test("with no domain it stands on forms and on the Thing", () => {
    const { member } = buildClean("ex:level a owl:DatatypeProperty . ex:note a owl:AnnotationProperty .");
    expect(member("Form", "ex:level")).toBeDefined();
    expect(member("Thing", "ex:level")).toBeDefined();
    expect([member("Link", "ex:level"), member("Form", "ex:note")]).toEqual([undefined, undefined]);
  });

  test("two patterns both hold", () => {
    const { member } = buildClean(term(facets("xsd:string", '[ xsd:pattern "a.*" ] [ xsd:pattern ".*z" ]')));
    const pattern = new RegExp(member("Form", "ex:level").types[0].pattern, "u");
    expect(["abz", "ab", "bz"].map((text) => pattern.test(text))).toEqual([true, false, false]);
  });
});

describe("subclasses", () => {
  const OWN_FORM = `ex:Form rdfs:subClassOf hctl:Form . ${on("ex:Form", "ex:unit", "owl:cardinality 1")}
    ex:unit rdfs:domain ex:Form ; rdfs:range xsd:byte . ex:retry rdfs:domain ex:Form ; rdfs:range xsd:boolean .`;

  test("the terms of a binding's own kind of form hold on the forms that use them", () => {
    const { member, classOf } = buildClean(OWN_FORM);
    expect(member("Form", "ex:unit")).toMatchObject({ assignment: "mandatory", conditional: true });
    expect(classOf("Form").conditions.at(-1)).toMatchObject({
      when: { members: ["ex:retry"] },
      then: { members: ["ex:unit"] },
    });
  });

  test("a security scheme is selected by its prefixed name, and keeps its terms to itself", () => {
    const turtle = `ex:Badge rdfs:subClassOf wotsec:SecurityScheme , [ owl:onProperty ex:door ; owl:minCardinality 1 ] .
      ex:door rdfs:range xsd:string .`;
    const { member, classOf } = buildClean(turtle);
    expect(classOf("Badge").selectedBy).toEqual({ member: "scheme", value: "ex:Badge" });
    expect(member("Badge", "ex:door").assignment).toBe("mandatory");
    expect([member("SecurityScheme", "ex:door"), member("Form", "ex:door")]).toEqual([undefined, undefined]);
  });

  test.each([
    [
      "hctl:hasSizes",
      'owl:allValuesFrom [ owl:oneOf ( "1x1" "big" ) ]',
      "hctl:Link",
      "sizes",
      { types: [{ values: ["1x1"] }] },
    ],
    ["td:instance", "owl:minCardinality 0", "td:VersionInfo", "instance", { assignment: "mandatory" }],
    ["hctl:hasTarget", "wotc:container wotc:array", "hctl:Link", "href", { container: "single" }],
  ])("one that widens %s gets a warning, and keeps what it inherits", (property, more, parent, name, kept) => {
    const turtle = `ex:Sub rdfs:subClassOf ${parent} . ${on("ex:Sub", property, more)}`;
    const { findings, member } = build(turtle);
    expect(findings.map(brief)).toEqual(["2 warning ontology-ignored"]);
    expect(member("Sub", name)).toMatchObject(kept);
  });
});

test("classes that are the values of their superclass are names", () => {
  const turtle = `${term("rdfs:range ex:Packet")} ex:Packet owl:equivalentClass [ owl:oneOf ( ex:Ping ex:Pong ) ] ; a owl:Class .
    ex:Ping rdfs:subClassOf ex:Packet . ex:Pong rdfs:subClassOf ex:Packet . ex:flag rdfs:domain ex:Packet .`;
  expect(
    buildClean(turtle)
      .member("Form", "ex:level")
      .types[0].values.map(({ name }) => name),
  ).toEqual(["Ping", "Pong"]);
});

describe("files merge", () => {
  test("a later range replaces, and a later rangeIncludes adds", () => {
    const typesWith = (later) => buildClean([term("rdfs:range xsd:string"), later]).member("Form", "ex:level").types;
    expect(typesWith("ex:level rdfs:range xsd:boolean .")).toMatchObject([{ json: "boolean" }]);
    expect(typesWith("ex:level schema:rangeIncludes xsd:boolean .")).toMatchObject([
      { json: "string" },
      { json: "boolean" },
    ]);
  });

  test("a later restriction overrides, where two in one file contradict each other", () => {
    const [required, forbidden] = ["owl:minCardinality 1", "owl:maxCardinality 0"].map((more) =>
      on("td:Thing", "td:supportContact", more),
    );
    expect(buildClean([required, forbidden]).member("Thing", "support").assignment).toBe("forbidden");
    expect(build(`${required}\n${forbidden}`).findings.map(brief)).toEqual(["3 error ontology-contradiction"]);
  });

  test("a version without annotations adds descriptions and terms, and leaves the others' types", () => {
    const header = "ex: a owl:Ontology .";
    const original = `${header} ${term("rdfs:range xsd:string ; wotc:container wotc:array")}`;
    const { findings, member } = build([
      original,
      `${header} ${term('rdfs:range xsd:byte ; rdfs:comment "New."')} ex:more a rdf:Property .`,
    ]);
    expect(findings.map(brief)).toEqual(["2 warning ontology-ignored"]);
    expect(member("Form", "ex:level")).toMatchObject({ description: "New.", types: [{ json: "string" }] });
    expect(member("Form", "ex:more")).toBeDefined();
  });
});

describe("one fault gives one finding", () => {
  test.each([
    [term("rdfs:range xsd:strng"), "warning ontology-undefined-term", /Did you mean xsd:string/],
    [term("rdfs:rnage xsd:string"), "warning ontology-undefined-term", /Did you mean rdfs:range/],
    [term("wotc:defualt 1"), "warning ontology-undefined-term", /Did you mean wotc:default/],
    ["ex:level rdfs:domain hctl:Fomr .", "warning ontology-undefined-term", /Did you mean hctl:Form/],
    ["ex:level a owl:DatatypePropety .", "warning ontology-undefined-term", /Did you mean owl:DatatypeProperty/],
    [on("td:Thng", "td:title", "owl:cardinality 1"), "warning ontology-undefined-term", /Did you mean td:Thing/],
    ['td:titel rdfs:comment "x" .', "warning ontology-undefined-term", /Did you mean td:title/],
    [term("owl:propertyDisjointWith td:title"), "warning ontology-ignored", /no effect/],
    [
      term(facets("xsd:date", '[ xsd:minInclusive "2020-01-01"^^xsd:date ]')),
      "warning ontology-ignored",
      /minInclusive/,
    ],
    [term(facets("xsd:string", '[ xsd:pattern "\\\\p{IsOgham}+" ]')), "warning ontology-ignored", /not checked/],
    ["ex: a owl:Ontology ; owl:imports <https://other.example/ns> .", "warning ontology-ignored", /not downloaded/],
    [term(facets("xsd:string", '[ xsd:pattern "(" ]')), "error ontology-bad-value", /regular expression/],
    [term('rdfs:range "string"'), "error ontology-bad-value", /not text/],
    ["<#level> a owl:DatatypeProperty .", "error ontology-bad-value", /relative IRI/],
    [term(facets("xsd:byte", "[ xsd:minInclusive 200 ]")), "error ontology-contradiction", /No value/],
    [term("rdfs:range [ owl:oneOf () ]"), "error ontology-contradiction", /no value/],
    [
      term("rdfs:range xsd:byte") + on("hctl:Form", "ex:level", "owl:allValuesFrom xsd:string"),
      "error ontology-contradiction",
      /both/,
    ],
    [
      term('rdfs:range [ owl:oneOf ( "a" ) ] ; wotc:default "b" ; rdfs:domain hctl:Link'),
      "error ontology-default",
      /"b"/,
    ],
    ["ex:A rdfs:subClassOf ex:B . ex:B rdfs:subClassOf ex:A .", "error ontology-cycle", /ex:A → ex:B → ex:A/],
    ["ex:a rdfs:subPropertyOf ex:b . ex:b rdfs:subPropertyOf ex:a .", "error ontology-cycle", /property/],
    [`${term("")} ex:other rdfs:domain hctl:Form ; wotc:jsonName "level" .`, "error ontology-name-clash", /"ex:level"/],
    [`${term("rdfs:range [ owl:oneOf _:l ]")} _:l rdf:first 1 ; rdf:rest _:l .`, "error ontology-bad-value", /loops/],
    [`${term("rdfs:range _:u")} _:u owl:unionOf ( _:u xsd:string ) .`, "error ontology-bad-value", /itself/],
  ])("%s", (turtle, expected, message) => {
    const { findings } = build(turtle);
    expect(findings.map(brief)).toEqual([`2 ${expected}`]);
    expect(findings[0].message).toMatch(message);
  });
});
