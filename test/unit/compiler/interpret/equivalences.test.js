import { expect, test } from "vitest";
import { listedIn } from "#src/compiler/model/model-index.js";
import { buildClean } from "../../../support/model.js";

const BOX = "ex:Box a owl:Class . ex:size rdfs:domain ex:Box ; rdfs:range xsd:byte .";
const alone = (turtle) => buildClean(`${BOX} ${turtle}`, { bundled: false });

test.each([
  "ex:Crate owl:equivalentClass ex:Box .",
  "ex:Box owl:equivalentClass ex:Crate .",
  "ex:Box owl:equivalentClass ex:Crate . ex:Crate owl:equivalentClass ex:Box .",
  "ex:Crate owl:equivalentClass ex:Case . ex:Case a owl:Class ; owl:equivalentClass ex:Box .",
])("classes share their terms after %s", (turtle) => {
  const { member } = alone(`ex:Crate a owl:Class . ex:slats rdfs:domain ex:Crate . ${turtle}`);
  for (const name of ["Box", "Crate"])
    expect([member(name, "ex:size")?.name, member(name, "ex:slats")?.name]).toEqual(["ex:size", "ex:slats"]);
});

test("a class that equals an intersection is below its parts", () => {
  const { member } = alone(`ex:Full a owl:Class ;
    owl:equivalentClass [ a owl:Class ; owl:intersectionOf ( ex:Box [ owl:onProperty ex:size ; owl:cardinality 1 ] ) ] .`);
  expect([member("Box", "ex:size").assignment, member("Full", "ex:size").assignment]).toEqual([
    "optional",
    "mandatory",
  ]);
});

test("an equivalent that no file defines is only shown", () => {
  expect(alone("ex:Box owl:equivalentClass <urn:other:Box> .").classOf("Box").annotations).toMatchObject([
    { value: "urn:other:Box" },
  ]);
});

test.each(["ex:bulk owl:equivalentProperty ex:size .", "ex:size owl:equivalentProperty ex:bulk ."])(
  "a property takes the domain and range that it lacks after %s",
  (turtle) => {
    expect(alone(`ex:bulk a rdf:Property . ${turtle}`).member("Box", "ex:bulk").types).toMatchObject([
      { maximum: 127 },
    ]);
  },
);

const SIDES = "ex:Left a owl:Class . ex:Right a owl:Class . ex:Side a owl:Class .";
test.each([
  ["ex:Side", "ex:Side owl:unionOf ( ex:Left ex:Right ) .", ["named"]],
  ["ex:Side", "ex:Side owl:disjointUnionOf ( ex:Left ex:Right ) .", ["named"]],
  ["ex:Side", "ex:Side owl:equivalentClass [ a owl:Class ; owl:unionOf ( ex:Left ex:Right ) ] .", ["named"]],
  [
    "ex:Hand",
    "ex:Side owl:unionOf ( ex:Left ex:Right ) . ex:Hand a owl:Class ; owl:equivalentClass ex:Side .",
    ["named"],
  ],
  ["[ owl:unionOf ( ex:Left ex:Right ) ]", "", ["class", "class", "named"]],
  ["ex:Side", "ex:Side owl:unionOf ( ex:Left ex:Right ) . ex:tilt rdfs:domain ex:Left .", ["class", "class"]],
  ["ex:Side", "ex:Side owl:unionOf ( ex:Left ex:Right ) . ex:tilt rdfs:domain ex:Side .", ["class", "class"]],
])("the range %s after %s holds %j", (range, turtle, kinds) => {
  const { types } = alone(`${SIDES} ${turtle} ex:side rdfs:domain ex:Box ; rdfs:range ${range} .`).member(
    "Box",
    "ex:side",
  );
  expect(types.map(({ kind }) => kind)).toEqual(kinds);
  expect(listedIn(types)).toEqual(kinds.includes("named") ? ["Left", "Right"] : []);
});
