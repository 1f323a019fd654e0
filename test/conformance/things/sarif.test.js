/** SARIF on the real documents, against the OASIS schema and what GitHub's code scanning asks for. */
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { shapesFiles, WIDE_POLICY } from "../../support/inputs/policies.js";
import { printed } from "../../support/reports.js";
import { readCorpus, shared } from "../../support/shared.js";
import { thing } from "../../support/inputs/things.js";

function schemaErrors(log) {
  const schema = JSON.parse(readFileSync(shared("suites", "sarif-schema-2.1.0.json"), "utf8"));
  // It is of draft 4, and has no other keyword whose meaning has changed since.
  delete schema.$schema;
  delete schema.id;
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  return validate(log) ? [] : validate.errors;
}

test("the log of the corpus is valid, and has what code scanning needs", async () => {
  const files = Object.fromEntries(readCorpus().map(({ file, text }) => [file, text]));
  const log = JSON.parse(await printed("sarif", files, { options: { shapes: shapesFiles(WIDE_POLICY) } }));
  expect(schemaErrors(log)).toEqual([]);

  const [{ results, tool }] = log.runs;
  expect(results.filter(({ fixes }) => fixes).length).toBeGreaterThan(10);
  const placeOf = ({ locations }) => locations[0].physicalLocation;
  const marks = results.map(
    (each) => `${placeOf(each).artifactLocation.uri} ${each.partialFingerprints.primaryLocationLineHash}`,
  );
  expect(new Set(marks).size).toBe(results.length);
  const isSpan = ({ startLine, startColumn, endLine, endColumn }) =>
    (endLine - startLine || endColumn - startColumn) > 0;
  expect(results.filter((each) => !isSpan(placeOf(each).region))).toEqual([]);

  const { rules } = tool.driver;
  expect(new Set(rules.map(({ id }) => id))).toEqual(new Set(results.map(({ ruleId }) => ruleId)));
  const descriptions = rules.flatMap(({ shortDescription, fullDescription }) => [shortDescription, fullDescription]);
  expect(descriptions.filter(({ text }) => text.length > 1024)).toEqual([]);
  const messages = [...results.map(({ message }) => message), ...descriptions, ...rules.map(({ help }) => help)];
  expect(messages.filter(({ text }) => text === "" || /[{}]/.test(text.replace(/\{\{|\}\}/g, "")))).toEqual([]);
});

test.each([
  ["no document", {}, undefined],
  ["a failure", { "a.json": thing() }, ["Can't read b.json."]],
  ["odd names", { "<stdin>": "{", "C:\\a b\\ü#.json": "", "a:b": "[", "https://a.example/a b?{c}": "1" }, undefined],
])("a log with %s is valid", async (_, files, failures) => {
  expect(schemaErrors(JSON.parse(await printed("sarif", files, { failures })))).toEqual([]);
});
