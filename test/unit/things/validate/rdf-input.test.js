/** RDF that `expand` did not write, as input to `validate` and `compact`. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compact } from "#src/index.js";
import { thing } from "../../../support/inputs/things.js";
import { folderWith, ROOT, wotc } from "../../../support/cli.js";
import { jsonLdJudge } from "../../../support/judging/judges.js";

const PREFIXES = `@prefix td: <https://www.w3.org/2019/wot/td#> . @prefix wotsec: <https://www.w3.org/2019/wot/security#> . @prefix js: <https://www.w3.org/2019/wot/json-schema#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix wotc: <urn:wot-compiler:ns#> . @prefix : <urn:example:> .\n`;
const BODY = `td:title "Lamp" ; td:hasSecurityConfiguration "open" ; td:definesSecurityScheme [ a wotsec:NoSecurityScheme ; td:hasInstanceConfiguration "open" ]`;
/** A Thing on line 2, and more from line 3 on. */
const turtle = (more = "") => `${PREFIXES}:lamp ${BODY} .\n${more}\n`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index, index + 1)).join("\n");

function validate(files, options) {
  const cwd = folderWith(files);
  const { status, stdout } = wotc(["validate", "--format", "json", ...Object.keys(files)], { cwd, ...options });
  return { status, reports: stdout.trim().split("\n").map(JSON.parse) };
}

test("validate reads what expand writes, and reports a fault at its line in the RDF", { tags: ["slow"] }, () => {
  const input = [thing(), thing({ security: "nobody" })].map((document) => JSON.stringify(document)).join("\n");
  const written = (...flags) => wotc(["expand", "-", ...flags], { input }).stdout;
  const files = {
    "a.nq": written(),
    "a.ttl": written("--format", "turtle"),
    "a.trig": written("--format", "turtle", "--named-graphs"),
  };
  const { status, reports } = validate(files);
  expect([status, reports.map(({ valid }) => valid)]).toEqual([1, [true, false, true, false, true, false]]);
  for (const { file, findings } of reports.filter(({ valid }) => !valid)) {
    const { pointer, line, column } = findings.find(({ severity }) => severity === "error");
    expect(pointer).toBe("/security");
    expect(files[file].split("\n")[line - 1].slice(column - 1)).toMatch(/^"nobody"/);
  }
});

test("the graph of plain jsonld.js with the generated context gives a document back", async () => {
  const toRdf = jsonLdJudge(readFileSync(join(ROOT, "dist/generated/context/td.jsonld"), "utf8"));
  const lamp = JSON.parse(readFileSync(join(ROOT, "examples/lamp.td.json"), "utf8"));
  lamp.securityDefinitions.login.scopes = "control";
  expect(await compact(await toRdf(lamp))).toEqual({ valid: true, documents: [lamp], findings: [] });
});

describe("a graph in the manner of the published context", () => {
  test("gives its only scheme the name that the Thing uses", async () => {
    const { documents, findings } = await compact(turtle().replace('; td:hasInstanceConfiguration "open"', ""));
    expect(documents).toEqual([thing({ id: "urn:example:lamp" })]);
    expect(findings).toMatchObject([{ severity: "warning", rule: "rdf-name-lost" }]);
  });

  test("gets back the members of a URI variable", async () => {
    const variable = ':lamp td:hasUriTemplateSchema [ td:name "step" ; td:type "integer" ; td:enum 1 ] .';
    const { documents } = await compact(turtle(variable));
    expect(documents[0].uriVariables).toEqual({ step: { type: "integer", enum: [1] } });
  });
});

test("a catalogue hides none of the Things that it lists", async () => {
  const { documents } = await compact(`${PREFIXES}:catalogue :lists [ ${BODY} ], :lamp . :lamp ${BODY} .`);
  expect(documents).toEqual([thing(), thing({ id: "urn:example:lamp" })]);
});

