import { describe, expect, test } from "vitest";
import { build, buildClean, context, EX } from "../../../support/model.js";

const BOX = 'ex:Box a owl:Class ; rdfs:comment "Own." . ex:size rdfs:domain ex:Box ; rdfs:range xsd:byte .';
const ALONE = { bundled: false };
const shape = (ofNode, ofProperty = "") =>
  `ex:BoxShape sh:targetClass ex:Box ; sh:property [ sh:path ex:size ; ${ofProperty} ] ; ${ofNode} .`;

test("a shape in a later file describes its class, and the ontology's words are kept", () => {
  const box = buildClean([BOX, shape('skos:definition "Shaped." ; sh:order 2')], ALONE).classOf("Box");
  expect(box).toMatchObject({ description: "Shaped.", comment: { text: "Own." }, sections: [{ order: 2 }] });
});

test("a shape in the same file introduces the section", () => {
  const box = buildClean(BOX + shape('skos:definition "Shaped." ; skos:scopeNote "B." , "A."'), ALONE).classOf("Box");
  expect(box).toMatchObject({
    description: "Own.",
    sections: [{ introduction: { text: "Shaped." }, notes: [{ text: "B." }, { text: "A." }] }],
  });
});

test("a property shape's note goes with its row", () => {
  const { member } = buildClean(BOX + shape("", 'skos:scopeNote "Mind."'), ALONE);
  expect(member("Box", "ex:size").notes).toMatchObject([{ text: "Mind." }]);
});

test("a binding's shape speaks for the binding's section, and not for the class's own", () => {
  const { classOf } = buildClean(
    [
      '@prefix core: <urn:core#> . core:Form a owl:Class ; rdfs:comment "Core." ; wotc:takesBindings true .',
      'ex:lane rdfs:range xsd:byte . [] sh:targetClass <urn:core#Form> ; sh:property [ sh:path ex:lane ] ; skos:scopeNote "Ours." .',
    ],
    ALONE,
  );
  expect(classOf("Form").sections).toMatchObject([{ vocabulary: "ex", notes: [{ text: "Ours." }] }]);
});

test.each([
  [shape("", 'skos:editorialNote "To do."'), "No table or page shows this skos:editorialNote"],
  [shape("", 'skos:definition "A." ; sh:description "B."'), "No table or page shows this sh:description"],
  [
    shape("", 'sh:or ( [ sh:datatype xsd:byte ; skos:scopeNote "Deep." ] )'),
    "No table or page shows this skos:scopeNote",
  ],
  [shape('sh:order "first"'), "one sh:order, which is a number"],
])("%s gets a warning", (turtle, message) => {
  expect(build(BOX + turtle, ALONE).findings).toMatchObject([
    { severity: "warning", rule: "ontology-ignored", message: expect.stringContaining(message) },
  ]);
});

describe("the rows of keywords", () => {
  const CONTEXT = context({ "@vocab": EX, id: "@id", size: "ex:size" });

  test.each([
    ["id", 'ex:id rdfs:domain ex:Box ; rdfs:comment "Theirs." .'],
    ["id", 'ex:key a rdf:Property ; rdfs:label "@id" ; rdfs:comment "Theirs." .'],
    ["@context", 'ex:names a rdf:Property ; rdfs:label "@context" ; rdfs:comment "Theirs." .'],
    ["@type", '[] sh:targetClass ex:Box ; sh:property [ sh:path rdf:type ; skos:definition "Theirs." ] .'],
  ])("have the sources' wording for %s from %s", (name, turtle) => {
    const { classOf, member } = buildClean([BOX + turtle, CONTEXT], ALONE);
    expect(member("Box", name).description).toBe("Theirs.");
    expect(
      classOf("Box")
        .members.map((each) => each.name)
        .sort(),
    ).toEqual(["@context", "@type", "id", "size"]);
  });

  test("can be put in order by name", () => {
    const { classOf } = buildClean([BOX + shape(""), CONTEXT, 'ex:Box wotc:order ( "size" "id" "@type" ) .'], ALONE);
    expect(classOf("Box").members.map(({ name }) => name)).toEqual(["size", "id", "@type", "@context"]);
  });
});
