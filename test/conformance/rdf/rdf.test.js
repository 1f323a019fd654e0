/** The RDF mapping against the published context and bindings. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Writer } from "n3";
import { expect, test } from "vitest";
import { compact, createValidator, expand } from "#src/index.js";
import { TD_CONTEXT, thing } from "../../support/inputs/things.js";
import { folderWith, ROOT, wotc } from "../../support/cli.js";
import { jsonLdJudge } from "../../support/judging/judges.js";
import { readCorpus, shared } from "../../support/shared.js";

const contextIn = (path) => JSON.parse(readFileSync(path, "utf8"))["@context"];
const ours = contextIn(join(ROOT, "dist/generated/context/td.jsonld"));
const published = contextIn(shared("w3c", "published", "td-context-1.1.jsonld"));

/** The places of a document, each as the members that lead to it. */
const PLACES =
  `version links forms forms/response forms/additionalResponses securityDefinitions securityDefinitions/scheme
  schemaDefinitions uriVariables properties properties/type properties/forms properties/forms/op properties/properties
  properties/items properties/oneOf properties/uriVariables actions actions/input actions/output actions/forms
  actions/uriVariables events events/data events/dataResponse events/subscription events/cancellation events/forms
  events/uriVariables`.split(/\s+/);

/** What each term means at a place, with its IRIs spelt out. */
function meaningsAt(context, place) {
  const steps = place.split("/").filter(Boolean);
  const scope = steps.reduce((outer, step) => ({ ...outer, ...outer[step]?.["@context"] }), context);
  const spelt = (value) =>
    String(value).replace(/^(\w+):(?!\/\/)/, (all, prefix) =>
      typeof scope[prefix] === "string" ? scope[prefix] : all,
    );
  const meaning = (definition) =>
    Object.entries(typeof definition === "string" ? { "@id": definition } : definition)
      .filter(([keyword]) => keyword !== "@context")
      .map(([keyword, value]) => `${keyword} ${spelt(value)}`)
      .sort()
      .join();
  return new Map(Object.entries(scope).map(([term, definition]) => [term, meaning(definition)]));
}

function differingTerms() {
  const [mine, theirs] = [ours, published].map((context) => ["", ...PLACES].map((place) => meaningsAt(context, place)));
  const terms = new Set([...mine, ...theirs].flatMap((meanings) => [...meanings.keys()]));
  // A term that one context merely defines in more places than the other reads the same wherever it belongs.
  return [...terms].filter((term) => {
    const pairs = mine.flatMap((meanings, index) =>
      meanings.has(term) && theirs[index].has(term) ? [[meanings.get(term), theirs[index].get(term)]] : [],
    );
    return pairs.length === 0 || pairs.some(([a, b]) => a !== b);
  });
}

test("the page on RDF names every term that differs from the published context", () => {
  const page = readFileSync(join(ROOT, "docs/rdf.md"), "utf8");
  const section = page.split(/^## /m).find((text) => text.startsWith("Differences from the published context"));
  const terms = differingTerms();
  expect(terms).toEqual(expect.arrayContaining(["securityDefinitions", "enum", "propertiesKey", "license"]));
  expect(terms.filter((term) => !section.includes(`\`${term}\``))).toEqual([]);
});

test("what plain jsonld.js makes of valid TDs with the published context is valid too", async () => {
  const [toRdf, validator] = [jsonLdJudge(JSON.stringify({ "@context": published })), await createValidator()];
  const files = {};
  for (const { text } of readCorpus().filter(({ kind }, index) => kind === "td" && index % 4 === 0)) {
    const quads = (await validator.validate(text)).valid && (await toRdf(JSON.parse(text)).catch(() => undefined));
    if (quads) files[`${Object.keys(files).length}.nq`] = new Writer({ format: "N-Quads" }).quadsToString(quads);
  }
  const names = Object.keys(files);
  const { stdout } = wotc(["validate", "--format", "json", ...names], { cwd: folderWith(files) });
  const reports = stdout.trim().split("\n").map(JSON.parse);
  expect(names.length).toBeGreaterThan(100);
  expect(reports.map(({ file, valid }) => [file, valid])).toEqual(names.map((name) => [name, true]));
});

test("the defaults of the Modbus binding go only to forms that use it", async () => {
  const vocab = ["ontology.ttl", "mapping.ttl", "context.jsonld"].map((file) => shared("w3c/bindings/modbus", file));
  const modv = "https://www.w3.org/2019/wot/modbus#";
  const forms = [
    { href: "modbus+tcp://plc.example/1/1", op: "readproperty", "modv:entity": "Coil" },
    { href: "https://plc.example/on", op: "readproperty" },
    { href: "coap://plc.example/on", op: "readproperty" },
  ];
  const document = thing({ "@context": [TD_CONTEXT, { modv }], properties: { on: { forms } } });
  const { quads } = await expand(document, { vocab, defaults: true });
  const about = (node, name) =>
    quads.filter(({ subject, predicate }) => subject.equals(node) && predicate.value.endsWith(name));
  const targetsWith = (name) =>
    quads
      .filter(({ subject, predicate }) => predicate.value.endsWith("#hasTarget") && about(subject, name).length > 0)
      .map(({ object }) => object.value);
  expect([targetsWith("modbus#function"), targetsWith("#methodName")]).toEqual([[forms[0].href], [forms[1].href]]);
  expect((await compact(quads, { vocab })).documents).toEqual([document]);
});
