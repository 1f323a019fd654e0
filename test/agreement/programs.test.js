/** The programs in `programs/`, compiled as a user's, against the built package and the real node-wot. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { types } from "#src/index.js";
import { ROOT } from "../support/cli.js";
import { compileProject, projectWith } from "../support/project.js";
import { heater } from "./programs/heater.td.ts";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

test("the programs compile, and a typed producer and consumer talk on loopback", async () => {
  const names = readdirSync(join(ROOT, "test/agreement/programs"));
  const cwd = projectWith({
    ...Object.fromEntries(names.map((name) => [name, read("test/agreement/programs", name)])),
    "lamp.json": read("examples/lamp.td.json"),
    "manual.ts": /^```ts\n([^]*?)^```$/m.exec(read("docs/typescript.md"))[1],
    "lamp.d.ts": (await types(read("examples/lamp.td.json"), { name: "Lamp" })).declarations,
    "heater.d.ts": (await types(heater)).declarations,
    "lamp-model.d.ts": (await types(read("examples/lamp.tm.json"), { name: "Lamp" })).declarations,
  });
  const options = { noEmit: false, outDir: "out", types: ["node"], noUncheckedIndexedAccess: true };
  expect(compileProject(cwd, [...names, "manual.ts"], options)).toEqual([]);

  const { stdout, stderr } = spawnSync(process.execPath, ["out/loopback.js"], {
    cwd,
    encoding: "utf8",
    timeout: 60_000,
  });
  const seen = { fahrenheit: 68, written: "boost", range: [5, 30], state: "heating", plain: "eco", event: 95 };
  expect(stdout, stderr).toBe(`${JSON.stringify(seen)}\n`);
});
