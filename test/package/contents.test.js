/** What the tarball holds, and what it leaves to its dependencies. */
import { spawnSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { folderWith } from "../support/cli.js";
import { thing } from "../support/inputs/things.js";
import { ontology } from "../support/inputs/turtle.js";
import { installed, run } from "./installed.js";

const { home } = inject("packed");
const own = readdirSync(home, { recursive: true }).filter(
  (path) => !path.startsWith("node_modules") && statSync(join(home, path)).isFile(),
);
const textOf = (path) => readFileSync(join(home, path), "utf8");

test("our own files come to 12 MB at most", () => {
  expect(own.reduce((sum, path) => sum + statSync(join(home, path)).size, 0)).toBeLessThan(12e6);
});

test("each copy of a dependency has its licence and a line in the manual", () => {
  const copies = own.filter((path) => path.includes("copies/"));
  const named = Object.values(JSON.parse(textOf("package.json")).imports).filter((target) =>
    target.default?.includes("copies/"),
  );
  expect(copies).toHaveLength(named.length);
  for (const { module: name, default: copy } of named) {
    expect(textOf(copy)).toMatch(new RegExp(`Includes these libraries[^]*^${name} \\d`, "m"));
    expect(textOf("docs/typescript.md")).toContain(`\`${name}\``);
  }
  expect(textOf(copies.find((path) => path.includes("graphviz")))).toContain("Eclipse Public License");
});

test("the stack of an internal error leads to the source that is shipped", () => {
  const cwd = folderWith({ "t.json": thing(), "fault.cjs": 'process.stdout.write = () => { throw new Error("x"); };' });
  const args = ["--require", "./fault.cjs", join(home, "dist/bin/wotc.cjs"), "validate", "t.json"];
  const env = { ...process.env, WOTC_DEBUG: "1" };
  const { stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  const [, path, line] = /wot-compiler\/(src\/[^:]+\.ts):(\d+)/.exec(stderr) ?? expect.fail(stderr);
  expect(textOf(path).split("\n")[line - 1]).toContain(".write(");
});

/** Each package that has code, and a use of the command and of the library that needs it. */
const USES = {
  commander: ["--version"],
  "content-type": ["validate t.json", "wotc.expand(td)"],
  "jsonc-parser": ["validate broken.json", 'wotc.fix("{,")'],
  n3: ["lint empty.ttl", 'wotc.lint({ files: ["empty.ttl"] })'],
  jsonld: ["validate t.json --engine reference", 'wotc.expand(td, { engine: "reference" })'],
  "rdf-validate-shacl": [
    "validate t.json --engine reference",
    '(await wotc.createValidator({ engine: "reference" })).validate(td)',
  ],
  "@rdfjs/data-model": ["validate t.json --engine reference", 'wotc.expand(td, { engine: "reference" })'],
  handlebars: ["build", "wotc.compile()"],
  "@hpcc-js/wasm-graphviz": ["build kiln.ttl", 'wotc.compile({ files: ["kiln.ttl"] })'],
  parse5: ["validate spec.html"],
  diff: ["fix typo.json --dry-run"],
};

test("the command and the library run the installed dependencies, and no copy", () => {
  const cwd = installed({
    "t.json": thing({ forms: [{ href: "https://lamp.example/all", op: "readallproperties", contentType: "a/b;c=d" }] }),
    "typo.json": thing({ Description: "A lamp" }),
    "broken.json": "{,",
    "empty.ttl": "",
    // The figures of the bundled vocabularies come ready-made.
    "kiln.ttl": ontology(
      "ex:Burner a owl:Class . ex:burner rdfs:domain td:Thing ; rdfs:range ex:Burner . ex:watts rdfs:domain ex:Burner .",
    ).content,
    "spec.html": "<!doctype html>",
  });
  // A line added to each package stands for the version that `overrides` has put in its place.
  const { resolve } = createRequire(join(cwd, "node_modules/wot-compiler/package.json"));
  for (const name of Object.keys(USES)) {
    const entry = resolve(name === "handlebars" ? "handlebars/dist/cjs/handlebars.js" : name);
    appendFileSync(entry, `\n;console.error("<${name}>");\n`);
  }
  const stderrOf = (...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" }).stderr;
  for (const [name, [command, call]] of Object.entries(USES)) {
    expect(stderrOf("node_modules/.bin/wotc", ...command.split(" ")), command).toContain(`<${name}>`);
    const program = `import * as wotc from "wot-compiler"; const td = ${readFileSync(join(cwd, "t.json"))}; await ${call};`;
    if (call) expect(stderrOf("--input-type=module", "-e", program), call).toContain(`<${name}>`);
  }
});

test("the shipped code holds nothing but our source", () => {
  const sources = own.filter((path) => /\.[cm]js\.map$/.test(path)).flatMap((path) => JSON.parse(textOf(path)).sources);
  expect(sources.length).toBeGreaterThan(400);
  expect(sources.filter((path) => path.includes("node_modules"))).toEqual([]);
  expect(run(home, "npm", "ls", "--prefix", "../..", "--all", "--parseable", "jsonld").trim()).not.toContain("\n");
});
