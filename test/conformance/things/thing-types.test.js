import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createValidator, types } from "#src/index.js";
import { compileProject, projectWith } from "../../support/project.js";
import { readCorpus, shared } from "../../support/shared.js";
import { SAME, sameCheck, valueChecks } from "../../support/judging/thing-types.js";

const field = readdirSync(shared("field"), { recursive: true })
  .filter((name) => /\.json(ld)?$/.test(name))
  .map((name) => shared("field", name));
const DITTO = "https://eclipse-ditto.github.io/ditto-examples/wot/models/";

test("the types of every valid document compile, are those inferred, and take the values that Ajv accepts", async () => {
  const options = { map: { [DITTO]: shared("field", "ditto") } };
  const validator = await createValidator(options);
  const modules = {};
  const counts = { td: 0, tm: 0, unresolved: 0, values: 0 };
  for (const file of [...readCorpus().map(({ path }) => path), ...field]) {
    const content = readFileSync(file);
    const { valid, kind, document } = await validator.parse(content, { file });
    if (!valid) continue;
    const { declarations, findings } = await types(content, { ...options, file, name: "Thing" });
    if (declarations === undefined) {
      // Only a model whose parts are not here may be refused.
      const errors = findings.filter(({ severity }) => severity === "error");
      expect(
        errors.filter(({ message }) => !message.includes("is not available")),
        file,
      ).toEqual([]);
      counts.unresolved++;
      continue;
    }
    counts[kind]++;
    // What a model imports is not in its own schemas, so Ajv would judge by too little.
    const checks = kind === "tm" && /tm:ref|tm:extends|\{\{/.test(content) ? [] : valueChecks("Thing", document);
    counts.values += checks.reduce((sum, { count }) => sum + count, 0);
    const same = kind === "td" ? [SAME, sameCheck("Thing", document)] : [];
    const name = `${file.slice(shared().length + 1).replace(/\W/g, "_")}.ts`;
    modules[name] = [...same, declarations, ...checks.map(({ text }) => text)].join("\n");
  }
  expect(compileProject(projectWith(modules), Object.keys(modules))).toEqual([]);
  expect(counts.td).toBeGreaterThan(300);
  expect(counts.tm).toBeGreaterThan(200);
  expect(counts.values).toBeGreaterThan(5000);
});
