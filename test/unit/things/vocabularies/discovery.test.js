import { describe, expect, test } from "vitest";
import { compact, compile, createValidator, expand } from "#src/index.js";
import { DISCOVERY } from "../../../support/inputs/check-cases.js";
import { findingsOf } from "../../../support/findings.js";
import { context } from "../../../support/model.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";
import { ontology } from "../../../support/inputs/turtle.js";

const registration = { created: "2026-03-01T09:30:00Z", ttl: 60 };
const served = (members, url = DISCOVERY) => thing({ "@context": [TD_CONTEXT, url], registration, ...members });

test.each([
  [served(), []],
  [served({}, "https://w3c.github.io/wot-discovery/context/discovery-context.jsonld"), []],
  [
    served({ registration: { expires: "2026-03-01T09:30:00", ttl: "long" } }),
    ["error tdd-absolute-time /registration/expires", "error tdd-registrationinfo-vocab-ttl /registration/ttl"],
  ],
  [served({ registration: { expire: "soon" } }), ["warning term-misspelt /registration/expire"]],
  [thing({ registration }), ["error tdd-context-injection /registration"]],
  [thing({ registration: "AB-123", ttl: 3, total: 1 }), []],
  [served({}, { registration: "https://cars.example/plate" }), []],
  [{ "@context": DISCOVERY, "@type": "ThingCollection", members: [] }, ["error td-class-type"]],
])("Discovery's terms hold under its context: %#", async (document, expected) => {
  expect(await findingsOf(document)).toEqual(expected);
});

test("in RDF they are in its namespace, and come back with the context", async () => {
  const document = served({ "@type": "ThingDirectory" });
  const { quads, findings } = await expand(document);
  const iris = quads.flatMap(({ predicate, object }) => [predicate.value, object.value]);
  const own = iris.filter((iri) => iri.startsWith(`${DISCOVERY}-ontology#`)).map((iri) => iri.split("#")[1]);
  expect([findings, own.sort()]).toEqual([[], ["ThingDirectory", "dateCreated", "hasRegistrationInformation", "ttl"]]);
  expect((await compact(quads)).documents).toEqual([document]);
  const bare = quads.filter(({ predicate }) => !predicate.value.endsWith("#verbatim"));
  expect((await compact(bare)).documents).toEqual([document]);
});

describe("a user's extension with a context of its own", () => {
  const TURTLE = `ex:Stamp a owl:Class . ex:hasStamp a owl:ObjectProperty ; rdfs:domain td:Thing ; rdfs:range ex:Stamp .
    ex:age a owl:DatatypeProperty ; rdfs:domain ex:Stamp ; rdfs:range xsd:unsignedInt .`;
  const given = context({ stamp: { "@id": "ex:hasStamp", "@context": { age: "ex:age" } } });
  const stamped = (entry, members) => thing({ "@context": [TD_CONTEXT, entry], ...members });

  test("is read by that context, and also with the prefix", async () => {
    const validator = await createValidator({ vocab: [ontology(TURTLE), given] });
    const pointers = async (document) => (await validator.validate(document)).findings.map(({ pointer }) => pointer);
    const entry = JSON.parse(given.content)["@context"];
    expect(await pointers(stamped(entry, { stamp: { age: "old" } }))).toEqual(["/stamp/age"]);
    expect(await pointers(stamped(entry, { "ex:stamp": { "ex:age": "old" } }))).toEqual(["/ex:stamp/ex:age"]);
    expect(await pointers(thing({ stamp: { age: 4 } }))).toEqual(["/stamp"]);
    const { files } = await compile({ files: [ontology(TURTLE), given] });
    expect(files["html/tables/ex.html"]).toContain("<code>age</code>");
    expect(JSON.parse(files["context/ex.jsonld"])["@context"].stamp["@id"]).toMatch(/#hasStamp$/);
  });

  test("needs no download if its Turtle names the URL", async () => {
    const header =
      '<https://binding.example/ns> a owl:Ontology ; wotc:unprefixed true ; wotc:context "https://binding.example/c" .';
    const document = stamped("https://binding.example/c", { hasStamp: { age: -1 } });
    expect(await findingsOf(document, { vocab: [ontology(header + TURTLE)] })).toEqual([
      "error ex-vocab-age--Stamp /hasStamp/age",
    ]);
  });
});
