/** The inputs of the W3C's JSON-LD to RDF tests, as parts of Thing Descriptions. */
import { readFileSync } from "node:fs";
import jsonld from "jsonld";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { compact, createValidator, expand } from "#src/index.js";
import { loadSetup } from "#src/io/load-setup.js";
import { canonical } from "../../support/judging/judges.js";
import { essence } from "../../support/judging/round-trip.js";
import { shared } from "../../support/shared.js";
import { TD_CONTEXT, thing } from "../../support/inputs/things.js";

// JSON text has no negative zero.
const read = (path) =>
  JSON.parse(readFileSync(shared("suites", "json-ld", path), "utf8"), (_, value) => (value === 0 ? 0 : value));
/** Its input is in the suite for expansion, which the reference material lacks. */
const EXCLUDED = ["#ter56"];
const cases = read("toRdf-manifest.jsonld")
  .sequence.filter((entry) => !EXCLUDED.includes(entry["@id"]))
  .map((entry) => ({ id: entry["@id"], input: read(entry.input) }));
const [validator, { context }] = [await createValidator(), await loadSetup({})];
const MEMBER = "urn:example:part";
const OWN = Object.keys(thing());

/** Each gives the TD, or nothing if the input does not fit there. */
const EMBEDDINGS = {
  "as the value of a member": (input) => thing({ [MEMBER]: input }),
  "with its context in the TD's": (input) => {
    const { "@context": own, ...body } = Array.isArray(input) ? {} : input;
    const entries = [own ?? []].flat();
    // A TD's context has no null, and a URL would have to be loaded.
    const fits = entries.length > 0 && entries.every((entry) => entry?.constructor === Object);
    return fits ? thing({ "@context": [TD_CONTEXT, ...entries], [MEMBER]: body }) : undefined;
  },
};

const processor = jsonld();
async function documentLoader(url) {
  if (url !== TD_CONTEXT) throw new Error("No other context is available.");
  return { documentUrl: url, document: { "@context": structuredClone(context) }, tag: "static" };
}

/** Undefined if jsonld.js refuses the document, or writes what is no RDF. */
async function judged(document) {
  try {
    const text = await processor.toRDF(document, { documentLoader, base: null, format: "application/n-quads" });
    // It may write a triple twice.
    return await canonical(new Parser({ format: "N-Quads" }).parse([...new Set(text.split("\n"))].join("\n")));
  } catch {
    return undefined;
  }
}

const isAdded = ({ predicate, object }) =>
  predicate.value.startsWith("urn:wot-compiler:ns#") || object.value === "https://www.w3.org/2019/wot/td#Thing";

/** "same", "warned", or else what is wrong with the expansion. */
async function outcome(document, expected, plain) {
  const { quads, findings } = await expand(document, { plain });
  // The context of a test may also spoil the TD's own members.
  if (findings.some(({ pointer }) => [MEMBER, ...OWN].includes(pointer.split("/")[1]))) return "warned";
  if (findings.length > 0) return `a finding without its place: ${findings[0].message}`;
  if (expected === undefined) return "no finding, though jsonld.js refuses it";
  return (await canonical(quads.filter((quad) => !isAdded(quad)))) === expected ? "same" : "another graph";
}

describe.each(Object.entries(EMBEDDINGS))("%s", (_, embed) => {
  const documents = cases.flatMap(({ id, input }) => (embed(input) ? [{ id, document: embed(input) }] : []));

  test("each gives the graph of jsonld.js, or a finding at the place", async () => {
    const outcomes = [];
    for (const { id, document } of documents) {
      const expected = await judged(document);
      for (const plain of [false, true]) outcomes.push({ id, plain, is: await outcome(document, expected, plain) });
    }
    expect(outcomes.filter(({ is }) => is !== "same" && is !== "warned")).toEqual([]);
    // A warning for everything would pass as well.
    expect(outcomes.filter(({ is }) => is === "same").length).toBeGreaterThan(300);
  });

  test("each can be validated, and comes back from RDF", async () => {
    const lost = [];
    for (const { id, document } of documents) {
      await validator.validate(document);
      const { documents: back } = await compact((await expand(document)).quads);
      try {
        expect(back.map((each) => essence(each))).toEqual([essence(document)]);
      } catch {
        lost.push(id);
      }
    }
    expect(lost).toEqual([]);
  });
});
