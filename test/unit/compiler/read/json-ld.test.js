import { expect, test } from "vitest";
import { lint } from "#src/index.js";
import { folderWith } from "../../../support/cli.js";
import { build, EX } from "../../../support/model.js";

const CONTEXT = {
  ex: EX,
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  domain: { "@id": "rdfs:domain", "@type": "@id" },
};
const source = (nodes, context = CONTEXT) => ({
  file: "ex.jsonld",
  content: `{"@context": ${JSON.stringify(context)}, "@graph": [\n${nodes.map((node) => JSON.stringify(node)).join(",\n")}]}`,
});
const BOX = { "@id": "ex:Box", "@type": "rdfs:Class" };

test("an ontology in JSON-LD gives terms under its prefix", () => {
  const { member, findings } = build(source([BOX, { "@id": "ex:size", domain: "ex:Box", "rdfs:comment": "Big." }]), {
    bundled: false,
  });
  expect([findings, member("Box", "ex:size").description]).toEqual([[], "Big."]);
});

test.each([
  [[BOX, { "@id": "ex:size", domain: "ex:Bxo" }], CONTEXT, { rule: "ontology-undefined-term", line: 3 }],
  [[{ ...BOX, colour: "red" }], CONTEXT, { rule: "ontology-ignored", line: 2, pointer: "/@graph/0/colour" }],
  [[BOX], ["https://vocab.example/context", CONTEXT], { rule: "context-syntax", severity: "error", line: 1 }],
  [[BOX, { "@id": 5, "@type": "ex:Box" }], CONTEXT, { rule: "context-syntax", severity: "error", line: 3 }],
])("a fault in %j under %j has its line", (nodes, context, finding) => {
  expect(build(source(nodes, context), { bundled: false }).findings).toMatchObject([finding]);
});

test("a folder's ontologies in JSON-LD are found, and its documents are not", async () => {
  const folder = folderWith({
    "ex.json": source([BOX]).content,
    "box.jsonld": { "@context": CONTEXT, "@type": "ex:Box" },
  });
  expect((await lint({ files: [folder], bundled: false })).map(({ file }) => file)).toEqual([`${folder}/ex.json`]);
});
