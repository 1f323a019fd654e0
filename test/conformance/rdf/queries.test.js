/** Runs the queries of docs/pipelines.md on the corpus in Oxigraph, and checks them against the JSON. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { createValidator, security } from "#src/index.js";
import { ROOT, wotc } from "../../support/cli.js";
import { essence } from "../../support/judging/round-trip.js";
import { readCorpus } from "../../support/shared.js";

const page = readFileSync(join(ROOT, "docs/pipelines.md"), "utf8");
const [prefixes, ...queries] = [...page.matchAll(/^```sparql\n([^]*?)^```$/gm)].map(([, text]) => text);

const validator = await createValidator();
const things = [];
for (const { text } of readCorpus()) {
  const { valid, kind } = await validator.validate(text);
  // Many TDs of the corpus have one id, or none.
  const document = valid && kind === "td" && { ...JSON.parse(text), id: `urn:example:${things.length}` };
  if (!document) continue;
  delete document["@id"];
  things.push({ document, rows: (await security(document)).rows });
}

const store = new Store();
const input = things.map(({ document }) => JSON.stringify(document)).join("\n");
store.load(wotc(["expand", "-", "--named-graphs", "--defaults", "--resolve"], { input }).stdout, {
  format: "application/n-quads",
});

const asked = new Set();
function ask(title, ...variables) {
  const query = queries.find((text) => text.startsWith(`# ${title}`));
  asked.add(query);
  const rows = store.query(prefixes + query);
  return rows.map((row) => variables.map((name) => row.get(name)?.value.replace(/.*\/wot\/\w+#/, "") ?? "").join(" "));
}
const distinct = (rows) => [...new Set(rows.map((row) => row.toLowerCase()))].sort();
const rowsWhere = (keep) =>
  things.flatMap(({ document, rows }) => rows.filter(keep).map((row) => ({ ...row, id: document.id })));

function isOpen({ scheme, oneOf, allOf }) {
  return scheme === "nosec" || (oneOf?.some(isOpen) ?? allOf?.every(isOpen) ?? false);
}

function schemesIn({ scheme, oneOf = [], allOf = [] }) {
  return [scheme, ...[...oneOf, ...allOf].flatMap(schemesIn)];
}

test("every operation reachable without authentication", () => {
  const expected = rowsWhere((row) => isOpen(row.security)).map(
    ({ id, affordance = "", op }) => `${id} ${affordance} ${op}`,
  );
  expect(expected.length).toBeGreaterThan(1000);
  expect(
    ask("Every operation reachable", "thing", "name", "operation")
      .map((row) => row.toLowerCase())
      .sort(),
  ).toEqual(expected.map((row) => row.toLowerCase()).sort());
});

test("passwords over plain HTTP", () => {
  const expected = rowsWhere((row) => row.href.startsWith("http:") && schemesIn(row.security).includes("basic"));
  expect(expected.length).toBeGreaterThan(0);
  expect(distinct(ask("Things that send", "thing"))).toEqual(distinct(expected.map(({ id }) => id)));
});

test("Things by protocol", () => {
  const counts = Object.fromEntries(ask("How many Things", "protocol", "things").map((row) => row.split(" ")));
  const speaking = (protocol) =>
    distinct(rowsWhere(({ href }) => href.toLowerCase().startsWith(`${protocol}:`)).map(({ id }) => id));
  expect(Object.keys(counts)).toEqual(expect.arrayContaining(["http", "https", "mqtt"]));
  for (const [protocol, count] of Object.entries(counts))
    expect(Number(count), protocol).toBe(speaking(protocol).length);
});

test("properties with a unit", () => {
  const expected = things.flatMap(({ document: { id, properties = {} } }) =>
    Object.entries(properties).flatMap(([name, { type, unit }]) =>
      unit !== undefined && (type === "number" || type === "integer") ? `${id} ${name} ${unit}` : [],
    ),
  );
  expect(expected.length).toBeGreaterThan(100);
  expect(ask("Numeric properties", "thing", "name", "unit").sort()).toEqual(expected.sort());
});

test("one Thing, out of the store and back to JSON", () => {
  const query = queries.find((text) => text.startsWith("# All triples"));
  asked.add(query);
  const triples = store.query(prefixes + query.replace("urn:example:lamp-17", things[7].document.id));
  const { stdout } = wotc(["compact", "-"], { input: triples.map((triple) => `${triple} .\n`).join("") });
  expect(essence(JSON.parse(stdout))).toEqual(essence(things[7].document));
});

test("the page has no query that is not checked here", () => {
  expect(queries.filter((query) => !asked.has(query))).toEqual([]);
});
