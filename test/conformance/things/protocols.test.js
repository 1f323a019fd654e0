import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { applyFixes } from "#src/base/text/edits.js";
import { createValidator } from "#src/index.js";
import { wotc } from "../../support/cli.js";
import { jsonLines } from "../../support/inputs/things.js";
import { readCorpus, readField, shared } from "../../support/shared.js";

const inFolder = (folder, ...args) =>
  wotc(["validate", ".", ...args], { cwd: shared("faults/protocols", folder) }).stdout;
const findingsIn = (folder) => jsonLines(inFolder(folder, "--format", "json")).flatMap(({ findings }) => findings);

test.each([
  [
    "modbus-silent",
    "address modv-address, quantity modv-quantity, width modv-type-quantity, coil modv-type-entity, single modv-function-quantity, noTable modv-table-missing, noMediaType modv-content-type",
  ],
  [
    "mqtt-silent",
    "wild mqv-topic-wildcard, hash mqv-href-fragment, both mqv-topic-conflict, empty mqv-topic-empty, packet mqv-packet-operation",
  ],
  ["binding-false-errors", ""],
  ["opcua-node-wot", "term uav-content-type, term uav-href, query uav-content-type"],
  ["observable-without-form", "heat observable-forms, door observable-forms"],
  [
    "enum-against-type",
    "stage td-vocab-enum--DataSchema, mode td-vocab-enum--DataSchema, fan td-vocab-enum--DataSchema, door td-vocab-const--DataSchema, door td-vocab-default--DataSchema, glaze td-vocab-const--DataSchema",
  ],
])("%s has its findings, and no error", (folder, expected) => {
  const findings = findingsIn(folder);
  expect(findings.map(({ pointer, rule }) => `${pointer.split("/")[2]} ${rule}`).join(", ")).toBe(expected);
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
});

test.each([
  ["opcua-node-wot", /a read by node-wot fails[^]*works in node-wot/],
  ["modbus-advice-breaks-node-wot", /Write "modv:entity": "InputRegister"/],
  ["model-type-without-prefix", /Write "tm:ThingModel"/],
  ["hints-that-miss", /Write an RFC 3339[^]*mean "number"[^]*mean "integer"[^]*Rename it to "title"/],
  ["part-reported-twice", /^[^]*2 invalid. 1 error,/],
])("the report on %s says what helps", (folder, said) => expect(inFolder(folder)).toMatch(said));

const validator = await createValidator();
const documents = [...readCorpus(), ...readField()];

test("no suggested edit on a real document leads to a new error", async () => {
  const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === "error");
  const [harmful, tried] = [[], new Set()];
  let count = 0;
  for (const { path: file } of documents) {
    const text = readFileSync(file, "utf8").replace(/^\ufeff/, "");
    const before = await validator.validate(text, { file });
    // What a syntax error hides was there before.
    if (before.findings.some(({ rule }) => rule === "json-syntax")) continue;
    for (const { fix, rule, line } of before.findings.filter(({ fix, file }) => fix?.edits.length > 0 && !file)) {
      const after = await validator.validate(applyFixes(text, [fix]).text, { file });
      const known = errorsOf(before).map(({ rule }) => rule);
      const fresh = errorsOf(after).find(({ rule }) => known.splice(known.indexOf(rule) >>> 0, 1).length === 0);
      if (fresh) harmful.push(`${file}:${line}: ${rule}: ${fix.description}: ${fresh.message}`);
      tried.add(rule);
      count++;
    }
  }
  console.log(`${count} suggested edits of ${tried.size} rules`);
  expect([harmful, count > 500]).toEqual([[], true]);
});

test("fewer than half of the valid real TDs get a warning", async () => {
  const reports = await Promise.all(documents.map(({ text, path: file }) => validator.validate(text, { file })));
  const valid = reports.filter(({ kind, valid }) => kind === "td" && valid);
  const warned = valid.filter(({ findings }) => findings.some(({ severity }) => severity === "warning"));
  console.log(`${warned.length} of ${valid.length} valid TDs get a warning`);
  expect(warned.length / valid.length).toBeLessThan(0.48);
});
