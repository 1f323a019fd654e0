/** The quick look at each member, against compacting the whole graph and comparing. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { faultyThing, seeded, validThing } from "../../../support/inputs/arbitrary.js";
import { bothResidues } from "../../../support/judging/round-trip.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";

async function expectSame(document, options = {}) {
  const [usual, compared] = await bothResidues(JSON.stringify(document), options);
  expect(usual).toEqual(compared);
}

const withTerms = (terms, members) => thing({ "@context": [TD_CONTEXT, terms], ...members });
const withSchema = (schema) => thing({ schemaDefinitions: { a: schema } });

test("both ways give one graph for random documents and faults", { tags: ["slow"] }, () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(validThing, faultyThing), fc.boolean(), (document, adds) =>
      expectSame(document, { defaults: adds, resolve: adds }),
    ),
    seeded(150),
  ),
);

test.each([
  ["a member named like the root's type", thing({ Thing: 1, "@type": "Thing" })],
  ["a member named like a supplied prefix", thing({ "modv:": 1, "modv:a": 2 })],
  ["two names of one predicate", withTerms({ label: "td:title" }, { label: "Other" })],
  ["an IRI that reads as a prefixed name", withTerms({ a: "b:x", c: "https://c.example/" }, { a: 1, "c:d": 2 })],
  ["an alias of @type", withTerms({ kind: "@type" }, { kind: "Lamp", "@type": "Light" })],
  ["an alias of @id", withTerms({ uri: "@id" }, { uri: "urn:example:a" })],
  ["a prefixed id", withTerms({ ex: "https://example.org/" }, { id: "ex:a" })],
  ["a type that is also a value of type", withSchema({ "@type": "StringSchema", type: "number" })],
  ["an array of one", withSchema({ items: [{}], vendor: [1], required: ["a"], "@type": ["A"] })],
  ["one value for an array", withSchema({ required: "a", oneOf: {} })],
  ["a set with a repeat", withSchema({ required: ["a", "a"], "@type": ["A", "A"] })],
  ["nested and empty arrays", withSchema({ required: [["a"]], oneOf: [[{}], {}], properties: {}, items: [] })],
  ["tags that differ in case", thing({ titles: { en: "a", EN: "b" }, descriptions: { "de-ch": "c" } })],
  ["values that stores rewrite", thing({ created: "2024-01-02T03:04:05.50Z", n: 2 ** 60, m: 0.1 + 0.2, s: "\ud800" })],
  ["an object that is a list cell", withSchema({ items: { "rdf:first": 1 } })],
  ["an entry with an identifier", thing({ schemaDefinitions: { a: { "@id": "urn:example:a" }, b: { "@id": "#b" } } })],
])("both ways give one graph for %s", (_, document) => expectSame(document));
