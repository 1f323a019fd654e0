import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { compile, createValidator } from "#src/index.js";
import { wotc } from "../../support/cli.js";
import { jsonLdJudge, schemaJudge, shapesJudge, typedModule, typeErrors } from "../../support/judging/judges.js";
import { expectOneErrorEach } from "../../support/inputs/mutate.js";
import { readCorpus, shared } from "../../support/shared.js";
import { withoutUnknownMembers } from "../../support/judging/strip.js";

const BASIC_NAME = "common-constraints-security-basic-name";
const SYNCHRONOUS = "http-basic-profile-protocol-binding-invokeaction-24";
const NO_SCHEMA = "td-vocab-schema--AdditionalExpectedResponse";

/** Documents that the published schema accepts and the index has no fault for, with the assertion that each breaks. */
const DISAGREEMENTS = {
  // The key goes to a member of the input that is not required.
  "thingweb/bodyApiKey.td.json": "sec-body-name-json-pointer-type",
  // They claim a profile, and break it. In the first two, a response also names a schema that schemaDefinitions lacks.
  "plugfests/WoTWebThing_problemDetails.td.json": `${BASIC_NAME},${NO_SCHEMA}`,
  "plugfests/WoTWebThing_problemDetails-2.td.json": `${BASIC_NAME},${SYNCHRONOUS},${NO_SCHEMA}`,
  "plugfests/WoTWebThing_problemDetails_actionStatus.td.json": `${BASIC_NAME},${SYNCHRONOUS}`,
  "plugfests/WoTWebThing_problemDetails_actionStatus-2.td.json": `${BASIC_NAME},${SYNCHRONOUS}`,
  "plugfests/BluePump_WebThing.td.json": `${BASIC_NAME},${SYNCHRONOUS}`,
  "plugfests/WoTWebThing.td.json": BASIC_NAME,
  "plugfests/WoTWebThing-2.td.json": BASIC_NAME,
  "thingweb/profile.td.json": BASIC_NAME,
  "plugfests/actions-events-thing.td.json": SYNCHRONOUS,
  "plugfests/alarm.td.json": SYNCHRONOUS,
  "plugfests/lock.td.json": SYNCHRONOUS,
  // Names hold "~1", and the pointers to them do not write that "~01".
  "plugfests/sdfobject-genericdefaulttransitiontime.tm.json": "tm-tmRef1",
  "plugfests/sdfobject-genericonoff.tm.json": "tm-tmRef1",
  "plugfests/sdfobject-onoff.tm.json": "tm-tmRef1",
};
/** The index's name for a fault, where that is not an assertion id. */
const RULE_OF = { "undefined-security-name": /^td-vocab-security--/ };

const corpus = readCorpus();
let files;

beforeAll(async () => {
  const { status, stdout } = wotc(["validate", shared("corpus"), "--format", "json"]);
  expect(status).toBe(1);
  const reports = new Map(
    stdout
      .trim()
      .split("\n")
      .map(JSON.parse)
      .map((report) => [report.file, report]),
  );
  for (const row of corpus) row.report = reports.get(row.path);
  ({ files } = await compile());
});

const errorRules = ({ findings }) => [
  ...new Set(findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule)),
];
const valid = (kind) => corpus.filter(({ report }) => report.valid && report.kind === kind);

describe("verdicts", () => {
  test("every document is found, and known for its kind", () => {
    expect(corpus).toHaveLength(725);
    expect(corpus.filter(({ kind, report }) => report?.kind !== kind).map(({ file }) => file)).toEqual([]);
  });

  test("what the published schema rejects is invalid", () => {
    expect(
      corpus.filter((row) => row.publishedSchema === "rejects" && row.report.valid).map(({ file }) => file),
    ).toEqual([]);
  });

  test("each fault that the index lists is found", () => {
    const faulty = corpus.filter(({ proseFaults }) => proseFaults !== "-");
    expect(faulty.length).toBeGreaterThan(0);
    for (const { file, proseFaults, report } of faulty) {
      expect(errorRules(report), file).toContainEqual(expect.stringMatching(RULE_OF[proseFaults] ?? proseFaults));
    }
  });

  test("any other document is valid, but for the listed ones", () => {
    const accepted = corpus.filter((row) => row.publishedSchema === "accepts" && row.proseFaults === "-");
    const invalid = accepted
      .filter(({ report }) => !report.valid)
      .map(({ file, report }) => [file, errorRules(report).sort().join()]);
    expect(Object.fromEntries(invalid)).toEqual(DISAGREEMENTS);
  });

  test("a model with the draft's tm:required gets one warning for it", () => {
    const drafts = corpus.filter(({ kind, text }) => kind === "tm" && "tm:required" in JSON.parse(text));
    expect(drafts.length).toBeGreaterThan(100);
    for (const { report } of drafts) {
      expect(report.findings.filter(({ pointer }) => pointer.startsWith("/tm:required"))).toMatchObject([
        { severity: "warning" },
      ]);
    }
  });

  test.each(JSON.parse(readFileSync(shared("cases", "expected.json"), "utf8")))(
    "case $file",
    async ({ file, verdict, pointer, assertion }) => {
      const path = shared("cases", file);
      const report = await (await createValidator()).validate(readFileSync(path), { file: path });
      const errors = report.findings.filter(({ severity }) => severity === "error");
      expect(errors).toMatchObject(verdict === "valid" ? [] : [{ pointer, rule: assertion }]);
    },
  );
});

test("one fault in a valid TD gives one error, at its place", async () => {
  const documents = valid("td").map(({ text }) => JSON.parse(text));
  await expectOneErrorEach(await createValidator(), documents, 10_000);
});

describe("every valid document passes tools that are not ours", () => {
  test.each(["td", "tm"])("Ajv with %s.schema.json", (kind) => {
    const errorsOf = schemaJudge(files[`schema/${kind}.schema.json`]);
    expect(valid(kind).length).toBeGreaterThan(200);
    expect(
      valid(kind).flatMap(({ file, text }) =>
        errorsOf(JSON.parse(text)).map((error) => `${file} ${error.instancePath} ${error.message}`),
      ),
    ).toEqual([]);
  });

  test("shacl-engine, after plain jsonld.js", async () => {
    const [toRdf, resultsOf] = [jsonLdJudge(files["context/td.jsonld"]), shapesJudge(files)];
    const results = [];
    for (const { file, text } of valid("td")) {
      const quads = await toRdf(JSON.parse(text));
      expect(quads.length, file).toBeGreaterThan(3);
      results.push(...(await resultsOf(quads)).map(({ message }) => `${file} ${message}`));
    }
    expect(results).toEqual([]);
  });

  test.each([
    ["td", "ThingDescription"],
    ["tm", "ThingModel"],
  ])("TypeScript, each %s less its unknown plain members", (kind, type) => {
    const modules = valid(kind).map(({ file, text }) => [
      `${file.replace(/\W/g, "_")}.ts`,
      typedModule(withoutUnknownMembers(JSON.parse(text), kind), type),
    ]);
    const errors = Object.entries(typeErrors(files["types/index.d.ts"], Object.fromEntries(modules)));
    expect(errors.filter(([, messages]) => messages.length > 0)).toEqual([]);
  });
});
