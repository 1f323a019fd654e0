/** What programs depend on. A name may be added to the stored lists, and none may ever leave them. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { OPTIONS } from "#src/api/options.js";
import { DEFAULT_LIMITS } from "#src/base/findings/limits.js";
import * as library from "#src/index.js";
import { ONTOLOGY_RULES } from "#src/compiler/lint/rules.js";
import { loadModel } from "#src/io/ontologies/load-model.js";
import { proposalNames } from "#src/io/host.js";
import { ruleIds } from "#src/things/validate/catalogue.js";
import { folderWith, ROOT, wotc } from "../../support/cli.js";
import { patched } from "../../support/inputs/things.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const all = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const expectStored = (name, lines) =>
  expect(`${[...new Set(lines)].sort().join("\n")}\n`).toMatchFileSnapshot(`../../fixtures/contract/${name}.txt`);

test("the library's exports", async () => {
  const declared = all(read("dist/index.d.ts") + read("dist/browser.d.ts"), /\{([^}]*)\}/g).flatMap((list) =>
    list.match(/\b(?!type\b)\w+/g),
  );
  const lines = declared.map((name) => (name in library ? name : `type ${name}`));
  await expectStored("library", [...lines, ...Object.keys(JSON.parse(read("package.json")).exports)]);
});

test("the browser's exports, the functions' options, and the codes of errors", async () => {
  const exported = all(read("dist/browser.d.ts"), /^export \{ (\w+)/gm).map((name) => `browser ${name}`);
  const options = Object.entries(OPTIONS).flatMap(([name, types]) =>
    Object.keys(types).map((each) => `${name} ${each}`),
  );
  const codes = all(read("src/base/findings/errors.ts"), /^ {2}\| "([\w-]+)"/gm).map((code) => `code ${code}`);
  await expectStored("options", [...exported, ...options.filter((line) => !line.endsWith("trustedOrigin")), ...codes]);
});

test("the commands and their flags, each command with an example", async () => {
  const commands = all(wotc(["--help"]).stdout, /^ {2}(\w+) \[options\]/gm);
  const flags = commands.flatMap((command) => {
    const { stdout } = wotc([command, "--help"]);
    expect(stdout).toMatch(new RegExp(`Examples?:\\n {2}wotc ${command}\\b`));
    return all(stdout, /^ {2}(--[\w-]+)/gm).map((flag) => `${command} ${flag}`);
  });
  const values = [
    ...proposalNames().map((name) => `--with ${name}`),
    ...Object.keys(DEFAULT_LIMITS).map((name) => `--limit ${name}`),
  ];
  await expectStored("flags", [...flags, ...values]);
});

test("the rule ids", async () => {
  await expectStored("rules", [...ruleIds((await loadModel({})).model), ...ONTOLOGY_RULES]);
});

test("the names of the generated types and files", async () => {
  const { files } = await library.compile();
  await expectStored("types", all(files["types/index.d.ts"], /^export (?:type|interface) (\w+)/gm));
  await expectStored(
    "files",
    Object.keys(files).filter((path) => !path.startsWith("html/assets/")),
  );
});

test("the annotations and templates that users' own files name", async () => {
  await expectStored("annotations", all(read("ontology/wotc.ttl"), /^wotc:(\w+)/gm));
  await expectStored("templates", readdirSync(join(ROOT, "templates")));
});

test("the JSON report, which the library gives as well", async () => {
  const text = JSON.stringify(patched({ security: "closed" }), null, 2);
  const { status, stdout } = wotc(["validate", "lamp.json", "--format", "json"], {
    cwd: folderWith({ "lamp.json": text }),
  });
  const finding = {
    severity: "error",
    rule: "td-vocab-security--Thing",
    pointer: "/security",
    line: 9,
    column: 15,
    endLine: 9,
    endColumn: 23,
  };
  const texts = { message: expect.any(String), hint: expect.any(String) };
  const report = { file: "lamp.json", kind: "td", valid: false, findings: [{ ...finding, ...texts }] };
  expect([status, JSON.parse(stdout)]).toEqual([1, report]);
  expect(await (await library.createValidator()).validate(text, { file: "lamp.json" })).toEqual(JSON.parse(stdout));
});
