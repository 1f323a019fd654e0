import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { build } from "#src/index.js";
import { boxWith, regions } from "../../support/build.js";
import { folderWith, wotc } from "../../support/cli.js";
import { jsonLines } from "../../support/inputs/things.js";

const SETTINGS = { files: ["src/ex.ttl"], bundled: false, out: "site", inject: ["spec.html"] };
const projectWith = (settings) =>
  folderWith({ "wotc.json": settings, "src/ex.ttl": boxWith("size"), "spec.html": regions("ex") });

it("has paths that lead from its own folder, and gives way to options", async () => {
  const folder = projectWith(SETTINGS);
  await build({ project: join(folder, "wotc.json"), out: join(folder, "other"), templates: undefined });
  expect(["site", "other/html/ex.html", "other/html/td.html"].map((name) => existsSync(join(folder, name)))).toEqual([
    false,
    true,
    false,
  ]);
  expect(readFileSync(join(folder, "spec.html"), "utf8")).toContain("ex:size");
});

it("makes the whole job one word, and its check two", { tags: ["slow"] }, () => {
  const cwd = projectWith(SETTINGS);
  expect(wotc(["build", "--check"], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("spec.html: stale"),
  });
  expect(wotc(["build"], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("The output is in site;"),
  });
  expect(wotc(["build", "--check"], { cwd }).status).toBe(0);
});

it("stops the command if it is broken, unless that is told to read none", () => {
  const cwd = projectWith({ outt: "site" });
  expect(wotc(["build"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("wotc.json:2:3: error"),
  });
  expect(wotc(["build", "--no-project", "--no-bundled", "src/ex.ttl"], { cwd }).status).toBe(0);
});

it.each([
  ['{\n "injcet": []}', 2, 'no key "injcet". Did you mean "inject"?'],
  ['{"noBundled": true}', 1, 'Write "bundled": false.'],
  ['{"constructor": 1}', 1, "The keys are files, vocab,"],
  ['{"bundled":\n"no"}', 2, '"bundled" is true or false'],
  ['{"files": [\n"src/ex.ttl",\n5]}', 3, '"files" takes paths, not 5'],
  ['{"files": [\n"gone.ttl"]}', 2, "There is no file or folder"],
  ['{"out": ""}', 1, '"out" takes a path'],
  ['{"with": ["td-2.1"]}', 1, 'Did you mean "td-2.0"?'],
  ['{"out": "a",\n"out": "b"}', 2, "out"],
  ['{"out": "a",\n}', 1, "comma"],
  ["[]", 1, "is an object"],
])("refuses %j at line %i", async (text, line, message) => {
  const project = join(projectWith(text), "wotc.json");
  await expect(build({ project })).rejects.toMatchObject({
    findings: [{ rule: "project-file", file: project, line, message: expect.stringContaining(message) }],
  });
});

it("gives lint its sources, and what it builds is no source", { tags: ["slow"] }, async () => {
  const cwd = projectWith(SETTINGS);
  await build({ project: join(cwd, "wotc.json") });
  const filesOf = (...args) =>
    jsonLines(wotc(["lint", ...args, "--format", "json"], { cwd }).stdout).map(({ file }) => file);
  expect([filesOf(), filesOf(".", "--no-bundled")]).toEqual([["src/ex.ttl"], ["src/ex.ttl"]]);
});
