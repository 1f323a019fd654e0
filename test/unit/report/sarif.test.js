import { expect, test } from "vitest";
import { ONTOLOGY_RULES } from "#src/compiler/lint/rules.js";
import { loadSetup } from "#src/io/load-setup.js";
import { emptySummary } from "#src/report/format.js";
import { loadFormat } from "#src/report/formats.js";
import { ruleIds } from "#src/things/validate/catalogue.js";
import { readPolicy } from "#src/things/validate/policy.js";
import { ruleHelp } from "#src/things/validate/rule-help.js";
import { PREFIXES, shapesFiles } from "../../support/inputs/policies.js";
import { printed } from "../../support/reports.js";
import { thing } from "../../support/inputs/things.js";

const runOf = async (...args) => JSON.parse(await printed("sarif", ...args)).runs[0];
const marksOf = async (inputs) =>
  (await runOf(inputs)).results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);

/** The run that has just this finding. */
async function runWith(finding, sources) {
  const format = await loadFormat("sarif", { version: "1" }, sources);
  const full = { severity: "error", rule: "a", message: "A.", pointer: "", line: 1, column: 1, ...finding };
  const text = format.document({ report: { file: "a.json", findings: [full] } });
  const byRule = new Map([[full.rule, { rule: full.rule }]]);
  return JSON.parse(format.head + text + format.tail({ ...emptySummary(), byRule })).runs[0];
}

test("a message has no placeholder and no link", async () => {
  const { results } = await runWith({ message: '"{0}" and "{{a}}" and [a](b).', hint: "Write {x}." });
  expect(results[0].message.text).toBe('"{{0}}" and "{{{{a}}}}" and \\[a\\](b). Write {{x}}.');
});

test("a region spans the value", async () => {
  const text = JSON.stringify(thing({ description: 12345 }));
  const { region } = (await runOf({ a: text })).results[0].locations[0].physicalLocation;
  expect([region.startLine, region.endLine, text.slice(region.startColumn - 1, region.endColumn - 1)]).toEqual([
    1,
    1,
    "12345",
  ]);
});

test("a fingerprint tells findings apart, and stays when lines move or other findings go", async () => {
  const document = thing({ description: 1, links: [{}, {}] });
  const marks = await marksOf({ a: document });
  expect(new Set(marks).size).toBe(3);
  expect(await marksOf({ a: `\n\n${JSON.stringify(document)}` })).toEqual(marks);
  expect(await marksOf({ a: thing({ links: [{}, {}] }) })).toEqual(marks.slice(1));
});

test("a fingerprint follows its document through a stream", async () => {
  const stream = (...documents) =>
    documents.map((members, index) => ({
      file: "a.ndjson",
      content: JSON.stringify(thing({ description: 1, ...members })),
      start: { line: index + 1, column: 1 },
    }));
  const [a, b, c] = await marksOf(stream({ id: "urn:x:1" }, { id: "urn:x:2" }, { id: undefined }));
  expect(new Set([a, b, c]).size).toBe(3);
  expect(await marksOf(stream({ id: undefined }, { id: "urn:x:2", title: "New" }, { id: "urn:x:1" }))).toEqual([
    c,
    b,
    a,
  ]);
});

test("a fix's replacements mend the text", async () => {
  const text = `${JSON.stringify(thing()).slice(0, -1)},}`;
  const [{ artifactLocation, replacements }] = (await runOf({ "a.json": text })).results[0].fixes[0].artifactChanges;
  const [{ deletedRegion, insertedContent }] = replacements;
  const mended =
    text.slice(0, deletedRegion.startColumn - 1) + insertedContent.text + text.slice(deletedRegion.endColumn - 1);
  expect([artifactLocation.uri, JSON.parse(mended)]).toEqual(["a.json", thing()]);
});

test("a fix keeps its braces, and is left out if it has no edit or would show a secret", async () => {
  const fixesOf = async (...texts) => {
    const edits = texts.map((text) => ({ line: 1, column: 1, endLine: 1, endColumn: 1, text }));
    return (await runWith({ fix: { safe: false, description: "Add {}.", edits } })).results[0].fixes;
  };
  expect(await fixesOf("{}")).toMatchObject([
    { description: { text: "Add {{}}." }, artifactChanges: [{ replacements: [{ insertedContent: { text: "{}" } }] }] },
  ]);
  expect([await fixesOf(), await fixesOf('"https://me:Zq7@a.example/"')]).toEqual([undefined, undefined]);
});

test("a run that finds faults is successful, and one that could not check everything is not", async () => {
  expect((await runOf({ a: "{" })).invocations).toEqual([{ executionSuccessful: true }]);
  expect((await runOf({}, { failures: ["Can't read {a}."] })).invocations).toEqual([
    {
      executionSuccessful: false,
      toolExecutionNotifications: [{ level: "error", message: { text: "Can't read {{a}}." } }],
    },
  ]);
});

test("every rule has help", async () => {
  const { model } = await loadSetup({});
  const helpOn = ruleHelp({ model });
  expect([...ruleIds(model), ...ONTOLOGY_RULES].filter((id) => !helpOn(id))).toEqual([]);
  expect(helpOn("td-vocab-title--Thing").summary).toBe('Thing: "title" is mandatory, and is a string.');
  expect((await runWith({ rule: "mqv-topic-missing" }, { model })).tool.driver.rules).toMatchObject([
    {
      shortDescription: { text: "This form names no topic." },
      help: { text: expect.stringContaining('Add "mqv:topic"') },
      defaultConfiguration: { level: "warning" },
    },
  ]);
});

test("a policy's rule has the shape's own words, cut to what GitHub takes", async () => {
  const shape = `:a sh:targetNode 1 ; sh:in () ; sh:severity sh:Info ; sh:description "No {a}." ; sh:message "${"{".repeat(900)}"`;
  const { help: policy } = await readPolicy(await loadSetup({}), [
    { file: "a.ttl", content: `${PREFIXES} ${shape} .` },
  ]);
  const [rule] = (await runWith({}, { policy })).tool.driver.rules;
  expect(rule).toEqual({
    id: "a",
    shortDescription: { text: "No {{a}}." },
    fullDescription: { text: `No {{a}}. ${"{{".repeat(506)}…` },
    help: { text: `No {{a}}.\n\n${"{{".repeat(900)}` },
    defaultConfiguration: { level: "note" },
  });
});

test("the command has the help of the model and of a policy", async () => {
  const shapes = shapesFiles(':a sh:targetClass td:Thing ; sh:in () ; sh:description "No Thing."');
  const { tool } = await runOf({ a: thing({ title: 1 }) }, { options: { shapes } });
  expect(tool.driver.rules.map(({ shortDescription }) => shortDescription.text)).toEqual([
    "No Thing.",
    'Thing: "title" is mandatory, and is a string.',
  ]);
});

test("documents that are indented in one array have their own fingerprints", async () => {
  const inArray = (id, line) => ({ file: "a", content: thing({ id, description: 1 }), start: { line, column: 3 } });
  expect(new Set(await marksOf([inArray("urn:x:1", 2), inArray("urn:x:2", 20)])).size).toBe(2);
});
