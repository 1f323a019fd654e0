/** @module-tag slow */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createHandler } from "#src/cli/jobs/create-handler.js";
import { handleEach } from "#src/cli/jobs/job.js";
import { layoutOf } from "#src/io/documents/file-layout.js";
import { arraySplitter, lineSplitter } from "#src/io/documents/split.js";
import { folderWith, wotc, WOTC } from "../../support/cli.js";
import { jsonLines, ndjson, thing } from "../../support/inputs/things.js";

const line = JSON.stringify(thing());
const numbered = (count) => Array.from({ length: count }, (_, index) => thing({ id: `urn:example:${index}` }));

function validate(paths, options) {
  const { stdout, ...rest } = wotc(["validate", ...paths, "--format", "json"], options);
  return { ...rest, reports: jsonLines(stdout) };
}

describe("a folder", () => {
  test("is searched in order; other JSON is counted, and a bad file stops nothing", () => {
    const cwd = folderWith({
      "a.json": "{ broken",
      "b/größe.jsonld": thing(),
      "c.json": { title: "No context", properties: { on: { forms: [] } } },
      "listing.json": `[${line},\nnull]`,
      "package.json": { name: "other" },
      "tsconfig.json": '{ // note\n"strict": true, }',
      "numbers.json": [1, 2, 3],
      "none.json": [],
      "log.ndjson": ndjson([{ level: 1 }, { level: 2 }]),
      "notes.txt": "{",
      "node_modules/x.td.json": "{",
      ".git/x.td.json": "{",
    });
    symlinkSync(cwd, join(cwd, "b/loop"));
    symlinkSync("gone", join(cwd, "dangling.json"));
    const { status, reports } = validate(["."], { cwd });
    expect(reports.map(({ file, valid }) => `${file} ${valid}`)).toEqual([
      "a.json false",
      "b/größe.jsonld true",
      "c.json false",
      "dangling.json false",
      "listing.json true",
      "listing.json false",
    ]);
    expect(status).toBe(1);
    expect(wotc(["validate", "."], { cwd }).stdout).toMatch(/2 valid, 4 invalid.* Skipped 5 other JSON files/);
  });

  test.each(["missing.json", "other"])("%s matches nothing, which is status 2 after the rest is checked", (path) => {
    const cwd = folderWith({ "other/package.json": {}, "bad.json": "{" });
    const { status, stderr, reports } = validate([path, "bad.json"], { cwd });
    expect([status, reports.length]).toEqual([2, 1]);
    expect(stderr).toMatch(new RegExp(`^wotc: .*${path}.*\n$`));
  });
});

