/** The W3C's test suite of SHACL Core, through the reader of a policy's shapes and both engines. */
import { readdirSync, readFileSync } from "node:fs";
import { Parser, Store, Writer } from "n3";
import { describe, expect, test } from "vitest";
import { fromQuads } from "#src/things/jsonld/quads.js";
import { compilePolicyShapes } from "#src/things/shacl/policy/compiled-engine.js";
import { DataGraph } from "#src/things/shacl/policy/data-graph.js";
import { readPolicyShapes } from "#src/things/shacl/policy/read/read-shapes.js";
import { referencePolicyShapes } from "#src/things/shacl/policy/reference-engine.js";
import { shared } from "../../support/shared.js";

const SH = "http://www.w3.org/ns/shacl#";
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
const SHT = "http://www.w3.org/ns/shacl-test#";
const BASE = "http://suite.example/";

/** The tests whose shapes are refused on purpose, each with the words of the refusal. */
const EXCLUDED = {
  // Its data is its shapes graph too, and has a property that only a draft of SHACL had.
  "property/qualifiedValueShape-001": "sh:nodeShape is not SHACL Core",
};

const ENGINES = { compiled: ({ shapes }) => compilePolicyShapes(shapes), reference: referencePolicyShapes };

const read = (name) =>
  new Store(new Parser({ baseIRI: BASE + name }).parse(readFileSync(shared("suites", "shacl-core", name), "utf8")));
const one = (store, subject, predicate) => store.getObjects(subject, predicate, null)[0];

/** A graph of a test. A file may hold the test's own description as well, whose report is no shape. */
function quadsOf(iri) {
  const store = read(iri.value.slice(BASE.length));
  const report = new Set(store.getObjects(null, `${MF}result`, null));
  for (const term of report) {
    const quads = store.getQuads(term, null, null, null);
    store.removeQuads(quads);
    for (const { predicate, object } of quads) if (predicate.value === `${SH}result`) report.add(object);
  }
  return store.getQuads();
}

const CASES = readdirSync(shared("suites", "shacl-core"), { recursive: true })
  .filter((name) => name.endsWith(".ttl"))
  .sort()
  .flatMap((name) => {
    const store = read(name.replaceAll("\\", "/"));
    return store
      .getSubjects(`${RDF}type`, `${SHT}Validate`, null)
      .map((entry) => ({ name: entry.value.slice(BASE.length), store, entry }));
  });

/** Blank nodes are all alike here, since each reading of a file has its own. */
const ofRdf = (term) => {
  if (term?.termType === "Literal") return `"${term.value}"^^${term.datatype.value}@${term.language}`;
  return term?.termType === "BlankNode" ? "" : term?.value;
};
const ofOurs = (term) =>
  term?.kind === "literal" ? `"${term.value}"^^${term.datatype}@${term.language}` : term?.value;

function pathIn(store, term) {
  if (term?.termType !== "BlankNode") return term?.value;
  const items = (cell) =>
    cell.value === `${RDF}nil`
      ? []
      : [pathIn(store, one(store, cell, `${RDF}first`)), ...items(one(store, cell, `${RDF}rest`))];
  if (one(store, term, `${RDF}first`)) return { kind: "sequence", parts: items(term) };
  const [{ predicate, object }] = store.getQuads(term, null, null, null);
  const kind = predicate.value.slice(SH.length, -"Path".length);
  return kind === "alternative" ? { kind, parts: items(object) } : { kind, part: pathIn(store, object) };
}

const sorted = (results) => results.map((result) => JSON.stringify(result)).sort();

function expectedOf({ store, entry }) {
  return store.getObjects(one(store, entry, `${MF}result`), `${SH}result`, null).map((result) => {
    const said = (name) => one(store, result, SH + name);
    return {
      focus: ofRdf(said("focusNode")),
      path: pathIn(store, said("resultPath")),
      value: ofRdf(said("value")),
      shape: ofRdf(said("sourceShape")),
      component: said("sourceConstraintComponent").value,
      severity: said("resultSeverity").value,
    };
  });
}

function resultsOf({ name, store, entry }, engine) {
  const graphOf = (role) => quadsOf(one(store, one(store, entry, `${MF}action`), SHT + role));
  const content = new Writer({ format: "N-Triples" }).quadsToString(graphOf("shapesGraph"));
  const site = readPolicyShapes([{ file: name, content }]);
  const data = new DataGraph([...fromQuads(graphOf("dataGraph")).values()]);
  return ENGINES[engine](site)(data, Infinity).map(({ focus, path, value, shape, component }) => ({
    focus: ofOurs(focus),
    path,
    value: ofOurs(value),
    shape: ofRdf(shape.term),
    component: `${SH}${component}ConstraintComponent`,
    severity: site.graph.values(shape.term, "severity")[0]?.value ?? `${SH}Violation`,
  }));
}

test("the whole suite is there, and has each test that is excluded", () => {
  expect(CASES).toHaveLength(98);
  expect(CASES.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(EXCLUDED)));
});

describe.each(Object.keys(ENGINES))("the %s engine", (engine) => {
  test.each(CASES.map((each) => [each.name, each]))("%s", (name, each) => {
    if (name in EXCLUDED) expect(() => resultsOf(each, engine)).toThrow(EXCLUDED[name]);
    else expect(sorted(resultsOf(each, engine))).toEqual(sorted(expectedOf(each)));
  });
});
