/** Our reader of JSON-LD ontologies keeps places, and has to give the triples that jsonld.js gives. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import jsonld from "jsonld";
import { Parser, Writer } from "n3";
import canonize from "rdf-canonize";
import { expect, test } from "vitest";
import { parseSource } from "#src/compiler/read/parse-source.js";
import { ROOT } from "../support/cli.js";

const documentLoader = (url) => Promise.reject(new Error(`Tried to load ${url}`));
const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
const OWL = "http://www.w3.org/2002/07/owl#";

function termOf({ kind, value, datatype, language }) {
  if (kind === "literal")
    return { termType: "Literal", value, language, datatype: { termType: "NamedNode", value: datatype } };
  return value.startsWith("_:") ? { termType: "BlankNode", value: value.slice(2) } : { termType: "NamedNode", value };
}

async function expectSameTriples(document) {
  const { statements, findings } = parseSource({ file: "v.jsonld", content: JSON.stringify(document) }, 0);
  const quads = statements.map(({ subject, predicate, object }) => ({
    subject: termOf({ value: subject }),
    predicate: termOf({ value: predicate }),
    object: termOf(object),
    graph: { termType: "DefaultGraph", value: "" },
  }));
  const options = { algorithm: "RDFC-1.0", maxWorkFactor: 3 };
  const theirs = await canonize.canonize(await jsonld.toRDF(document, { documentLoader }), options);
  expect(findings).toEqual([]);
  expect(theirs).not.toBe("");
  expect(await canonize.canonize(quads, options)).toBe(theirs);
}

test.each(["wotsec", "mqv"])("%s.ttl, expanded, compacted and with terms of its own", async (name) => {
  const prefixes = {};
  const onPrefix = (prefix, { value }) => (prefixes[prefix] = value);
  const quads = new Parser().parse(readFileSync(join(ROOT, `ontology/${name}.ttl`), "utf8"), { onPrefix });
  const expanded = await jsonld.fromRDF(new Writer({ format: "N-Quads" }).quadsToString(quads), {
    format: "application/n-quads",
  });
  const terms = {
    "@vocab": RDFS,
    id: "@id",
    type: "@type",
    domain: { "@type": "@id", "@container": "@set" },
    range: { "@type": "@vocab" },
    values: { "@id": `${OWL}oneOf`, "@container": "@list" },
  };
  await expectSameTriples(expanded);
  for (const context of [prefixes, { ...prefixes, ...terms }])
    await expectSameTriples(await jsonld.compact(expanded, context, { documentLoader }));
});

test("reverse properties, maps, nesting, a base and a default language", () =>
  expectSameTriples({
    "@context": {
      "@version": 1.1,
      "@base": "https://vocab.example/ns",
      "@language": "en",
      rdfs: RDFS,
      defines: { "@reverse": "rdfs:isDefinedBy", "@context": { name: "rdfs:label" } },
      labels: { "@id": "rdfs:label", "@container": "@language" },
      byId: { "@id": "rdfs:seeAlso", "@container": "@id" },
      sample: { "@id": "rdfs:comment", "@type": "@json" },
      more: "@nest",
      dropped: null,
    },
    "@id": "",
    "@type": `${OWL}Ontology`,
    labels: { de: "Kiste", "@none": "box" },
    dropped: 1,
    more: { "rdfs:comment": ["Text", { "@value": "plain" }, 5, true], sample: { b: 1, a: [] } },
    byId: { "#Lid": { "@type": "rdfs:Class" } },
    defines: [{ "@id": "#Box", name: "Box", "@reverse": { "rdfs:domain": { "@id": "_:size" } } }],
    "@included": [{ "@id": "_:size", "rdfs:label": { "@set": ["size"] } }],
  }));
