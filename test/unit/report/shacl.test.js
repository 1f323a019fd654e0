import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser, Store } from "n3";
import { expect, test } from "vitest";
import { ROOT } from "../../support/cli.js";
import { onThing, shapesFiles } from "../../support/inputs/policies.js";
import { printed } from "../../support/reports.js";
import { TD_CONTEXT, thing } from "../../support/inputs/things.js";

const SH = "http://www.w3.org/ns/shacl#";
const TD = "https://www.w3.org/2019/wot/td#";
const withSite = (members) => thing({ "@context": [TD_CONTEXT, { site: "urn:site:" }], ...members });

/** The results of shapes, each as its terms by the local names of their properties. */
async function resultsOf(inputs, shapes) {
  const store = new Store(new Parser().parse(await printed("turtle", inputs, { options: { shapes } })));
  const said = (subject) =>
    Object.fromEntries(store.getQuads(subject).map(({ predicate, object }) => [predicate.value.split("#")[1], object]));
  const results = store.getObjects(null, `${SH}result`).map(said);
  return Object.assign(
    results.filter(({ sourceConstraintComponent }) => sourceConstraintComponent.value.startsWith(SH)),
    { said },
  );
}

test("a result has the node that was checked for its focus, and the offending value", async () => {
  const path = (name) => join(ROOT, "test/fixtures/policies/shacl-report", name);
  const [result] = await resultsOf({ a: readFileSync(path("td.json"), "utf8") }, [path("policy.ttl")]);
  expect([result.focusNode, result.resultPath, result.value, result.pointer].map(({ id }) => id)).toEqual([
    "urn:x:1",
    `${TD}title`,
    '"T"',
    '"/title"',
  ]);
});

test("so has a result of the generated shapes", async () => {
  const document = thing({ id: "urn:x:1", created: "today", links: [{}] });
  const [created, link] = await resultsOf({ a: document });
  expect([created.focusNode.id, created.value.value]).toEqual(["urn:x:1", "today"]);
  expect([link.focusNode.termType, link.value]).toEqual(["BlankNode", undefined]);
});

test("a blank node is one node in its document's results, and in no other's", async () => {
  const shapes = shapesFiles(":site sh:targetClass td:Thing ; sh:nodeKind sh:IRI ; sh:in ()");
  const inputs = [1, 900].map((column) => ({
    file: "a",
    content: thing({ id: undefined }),
    start: { line: 1, column },
  }));
  const results = await resultsOf(inputs, shapes);
  const labels = results.flatMap(({ focusNode, value }) => [focusNode.id, value.id]);
  expect(labels).toEqual([...Array(4).fill(labels[0]), ...Array(4).fill(labels[4])]);
  expect([labels[0].slice(0, 2), new Set(labels).size]).toEqual(["_:", 2]);
});

test("values keep their language, datatype and text, and a path its structure", async () => {
  const values = [{ "@value": 'a"\n\u001b', "@language": "de" }, 1.5, { "@id": "urn:x:a%20b" }];
  const shapes = shapesFiles(onThing("sh:path [ sh:oneOrMorePath :p ] ; sh:in ()"));
  const results = await resultsOf({ a: withSite({ "site:p": values }) }, shapes);
  expect(results.map(({ value }) => value.id).sort()).toEqual([
    '"1.5E0"^^http://www.w3.org/2001/XMLSchema#double',
    '"a"\n\u001b"@de',
    "urn:x:a%20b",
  ]);
  expect(results.said(results[0].resultPath).oneOrMorePath.id).toBe("urn:site:p");
});

test.each([
  ["sh:closed true", { "site:password": "Zq7Zq7" }],
  ["sh:closed true", { "site:password": ["Zq7Zq7", { "@value": "Zq7", "@type": "site:t" }] }],
  ["sh:closed true", { base: "https://me:Zq7Zq7@a.example/", "site:header": "Bearer Zq7Zq7Zq7" }],
  ["sh:closed true", { "@context": [TD_CONTEXT, { password: "urn:site:p" }], password: "Zq7Zq7" }],
  ["sh:nodeKind sh:Literal", { id: "https://a.example/?api_key=Zq7Zq7" }],
  ["sh:property [ sh:path td:title ; sh:equals :apiKey ]", { "site:apiKey": "Zq7Zq7" }],
  ["sh:targetObjectsOf :token ; sh:minLength 99", { "site:token": "Zq7Zq7" }],
])("under %s, the secret in %j is masked", async (constraints, members) => {
  const shapes = shapesFiles(`:site sh:targetClass td:Thing ; ${constraints}`);
  const text = await printed("turtle", { a: withSite(members) }, { options: { shapes } });
  expect(text).toMatch(/sh:value .*\*{4}/);
  expect(text).not.toContain("Zq7");
});
