/** The project file, globs, baselines and the formats for CI, as a pipeline uses them. */
import { spawn } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { folderWith, ROOT, WOTC, wotc } from "../../support/cli.js";
import { jsonLines, ndjson, thing } from "../../support/inputs/things.js";

const sloppy = (more) =>
  thing({ properties: { p: { readonly: true, forms: [{ href: "https://a.example/p" }] } }, ...more });
const broken = (more) => thing({ security: "nowhere", ...more });
const runIn = (cwd) => (line, options) => wotc(line.split(" "), { cwd, ...options });
const severities = ({ stdout }) =>
  jsonLines(stdout).map(({ file, findings }) => `${file} ${findings.map(({ severity }) => severity)}`);

describe("the section validate", { tags: ["slow"] }, () => {
  const validate = {
    paths: ["things"],
    ignore: ["drafts", "*.old.json", "!keep.old.json"],
    strict: true,
    overrides: [{ files: ["things/legacy/**"], rules: { "term-misspelt": "info" } }],
  };
  const project = () =>
    folderWith({
      "wotc.json": { files: ["gone.ttl"], validate },
      "things/a.json": sloppy(),
      "things/legacy/b.json": sloppy(),
      "things/drafts/c.json": sloppy(),
      "things/d.old.json": sloppy(),
      "things/keep.old.json": thing(),
    });

  test("supplies paths, ignores and overrides, and flags go before it", () => {
    const run = runIn(project());
    expect(severities(run("validate --format json"))).toEqual([
      "things/a.json error",
      "things/keep.old.json ",
      "things/legacy/b.json info",
    ]);
    expect(severities(run("validate things/legacy things/a.json --format json --rule term-misspelt=off"))).toEqual([
      "things/legacy/b.json ",
      "things/a.json ",
    ]);
    expect(run("validate --no-strict --ignore legacy")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Ignored 3 files."),
    });
    expect(run("validate things/drafts/c.json")).toMatchObject({ status: 0, stdout: "Ignored 1 file.\n" });
    expect(run("validate things --no-project").stdout).toContain("Checked 5 documents: 5 valid.");
  });

  test("leads from its own folder, and fix reads it too", () => {
    const cwd = project();
    expect(runIn(join(cwd, "things"))("fix --project ../wotc.json").stderr).toContain("in 2 of 3 files");
    expect(readFileSync(join(cwd, "things/drafts/c.json"), "utf8")).toContain("readonly");
  });

  test.each([
    [{ fetch: ["a.example"] }, "Only the flag --fetch"],
    [{ ignores: [] }, 'Did you mean "ignore"'],
    [{ overrides: [{ rules: {} }] }, 'needs "files"'],
    [{ rules: { deprecated: "warn" } }, 'There is no setting "warn"'],
    [{ maxWarnings: -1 }, "whole number"],
  ])("refuses %j, as its schema does", (section, message) => {
    const fits = new Ajv().compile(
      JSON.parse(readFileSync(join(ROOT, "dist/generated/schema/wotc.schema.json"), "utf8")),
    );
    expect([fits({ $schema: "x", validate }), fits({ validate: section })]).toEqual([true, false]);
    const run = runIn(folderWith({ "wotc.json": { validate: section }, "a.json": thing() }));
    expect(run("validate a.json")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test("changes nothing if it is not there, whatever else the file holds", () => {
    const run = runIn(folderWith({ "wotc.json": '{"vocab": ["gone.ttl"], oops', "a.json": thing() }));
    expect([run("validate a.json").status, run("validate").status]).toEqual([0, 2]);
  });
});

describe("a run", { tags: ["slow"] }, () => {
  const project = () =>
    folderWith({ "t/a.json": sloppy(), "t/u/b,%.json": broken(), "t/[x].json": thing(), "package.json": {} });

  test("expands globs, and checks a file once", () => {
    const run = runIn(project());
    expect(run("validate **/*.json t/a.json ./t t/[x].json").stdout).toMatch(/Checked 3 documents.* Skipped 1 other/);
    expect(run("validate t/*.tm.json")).toMatchObject({ status: 2, stderr: "wotc: No file matches t/*.tm.json.\n" });
  });

  test("counts by rule, and annotates", () => {
    const run = runIn(project());
    expect(run("validate t --format summary").stdout.replace(/ +/g, " ").split("\n").slice(0, 3)).toEqual([
      "Findings Documents Fixable Severity Rule",
      " 1 1 0 error td-vocab-security--Thing",
      " 1 1 1 warning term-misspelt",
    ]);
    expect(run("validate t/u --format github").stdout).toMatch(
      /^::error file=t\/u\/b%2C%25.json,line=9,endLine=9,col=15,endColumn=24,title=td-vocab-security--Thing::"nowhere"/,
    );
  });

  test("counts the warnings that it does not show", () => {
    const run = runIn(project());
    expect(run("validate t/a.json --quiet --max-warnings 0")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^Checked/),
    });
    expect(run("validate t/a.json --max-warnings 1").status).toBe(0);
  });
});

