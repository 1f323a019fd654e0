import { join } from "node:path";
import { expect, test } from "vitest";
import { createHandler } from "#src/cli/jobs/create-handler.js";
import { readInputs } from "#src/io/documents/inputs.js";
import { listingSplitter } from "#src/io/documents/split-listing.js";
import { DISCOVERY } from "../../support/inputs/check-cases.js";
import { folderWith, wotc } from "../../support/cli.js";
import { jsonLines, ndjson, thing } from "../../support/inputs/things.js";

const members = [
  thing({ id: "urn:example:1", title: 'A "members": [ ]' }),
  thing({ id: "urn:example:2", security: "gone" }),
];
const page = (more) => ({ "@context": DISCOVERY, "@type": "ThingCollection", members, ...more });
const pretty = (value) => JSON.stringify(value, null, 2);

/** Each report as its findings, each with the text that stands at its place. */
async function reportsOn(name, text, { size = 2 ** 24, content = text } = {}) {
  const handler = await createHandler({ command: "validate", options: {}, format: "json", formatOptions: {} });
  const reports = [];
  for await (const batch of readInputs(join(folderWith({ [name]: content }), name), size))
    reports.push(...jsonLines((await handler.handle(batch)).texts.join("")));
  const textAt = ({ line, column }) => text.split("\n")[line - 1].slice(column - 1, column + 5);
  return reports.map(({ findings }) => findings.map((finding) => `${finding.rule} ${textAt(finding)}`));
}

const REPORTS = [[], ['td-vocab-security--Thing "gone"']];

test.each([
  ["indented", "page.json", pretty(page())],
  ["on one line", "page.json", JSON.stringify(page())],
  ["with its type last", "page.json", pretty({ members, "@type": ["ThingCollection"] })],
])("a listing %s is read as the array of its members", async (_, name, text) => {
  expect(await reportsOn(name, text)).toEqual(REPORTS);
});

test("so is each page in NDJSON, and one in UTF-16", async () => {
  expect(await reportsOn("pages.ndjson", ndjson([page(), thing(), page()]))).toEqual([...REPORTS, [], ...REPORTS]);
  const text = pretty(page());
  expect((await reportsOn("page.json", text, { content: Buffer.from(`\ufeff${text}`, "utf16le") }))[1]).toEqual(
    REPORTS[1],
  );
});

test("a listing may be larger than any document", async () => {
  const reports = await reportsOn("page.json", pretty(page({ members: Array(600).fill(members).flat() })), {
    size: 100_000,
  });
  expect([reports.length, reports.at(-1)]).toEqual([1200, REPORTS[1]]);
});

test.each([pretty, JSON.stringify])("a fault around the members is found at its place", async (print) => {
  expect((await reportsOn("page.json", print(page({ total: "many" }))))[2]).toEqual([
    'discovery-vocab-total--ThingCollection "many"',
  ]);
  expect(await reportsOn("page.json", print(page({ members: "none" })))).toEqual([
    ['discovery-vocab-members--ThingCollection "none"'],
  ]);
});

test("a member should have an id, and a TD that only speaks of listings is a TD", async () => {
  expect((await reportsOn("page.json", pretty(page({ members: [thing()] })))).flat()).toEqual([
    "tdd-anonymous-td-identifier {",
  ]);
  expect(await reportsOn("td.json", pretty(thing({ title: "ThingCollection", members: [{}] })))).toEqual([[]]);
});

test("chunks may end anywhere", () => {
  const bytes = Buffer.from(pretty(page({ total: 2 })));
  const piecesBy = (size) => {
    const splitter = listingSplitter(10_000);
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
      bytes.subarray(at * size, (at + 1) * size),
    );
    return [...chunks.flatMap((chunk) => splitter.push(chunk)), ...splitter.end()].map((piece) => ({
      ...piece,
      content: Buffer.from(piece.content).toString(),
    }));
  };
  expect(piecesBy(bytes.length)).toHaveLength(3);
  for (const size of [1, 2, 7, 64]) expect(piecesBy(size)).toEqual(piecesBy(bytes.length));
});

test("documents on one line are told apart, and expand names the one that it leaves out", () => {
  const input = JSON.stringify([thing(), thing({ "@context": "https://other.example/" })]);
  const column = JSON.stringify(thing()).length + 3;
  const { stdout } = wotc(["validate", "-", "--format", "junit"], { input });
  expect(stdout.match(/(?<=<testcase name="[^"]*;):[\d:]+/g)).toEqual([":1:2", `:1:${column}`]);
  expect(wotc(["expand", "-"], { input }).stderr).toContain(`<stdin>:1:${column}: left out of the RDF`);
});
