import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compact, createValidator, expand } from "#src/index.js";
import { folderWith, wotc } from "../../support/cli.js";
import { bothResidues, essence, throughStore } from "../../support/judging/round-trip.js";
import { readCorpus, shared } from "../../support/shared.js";

const validator = await createValidator();
const samples = readdirSync(shared("opcua", "samples")).filter((file) => /\.json(ld)?$/.test(file));
const documents = [];
for (const row of [
  ...readCorpus(),
  ...samples.map((file) => ({
    file,
    text: readFileSync(shared("opcua", "samples", file), "utf8").replace(/^\ufeff/, ""),
  })),
]) {
  if ((await validator.validate(row.text)).valid) documents.push({ ...row, value: JSON.parse(row.text) });
}

test.each([{}, { defaults: true, resolve: true }])(
  "each valid document comes back from RDF, with %o",
  async (options) => {
    expect(documents.length).toBeGreaterThan(650);
    for (const { file, text, value } of documents) {
      const back = await compact((await expand(text, options)).quads);
      expect(
        back.documents.map((document) => essence(document)),
        file,
      ).toEqual([essence(value)]);
      expect((await validator.validate(back.documents[0])).valid, file).toBe(true);
    }
  },
);

test.each([{}, { defaults: true, resolve: true }])(
  "the members that are taken for sure to come back do, in the whole corpus, with %o",
  async (options) => {
    for (const { file, text } of readCorpus()) {
      const [usual, compared] = await bothResidues(text, options);
      expect(usual, file).toEqual(compared);
    }
  },
);

test.each([
  ["nquads", "application/n-quads", []],
  ["turtle", "application/trig", ["--named-graphs"]],
])("all of them come back from one %s file that has been through Oxigraph", (format, mediaType, flags) => {
  const stream = documents.map(({ value }) => JSON.stringify(value)).join("\n");
  const expanded = wotc(["expand", "-", "--format", format, ...flags], { input: stream });
  expect(expanded.status).toBe(0);
  const folder = folderWith({ "all.nq": throughStore(expanded.stdout, mediaType) });
  const { status, stdout } = wotc(["compact", join(folder, "all.nq")]);
  expect(status).toBe(0);
  const sorted = (value) =>
    JSON.stringify(essence(value), (_, each) =>
      each?.constructor === Object
        ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
        : each,
    );
  expect(stdout.trim().split("\n").map(JSON.parse).map(sorted).sort()).toEqual(
    documents.map(({ value }) => sorted(value)).sort(),
  );
});