describe("several documents in one input", () => {
  const lines = `${line}\r\n\r\n{"a":\r\n${JSON.stringify(thing({ id: 1 }))}`;
  const expected = [
    { line: 1, valid: true },
    { line: 3, findings: [{ rule: "json-syntax", line: 3 }] },
    { line: 4, findings: [{ pointer: "/id", line: 4, column: line.length + 6 }] },
  ];

  test("a bad line is one finding, at its line of the file", () => {
    const cwd = folderWith({ "a.ndjson": lines, "b.jsonl": Buffer.from(`\ufeff${lines}`, "utf16le") });
    const { status, reports } = validate(["a.ndjson", "-", "b.jsonl"], { cwd, input: lines });
    expect(reports).toMatchObject([...expected, ...expected, ...expected]);
    expect(reports[6].findings).toMatchObject([{ rule: "td-json-open_utf-8" }]);
    expect(status).toBe(1);
  });

  test("an array's items are checked one by one", () => {
    const input = `[\n  ${line},\n  {"a": nope}, ${line},\n]`;
    expect(validate(["-"], { input }).reports).toMatchObject([
      { line: 2, valid: true },
      { findings: [{ rule: "json-syntax", line: 3, column: 9 }] },
      { line: 3, valid: true },
      { findings: [{ message: expect.stringContaining("trailing comma"), line: 3 }] },
    ]);
  });

  test("expand goes on after a bad line, and gives the same for lines and an array", () => {
    const [first, second] = numbered(2);
    const bad = wotc(["expand", "-"], { input: ndjson(["oops", first, second]) });
    const good = wotc(["expand", "-"], { input: JSON.stringify([first, second], null, 2) });
    expect([bad.status, good.status]).toEqual([1, 0]);
    expect(bad.stderr).toMatch(/^<stdin>:1:1: error/);
    expect(bad.stdout).toBe(good.stdout);
    expect(good.stdout).toMatch(/urn:example:0[^]*urn:example:1/);
  });

  test.each([
    ["{\n}", "single"],
    ['{"links": [\n{"href": "a"}\n]}\n', "single"],
    ['{"a": [\n{},\n{}\n],\n"b":\n{}\n}', "single"],
    ["{}\n{}\n", "lines"],
    ['{"cut": \n{}\n{}\n', "lines"],
    ["bad\nbad\nbad\n{}\n", "lines"],
    ["[info] started\n{}\n{}\n", "lines"],
    ["[\n{},\n{}\n]", "array"],
    ["[1, 2]", "array"],
    ["@prefix a: <a:> .", "rdf"],
    ["[] a <a:b> .", "rdf"],
  ])("a pipe with %j is read as %s, wherever its chunks end", (text, layout) => {
    const bytes = Buffer.from(text);
    expect(layoutOf("<stdin>", bytes, true, true)).toBe(layout);
    for (let end = 0; end <= bytes.length; end++)
      expect([undefined, layout]).toContain(layoutOf("<stdin>", bytes.subarray(0, end), true, false));
  });

  test("splitting gives back the documents, for chunks of any size", () => {
    const documents = fc.array(fc.jsonValue({ stringUnit: "binary" }));
    const property = fc.property(documents, fc.integer({ min: 1, max: 40 }), (values, size) => {
      const texts = values.map((value) => JSON.stringify(value));
      for (const [splitter, text] of [
        [lineSplitter(1e6), ndjson(texts)],
        [arraySplitter(1e6), `[${texts.join(",\n")}]`],
      ]) {
        const [bytes, pieces] = [Buffer.from(text), []];
        for (let at = 0; at < bytes.length; at += size) pieces.push(...splitter.push(bytes.subarray(at, at + size)));
        expect([...pieces, ...splitter.end()].map(({ content }) => Buffer.from(content).toString())).toEqual(texts);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 200 });
  });

  test("an internal error on one document spares the others", async () => {
    const formatOptions = { color: false, noun: "document", version: "" };
    const real = await createHandler({ command: "validate", options: {}, format: "json", formatOptions });
    const handle = (batch) =>
      batch.some(({ file }) => file === "b") ? Promise.reject(new TypeError("bug")) : real.handle(batch);
    const batch = ["a", "b", "c"].map((file) => ({ file, content: Buffer.from(line) }));
    const { texts, failures } = await handleEach({ ...real, handle }, batch);
    expect(jsonLines(texts.join("")).map(({ file }) => file)).toEqual(["a", "c"]);
    expect(failures).toEqual([expect.stringContaining("on b: bug")]);
  });
});

describe.each([[["validate", "-", "--format", "json"]], [["expand", "-"]]])("%j", (args) => {
  test("gives the same on threads as without", () => {
    // A clock that races makes the first batch look like enough work for threads.
    const preload = (cores) => `
      require("node:os").availableParallelism = () => ${cores};
      let now = 0;
      if (require("node:worker_threads").isMainThread) performance.now = () => (now += 5000);
      else require("node:fs").writeFileSync("threads", "");`;
    const cwd = folderWith({ "1.cjs": preload(1), "2.cjs": preload(2) });
    const input = ndjson(numbered(2000).map((each, index) => (index % 300 === 7 ? "{" : index % 9 ? each : thing())));
    const alone = wotc(args, { cwd, input, node: ["--require", "./1.cjs"] });
    expect([alone.status, existsSync(join(cwd, "threads"))]).toEqual([1, false]);
    const shared = wotc(args, { cwd, input, node: ["--require", "./2.cjs"] });
    expect(existsSync(join(cwd, "threads"))).toBe(true);
    expect(shared).toEqual(alone);
  });

  test("reads endless input only as fast as its output is read, and ends quietly when that closes", async () => {
    const child = spawn(process.execPath, [WOTC, ...args]);
    let [sent, stderr] = [0, ""];
    const endless = function* () {
      for (;;) yield ndjson([thing({ id: `urn:example:${sent++}` })]);
    };
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdin.on("error", () => undefined);
    Readable.from(endless()).pipe(child.stdin);
    await once(child.stdout, "readable");
    // Without back-pressure, the count would never come to rest.
    for (let before; before !== sent; await new Promise((resolve) => setTimeout(resolve, 300))) before = sent;
    expect(sent).toBeLessThan(50_000);
    child.stdout.destroy();
    expect([(await once(child, "close"))[0], stderr]).toEqual([2, ""]);
  });
});