test.each([
  ["a list that loops", ":lamp :p _:l . _:l rdf:first 1 ; rdf:rest _:l .", { "@list": [1] }],
  ["a list in itself", ":lamp :p _:l . _:l rdf:first ( _:l ) ; rdf:rest rdf:nil .", { "@list": [{ "@list": [{}] }] }],
  ["a node in itself", ":lamp :p _:n . _:n :p _:n .", { "urn:example:p": {} }],
  ["a triple term", ":lamp :p <<( :a :b :c )>> .", undefined],
])("%s is cut off with a warning", async (_, more, expected) => {
  const { documents, findings } = await compact(turtle(more));
  expect(documents[0]["urn:example:p"]).toEqual(expected);
  expect(findings).toMatchObject([{ severity: "warning", rule: "rdf-not-carried", line: 3 }]);
});

test("a node that is shared comes back at each use", async () => {
  const { documents } = await compact(turtle(":lamp :a _:n ; :b _:n . _:n td:size 1 ."));
  expect(documents[0]).toMatchObject({ "urn:example:a": { size: 1 }, "urn:example:b": { size: 1 } });
});

test.each([
  ["no Thing", `${PREFIXES}:a :b :c .`, {}, { rule: "rdf-no-thing" }],
  ["nothing", "", {}, { rule: "rdf-no-thing" }],
  ["a syntax error", turtle(':lamp :p "open .'), {}, { rule: "turtle-syntax", line: 3, column: 10 }],
  ["a syntax error, in a large file", turtle(":lamp :p :a :b :c ."), { size: 100 }, { rule: "turtle-syntax", line: 3 }],
  ["a bad escape", turtle(':lamp :p "\\d" .'), {}, { rule: "turtle-escape", line: 3 }],
  ["Latin-1", Buffer.from(turtle(':lamp :p "é" .'), "latin1"), {}, { rule: "turtle-encoding" }],
  ["Latin-1, in a large file", Buffer.from(turtle("# é"), "latin1"), { size: 100 }, { rule: "turtle-encoding" }],
  ["too many bytes", turtle(), { size: 10 }, { rule: "limit-exceeded" }],
  ["too many triples", turtle(times(30, (n) => `:lamp :p ${n} .`)), { values: 10 }, { rule: "limit-exceeded" }],
])("a file with %s is one error", async (_, content, limits, finding) => {
  const result = await compact(Buffer.from(content), { limits });
  expect(result).toMatchObject({ valid: false, documents: [], findings: [{ severity: "error", ...finding }] });
});

test("a large file is read in pieces that may split a character", async () => {
  const text = "温".repeat(100_000);
  const { documents } = await compact(Buffer.from(turtle(`:lamp td:note "${text}" .`)), { limits: { size: 100_000 } });
  expect(documents[0].note).toBe(text);
});

test("graphs that would make endless JSON are refused within a heap of 512 MB", { tags: ["slow"] }, () => {
  const doubling = (levels) => times(levels, (n, next) => `_:n${n} :a _:n${next} ; :b _:n${next} .`);
  const entries = (n, next) =>
    ["n", "m"].map((name) => `_:${name}${n} js:properties _:n${next}, _:m${next} ; js:propertyName "${name}" .`);
  const graphs = {
    members: doubling(60),
    maps: `:lamp td:schemaDefinitions _:n0 .\n${times(60, (n, next) => entries(n, next).join(" "))}`,
    verbatim: `${doubling(14)} _:n14 wotc:verbatim '{"a":"${"x".repeat(100_000)}"}' .`,
    names: `${doubling(14)} _:n14 :${"x".repeat(100_000)} 1 .`,
    chain: times(20_000, (n, next) => `_:n${n} :a _:n${next} .`),
    literal: `_:n0 wotc:verbatim '{"a":${"[".repeat(100_000)}${"]".repeat(100_000)}}' .`,
    things: `${doubling(60)}\n${times(100, (n) => `:thing${n} ${BODY} ; :p _:n0 .`)}`,
  };
  const files = Object.entries(graphs).map(([name, more]) => [`${name}.ttl`, turtle(`:lamp :p _:n0 .\n${more}`)]);
  const { status, reports } = validate(Object.fromEntries(files), { node: ["--max-old-space-size=512"] });
  expect([status, reports.length]).toEqual([1, files.length + 100]);
  expect(new Set(reports.map(({ findings }) => findings.map(({ rule }) => rule).join()))).toEqual(
    new Set(["limit-exceeded"]),
  );
});
