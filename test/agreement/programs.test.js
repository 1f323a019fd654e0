/** The programs in `programs/`, compiled as a user's, against the built package and the real node-wot. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { types } from "#src/index.js";
import { ROOT } from "../support/cli.js";
import { compileProject, projectWith } from "../support/project.js";
import { heater } from "./programs/heater.td.ts";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

const COMPILERS = ["typescript-5.4", "typescript-5.9", "typescript"];
const compiler = (name) => createRequire(import.meta.url)(name);

test.each(COMPILERS)("with %s the programs compile, and a producer and a consumer talk on loopback", async (name) => {
  const names = readdirSync(join(ROOT, "test/agreement/programs"));
  const cwd = projectWith({
    ...Object.fromEntries(names.map((name) => [name, read("test/agreement/programs", name)])),
    "lamp.json": read("examples/lamp.td.json"),
    "manual.ts": /^```ts\n([^]*?)^```$/m.exec(read("docs/typescript.md"))[1],
    "payload.ts": /^```ts\n(import \{ Ajv[^]*?)^```$/m.exec(read("docs/typescript.md"))[1],
    "lamp.d.ts": (await types(read("examples/lamp.td.json"), { name: "Lamp" })).declarations,
    "heater.d.ts": (await types(heater)).declarations,
    "lamp-model.d.ts": (await types(read("examples/lamp.tm.json"), { name: "Lamp" })).declarations,
  });
  const options = {
    noEmit: false,
    outDir: "out",
    types: ["node"],
    resolveJsonModule: true,
    noUncheckedIndexedAccess: true,
  };
  expect(compileProject(cwd, [...names, "manual.ts", "payload.ts"], options, compiler(name))).toEqual([]);
  expect(spawnSync(process.execPath, ["out/payload.js"], { cwd, encoding: "utf8" }).stdout).toBe("80\n");

  const { stdout, stderr } = spawnSync(process.execPath, ["out/loopback.js"], {
    cwd,
    encoding: "utf8",
    timeout: 60_000,
  });
  const seen = { fahrenheit: 68, written: "boost", range: [5, 30], state: "heating", plain: "eco", event: 95 };
  expect(stdout, stderr).toBe(`${JSON.stringify({ ...seen, traces: [false, true] })}\n`);
});

describe.each(COMPILERS)("in an editor with %s", (name) => {
  const ts = compiler(name);

  /** The language service for one module, and the offset of the bar in its text. */
  function open(marked) {
    const cwd = projectWith({ "main.ts": marked.replace("|", "") });
    const file = join(cwd, "main.ts");
    const settings = { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: true };
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ts.convertCompilerOptionsFromJson(settings, cwd).options,
      getScriptFileNames: () => [file],
      getScriptVersion: () => "1",
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ""),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });
    return { service, file, offset: marked.indexOf("|") };
  }
  const START =
    'import { produce } from "wot-compiler/node-wot"; declare const wot: { produce(init: object): Promise<object> };';

  test.each([
    ["{ title: 'A', | }", "properties"],
    ["{ properties: { on: { | } } }", "observable"],
    ["{ actions: { go: { input: { type: '|' } } } }", "integer"],
  ])("produce completes %s with %s", (literal, name) => {
    const { service, file, offset } = open(`${START} await produce(wot, ${literal});`);
    expect(service.getCompletionsAtPosition(file, offset, {}).entries.map((entry) => entry.name)).toContain(name);
  });

  test("a handler's error shows the type that is expected", () => {
    const { service, file } =
      open(`${START} const thing = await produce(wot, { properties: { mode: { enum: ["eco", "boost"] } } });
      thing.setPropertyReadHandler("mode", async () => "turbo");`);
    const errors = service
      .getSemanticDiagnostics(file)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
    expect(errors).toEqual([expect.stringMatching(/"eco" \| "boost"|"boost" \| "eco"/)]);
  });
});
