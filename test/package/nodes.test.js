/** Every command of the packed package, with each engine, under each Node whose path is in `WOTC_NODES`. */
import { execFile, execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { describe, expect, inject, test } from "vitest";
import { folderWith } from "../support/cli.js";
import { thing } from "../support/inputs/things.js";
import { ontology } from "../support/inputs/turtle.js";
import { serve } from "../support/server.js";
import { readCorpus } from "../support/shared.js";
import { run } from "./installed.js";

const { home } = inject("packed");
const nodes = (process.env.WOTC_NODES ?? "")
  .split(delimiter)
  .filter(Boolean)
  .map((node) => ({ node, version: execFileSync(node, ["--version"], { encoding: "utf8" }).trim() }));

test("WOTC_NODES names the oldest Node 20 that we support, a 22 and a 24", () => {
  expect(nodes.map(({ version }) => version)).toEqual(
    expect.arrayContaining([/^v20\.19\./, /^v22\./, /^v24\./].map((version) => expect.stringMatching(version))),
  );
});

const POLICY = `
  @prefix sh: <http://www.w3.org/ns/shacl#> .
  @prefix td: <https://www.w3.org/2019/wot/td#> .
  <urn:policy:titled> a sh:NodeShape ; sh:targetClass td:Thing ; sh:property [ sh:path td:title ; sh:minCount 1 ] .`;

function project() {
  const real = readCorpus().find(({ kind, publishedSchema }) => kind === "td" && publishedSchema === "accepts");
  const cwd = folderWith({
    "real.td.json": real.text,
    "typo.td.json": thing({ Description: "A lamp" }),
    "policy.ttl": POLICY,
    "old.ttl": ontology("ex:floor rdfs:domain td:Thing ; rdfs:range xsd:integer .").content,
    "spec.html": '<!doctype html><pre class="example">{ … }</pre>',
  });
  cpSync(join(home, "examples"), join(cwd, "examples"), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(home, join(cwd, "node_modules/wot-compiler"));
  return cwd;
}

/** Arguments, and a part of what the command prints. */
const COMMANDS = [
  ["--version", JSON.parse(readFileSync(join(home, "package.json"), "utf8")).version],
  ["validate real.td.json examples", "4 valid"],
  ["validate real.td.json --shapes policy.ttl --vocab old.ttl", "1 valid"],
  ["validate lamp.nq spec.html --format sarif", '"runs"'],
  ["fix typo.td.json --dry-run", '+  "description"'],
  ["expand examples/lamp.td.json --format turtle", "td:title"],
  ["expand examples/lamp.td.json --format jsonld", "td#title"],
  ["compact lamp.nq", '"securityDefinitions"'],
  ["security examples/pump.td.json", "readproperty"],
  ["instantiate examples/lamp.tm.json --partial", '"properties"'],
  ["types examples/lamp.td.json", "export interface"],
  ["normalize examples/lamp.td.json", '"contentType"'],
  ["diff real.td.json real.td.json", "No changes"],
  ["assertions examples", '"pass"'],
  ["lint old.ttl", "Checked"],
  ["diff old.ttl old.ttl", "No changes"],
  ["build old.ttl", ""],
];

describe.each(nodes)("under Node $version", ({ node }) => {
  test("every command works, with each engine that it has", () => {
    const cwd = project();
    const wotc = (...args) => run(cwd, node, join(home, "dist/bin/wotc.cjs"), ...args);
    writeFileSync(join(cwd, "lamp.nq"), wotc("expand", "examples/lamp.td.json"));

    const declared = [...wotc("--help").matchAll(/^ {2}(?!help|wotc)([a-z]+) /gm)].map(([, name]) => name);
    expect(new Set(COMMANDS.slice(1).map(([line]) => line.split(" ")[0]))).toEqual(new Set(declared));

    for (const [line, shown] of COMMANDS) {
      const args = line.split(" ");
      expect(wotc(...args), line).toContain(shown);
      if (wotc(args[0], "--help").includes("--engine"))
        expect(wotc(...args, "--engine", "reference"), line).toContain(shown);
    }
    expect(readFileSync(join(cwd, "out/html/td.html"), "utf8")).toContain("<svg");
  });

  test("a download is unpacked, and one that is cut is no success", async () => {
    const body = gzipSync(JSON.stringify(thing()));
    const headers = { "content-encoding": "gzip" };
    const { url, host } = await serve((path) => ({ body: path === "/cut" ? body.subarray(0, -4) : body, headers }));
    const validate = (path) =>
      promisify(execFile)(node, [join(home, "dist/bin/wotc.cjs"), "validate", url + path, "--fetch", host]);
    expect((await validate("/whole")).stdout).toContain("1 valid");
    await expect(validate("/cut")).rejects.toThrow("stream is cut");
  });

  // The command does again by itself what fails on a thread, so no report would show a thread that can't start.
  test("a thread of the command does its work", () => {
    const script = `
      const { Tinypool } = await import("tinypool");
      const workerData = { command: "validate", options: {}, format: "json", formatOptions: {} };
      const pool = new Tinypool({ filename: process.cwd() + "/dist/code/worker.cjs", maxThreads: 1, workerData });
      console.log((await pool.run([{ file: "a", content: Buffer.from("{}") }])).summary.invalid);
      await pool.destroy();`;
    expect(run(home, node, "-e", `(async () => { ${script} })()`)).toBe("1\n");
  });

  test("the library works by import and by require", () => {
    const cwd = project();
    const use = `.then((validator) => validator.validate(${JSON.stringify(thing())})).then((report) => console.log(report.valid))`;
    const made = `createValidator({ engine: "reference", shapes: ["policy.ttl"] })${use}`;
    expect(run(cwd, node, "-e", `require("wot-compiler").${made}`)).toBe("true\n");
    expect(run(cwd, node, "--input-type=module", "-e", `(await import("wot-compiler")).${made}`)).toBe("true\n");
  });
});
