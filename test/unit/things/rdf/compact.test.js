import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compact, createValidator, expand } from "#src/index.js";
import { createWriter } from "#src/things/rdf/expand/write.js";
import { seeded, sortedJson, validThing } from "../../../support/inputs/arbitrary.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";
import { ROOT, wotc } from "../../../support/cli.js";
import { essence, throughStore } from "../../../support/judging/round-trip.js";

const validator = await createValidator();
const comparable = (documents) => documents.map((document) => sortedJson(essence(document))).sort();
const nQuads = async (document, options) =>
  createWriter("nquads").document((await expand(JSON.stringify(document), options)).quads);

async function expectBack(documents, options) {
  const texts = await Promise.all(documents.map((document) => nQuads(document, options)));
  const back = await compact(throughStore(texts.join("")));
  expect(back.findings).toEqual([]);
  expect(comparable(back.documents)).toEqual(comparable(documents));
}

test("any valid document comes back from a store, with or without defaults and links", { tags: ["slow"] }, () =>
  fc.assert(
    fc.asyncProperty(validThing, fc.boolean(), fc.boolean(), async (document, defaults, resolve) => {
      expect(await validator.validate(JSON.stringify(document))).toMatchObject({ valid: true });
      await expectBack([document], { defaults, resolve });
    }),
    seeded(80),
  ),
);

test("any documents with different ids come back from one file of named graphs", () => {
  const documents = fc.uniqueArray(validThing, { minLength: 2, maxLength: 4, selector: ({ id }) => id });
  return fc.assert(
    fc.asyncProperty(documents, (many) => expectBack(many, { namedGraphs: true })),
    seeded(10),
  );
});

test("Things and models that mention each other come back one by one", () =>
  expectBack([
    thing({ id: "urn:example:a", peer: { "@id": "urn:example:b" }, model: { "@id": "urn:example:model" } }),
    thing({ id: "urn:example:b", peer: { "@id": "urn:example:a" } }),
    { "@context": TD_CONTEXT, "@type": "tm:ThingModel", id: "urn:example:model", title: "Model" },
  ]));

test.each([{ id: "urn:example:part" }, {}])("a Thing that another holds whole, with %j, is no document", (members) =>
  expectBack([thing({ part: { ...thing(members), "@context": {}, "@type": "Thing" } })]),
);

test("the order of the triples does not matter", async () => {
  const text = await nQuads(JSON.parse(readFileSync(join(ROOT, "examples/pump.td.json"), "utf8")));
  const reversed = text.split("\n").reverse().join("\n");
  expect(JSON.stringify(await compact(reversed))).toBe(JSON.stringify(await compact(text)));
});

test("a change to the triples shows, unless the member is kept verbatim", async () => {
  const text = await nQuads(thing({ description: "old", tags: ["old", "old"] }));
  const { documents } = await compact(text.replaceAll(' "old" .', ' "new" .'));
  expect(documents).toEqual([thing({ description: "new", tags: ["old", "old"] })]);
});

// Stores outlive releases, so these files are never made anew.
test.each(["expanded-1.0", "bindings-1.0", "vocabularies-1.1", "expanded-1.2"])(
  "the stored RDF %s still gives its documents",
  async (stem) => {
    const stored = (name) => readFileSync(join(ROOT, "test/fixtures", name), "utf8");
    const { documents, findings } = await compact(stored(`${stem}.nq`));
    expect(findings).toEqual([]);
    expect(comparable(documents)).toEqual(comparable(stored(`${stem}.ndjson`).trim().split("\n").map(JSON.parse)));
  },
);

test("a member that is named like a vocabulary's prefix comes back from its triples alone", async () => {
  const document = thing({ profile: "https://www.w3.org/2022/wot/profile/http-basic/v1" });
  const text = await nQuads(document);
  expect(text).not.toMatch(/#verbatim> .*profile/);
  expect((await compact(text)).documents).toEqual([document]);
});

test("a member that is named like a binding's prefix comes back, also from RDF that is older than the binding", async () => {
  const stored = (await nQuads(thing({ vendor: 1 }))).replace("td#vendor", "td#cov");
  expect((await compact(stored)).documents).toEqual([thing({ cov: 1 })]);
  await expectBack([thing({ cov: 1, "td:modv": 2, "@type": "mqv" })]);
});

test("the command prints one document indented, and several one a line", async () => {
  const [one, other] = [await nQuads(thing()), await nQuads(thing({ title: "B" }))];
  const single = wotc(["compact", "-"], { input: one }).stdout;
  expect(single).toMatch(/^\{\n {2}"@context"/);
  expect(JSON.parse(single)).toEqual(thing());
  const { status, stdout } = wotc(["compact", "-"], { input: one + other });
  expect([status, stdout.trim().split("\n").map(JSON.parse)]).toEqual([0, [thing(), thing({ title: "B" })]]);
});

test("a document that is compact already is refused as such", async () => {
  expect(await compact(JSON.stringify(thing()))).toMatchObject({
    valid: false,
    findings: [{ rule: "jsonld-invalid", message: expect.stringContaining("compact already") }],
  });
});

test("a binding's terms under a declared prefix give the triples that they always gave", async () => {
  const lines = (text) =>
    text
      .split("\n")
      .filter(
        (line) =>
          /modbus|modv:|mqtt#|coap-binding/.test(line) &&
          /<urn:example:(declared|no-delimiter|in-full|mqtt|coap)> \.$/.test(line),
      )
      .sort();
  const [documents, stored] = ["ndjson", "nq"].map((ending) =>
    readFileSync(join(ROOT, `test/fixtures/bindings-1.0.${ending}`), "utf8"),
  );
  const { stdout } = wotc(["expand", "-", "--named-graphs"], { input: documents });
  expect([lines(stdout).length > 10, lines(stdout)]).toEqual([true, lines(stored)]);
  expect(comparable((await compact(stdout)).documents)).toEqual(
    comparable(documents.trim().split("\n").map(JSON.parse)),
  );
});
