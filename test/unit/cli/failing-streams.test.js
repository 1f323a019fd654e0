/** @module-tag slow */
/** Whatever happens to its standard streams, no command ends in status 0 with part of its result. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, WOTC, wotc } from "../../support/cli.js";
import { model } from "../../support/inputs/models.js";
import { ndjson, thing } from "../../support/inputs/things.js";
import { ontology } from "../../support/inputs/turtle.js";

const numbers = (count) => [...Array(count).keys()];
const propertiesOf = (count, more) =>
  Object.fromEntries(
    numbers(count).map((at) => [`p${at}`, { type: "number", forms: [{ href: `https://a.example/${at}` }], ...more }]),
  );
const terms = (range) =>
  ontology(
    numbers(40)
      .map((at) => `ex:t${at} a owl:DatatypeProperty ; rdfs:domain td:Thing ; rdfs:range ${range} .`)
      .join("\n"),
  );

/** Each has more than a kilobyte to print. Those that can also have something to say on standard error. */
const COMMANDS = [
  "--help",
  "build --check",
  "validate many.ndjson",
  "validate many.ndjson --format json",
  "fix many.ndjson --dry-run",
  "fix - < one.json",
  "expand many.ndjson",
  "compact one.nq",
  "security one.json",
  "normalize one.json",
  "instantiate model.json",
  "types one.json",
  "lint old.ttl",
  "diff old.ttl new.ttl",
  "assertions one.json",
];

function project(documents = 30) {
  const cwd = folderWith({
    "many.ndjson": ndjson(
      numbers(documents).map((at) =>
        thing({ id: `urn:x:${at}`, "a b": 1, properties: propertiesOf(1, { readonly: true }) }),
      ),
    ),
    "one.json": thing({ properties: propertiesOf(40, { readonly: true }) }),
    "model.json": model({ ...thing({ properties: propertiesOf(40) }), "@type": "tm:ThingModel" }),
    "old.ttl": terms("xsd:integer").content,
    "new.ttl": terms("xsd:decimal").content,
  });
  writeFileSync(join(cwd, "one.nq"), wotc(["expand", "one.json"], { cwd }).stdout);
  const sh = (script) =>
    spawnSync("bash", ["-c", `set -o pipefail; wotc() { "$NODE" "$WOTC" "$@"; }; ${script}`], {
      cwd,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
      env: { ...process.env, FORCE_COLOR: "", NODE: process.execPath, WOTC, NODE_DISABLE_COMPILE_CACHE: "1" },
    });
  return { cwd, sh };
}

test("the table has every command", () => {
  const declared = [...wotc(["--help"]).stdout.matchAll(/^ {2}(?!help|wotc)([a-z]+) /gm)].map(([, name]) => name);
  expect(new Set(COMMANDS.slice(1).map((line) => line.split(" ")[0]))).toEqual(new Set(declared));
});

test.each(COMMANDS)("wotc %s", (line) => {
  const { cwd, sh } = project();
  const whole = sh(`wotc ${line}`);
  expect(whole.stdout.length).toBeGreaterThan(1024);

  const failed = (reason) => ({
    status: 2,
    stderr: expect.stringContaining(`wotc: Can't write the output: ${reason}`),
  });
  expect(sh(`wotc ${line} > /dev/full`), "a full disk").toMatchObject(failed("the disk is full"));
  expect(sh(`ulimit -f 1; trap '' XFSZ; wotc ${line} > cut`), "a short write").toMatchObject(
    failed("the file is larger"),
  );
  expect(readFileSync(join(cwd, "cut")).length).toBe(1024);

  // The reader of a pipe is gone before the command starts.
  const gone = "exec 3> >(true); wait $!;";
  expect([1, 2], "a closed pipe").toContain(sh(`${gone} wotc ${line} >&3`).status);
  const lost = { stdout: whole.stdout, status: whole.status || (whole.stderr === "" ? 0 : 2) };
  expect(sh(`wotc ${line} 2> /dev/full`), "a full standard error").toMatchObject(lost);
  expect(sh(`${gone} wotc ${line} 2>&3`), "a standard error with no reader").toMatchObject(lost);
  expect(sh(`wotc ${line} 2>&-`), "a closed standard error").toMatchObject({
    stdout: whole.stdout,
    status: whole.status,
  });
});

test("validate | head is no success while documents are unchecked, and prints no complaint", () => {
  expect(project(3000).sh("wotc validate many.ndjson | head -1")).toMatchObject({ status: 2, stderr: "" });
});

describe("progress", () => {
  /** Makes standard error pass for a terminal, and each look at the clock take a second. */
  const SLOW = "let now = 0; Date.now = () => (now += 1000); process.stderr.isTTY = process.env.TTY === '1';";

  test.each([
    ["fix many.ndjson --dry-run", /\r30 documents, \d+ a second/],
    ["compact one.nq", /\rReading the RDF…[^]*\r1 Things/],
    ["build", /\rMaking the pages…/],
    ["validate many.ndjson", /\r30 documents/],
  ])("of %s shows on a terminal alone, and is wiped", (line, shown) => {
    const { cwd } = project();
    writeFileSync(join(cwd, "slow.cjs"), SLOW);
    const run = (TTY) =>
      wotc(line.split(" "), { cwd, node: ["--require", "./slow.cjs"], env: { TTY, NO_COLOR: "1" } }).stderr;
    const onTerminal = run("1");
    expect(onTerminal).toMatch(shown);
    expect(onTerminal.split("\r").at(-1).startsWith("\u001b[K")).toBe(true);
    expect(run("0")).not.toContain("\r");
  });
});