describe("a baseline", { tags: ["slow"] }, () => {
  const stream = [broken({ id: "urn:x:1" }), sloppy({ id: "urn:x:2" })];
  function project() {
    const cwd = folderWith({ "t/a.json": broken(), "t/b.json": sloppy(), "t/s.ndjson": ndjson(stream) });
    const run = (more) => runIn(cwd)(`validate ${more} --strict --baseline known.json`);
    expect(run("t --update-baseline")).toMatchObject({ status: 0, stderr: "Wrote 4 known findings to known.json.\n" });
    return { cwd, run, write: (name, text) => writeFileSync(join(cwd, name), text) };
  }

  test("holds when lines move, and lets a new finding through", () => {
    const { run, write } = project();
    write("t/a.json", JSON.stringify(broken()));
    write("t/s.ndjson", ndjson([thing(), ...stream.toReversed()]));
    expect(run("t")).toMatchObject({ status: 0, stderr: "Passed over 4 known findings.\n" });
    write("t/s.ndjson", ndjson([...stream, broken({ id: "urn:x:3" })]));
    expect(run("t")).toMatchObject({ status: 1, stdout: expect.stringMatching(/^t\/s.ndjson:3:/) });
  });

  test("counts what is gone, and keeps what a run did not look at", () => {
    const { cwd, run, write } = project();
    write("t/a.json", JSON.stringify(thing()));
    rmSync(join(cwd, "t/b.json"));
    expect(run("t/a.json").stderr).toContain("2 are gone");
    expect(run("t/a.json --update-baseline").stderr).toContain("Wrote 2 known");
  });

  test("never hides a document that was not read, nor replaces another file", () => {
    const { run, write } = project();
    write("t/c.td.json", "{");
    expect(run("t --update-baseline").status).toBe(1);
    for (const text of ['{"name": "mine"}', '{"version": 2, "findings": {}}']) {
      write("known.json", text);
      expect(run("t --update-baseline").status).toBe(2);
    }
  });

  test("of version 1 is read, and written the same", () => {
    const { cwd, run, write } = project();
    const stored = readFileSync(join(ROOT, "test/fixtures/baseline-1.json"), "utf8");
    const withoutMessages = (text) => text.replace(/,"message".*/g, "");
    expect(withoutMessages(readFileSync(join(cwd, "known.json"), "utf8"))).toBe(withoutMessages(stored));
    write("known.json", stored);
    expect(run("t").status).toBe(0);
  });
});

test("--fleet finds a repeated id, and the links that lead to no Thing", { tags: ["slow"] }, () => {
  const item = (href) => ({ rel: "item", href });
  const links = ["urn:x:2", "https://dir.example/things/urn%3Ax%3A2", "c.json", "urn:x:9"].map(item);
  const cwd = folderWith({
    "a.json": thing({
      id: "urn:x:1",
      links: [...links, { rel: "icon", href: "a.png" }, { ...item("a.pdf"), type: "application/pdf" }],
    }),
    "b.ndjson": ndjson([thing({ id: "urn:x:2" }), thing({ id: "urn:x:1" })]),
    "c.json": thing(),
  });
  const { status, stdout } = runIn(cwd)("validate . --fleet --format json");
  const found = jsonLines(stdout).flatMap(({ file, findings }) =>
    findings.map(({ rule, pointer }) => `${file} ${rule} ${pointer}`),
  );
  expect([status, ...found]).toEqual([
    1,
    "b.ndjson fleet-duplicate-id /id",
    "a.json fleet-link-unresolved /links/3/href",
  ]);
});

test.each(["validate", "expand"])(
  "%s --each-line answers each line before it gets the next",
  { tags: ["slow"] },
  async (command) => {
    const child = spawn(process.execPath, [WOTC, command, "-", "--each-line", "--limit", "size=2000"]);
    const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
    const good = JSON.stringify(thing({ id: "urn:x:1", title: "a\u2028b" }));
    const lines = [
      "[",
      "",
      good,
      `[${good},${good}]`,
      "<urn:a> <urn:b> <urn:c> .",
      Buffer.from([0xff, 0xfe, 0]),
      "x".repeat(9000),
      `${good}\r`,
    ];
    const verdicts = [];
    for (const line of lines) {
      child.stdin.write(Buffer.concat([Buffer.from(line), Buffer.from("\n")]));
      const answer = JSON.parse((await answers.next()).value);
      verdicts.push(`${answer.line} ${answer.valid}`);
    }
    child.stdin.end();
    expect((await answers.next()).done).toBe(true);
    expect(verdicts).toEqual(lines.map((_, place) => `${place + 1} ${place === 2 || place === 7}`));
  },
);
