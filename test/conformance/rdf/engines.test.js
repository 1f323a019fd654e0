import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "#src/base/findings/limits.js";
import { readDocument } from "#src/base/json/read-document.js";
import { createValidator, expand } from "#src/index.js";
import { loadSetup } from "#src/io/load-setup.js";
import { expandDocument } from "#src/things/rdf/expand/expand.js";
import { canonical, jsonLdJudge } from "../../support/judging/judges.js";
import { readCorpus, shared } from "../../support/shared.js";

const samples = readdirSync(shared("opcua", "samples")).filter((file) => /\.json(ld)?$/.test(file));
const documents = [
  ...readCorpus(),
  ...samples.map((file) => ({ file, text: readFileSync(shared("opcua", "samples", file), "utf8") })),
];

test("both engines give the same findings", async () => {
  const [compiled, reference] = [await createValidator(), await createValidator({ engine: "reference" })];
  for (const { file, text } of documents)
    expect(await reference.validate(text), file).toEqual(await compiled.validate(text));
});

test("both engines give isomorphic graphs", async () => {
  const options = { defaults: true, resolve: true };
  const compiled = [];
  for (const { text } of documents) compiled.push(await expand(text, options));
  for (const [index, { file, text }] of documents.entries()) {
    const { quads, findings } = await expand(text, { ...options, engine: "reference" });
    expect(findings, file).toEqual(compiled[index].findings);
    expect(await canonical(quads), file).toBe(await canonical(compiled[index].quads));
  }
});

test("at least 98% of the corpus takes the compiled path", async () => {
  const [setup, corpus] = [await loadSetup({}), readCorpus()];
  let compiled = 0;
  for (const { file, text } of corpus) {
    const { engine } = await expandDocument(setup, readDocument(text, { file }, DEFAULT_LIMITS).document, {});
    if (engine === "compiled") compiled++;
  }
  console.log(`${compiled} of ${corpus.length} documents take the compiled path.`);
  expect(compiled / corpus.length).toBeGreaterThanOrEqual(0.98);
});

test("--plain with the published context gives the graph of jsonld.js", async () => {
  const path = shared("w3c", "published", "td-context-1.1.jsonld");
  const toRdf = jsonLdJudge(readFileSync(path, "utf8"));
  const map = { "https://www.w3.org/2022/wot/td/v1.1": path, "https://www.w3.org/2019/wot/td/v1": path };
  let compared = 0;
  for (const { file, text } of readCorpus().filter(
    ({ kind, publishedSchema }, index) => kind === "td" && publishedSchema === "accepts" && index % 4 === 0,
  )) {
    const theirs = await toRdf(JSON.parse(text)).catch(() => undefined);
    const ours = await expand(text, { plain: true, map });
    if (!theirs) continue;
    compared++;
    expect(await canonical(ours.quads), file).toBe(await canonical(theirs));
  }
  expect(compared).toBeGreaterThan(100);
});
