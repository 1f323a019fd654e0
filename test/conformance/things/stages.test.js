import { readdirSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { loadSetup } from "#src/io/load-setup.js";
import { CompiledShapes } from "#src/things/shacl/compiled-engine.js";
import { createCoreValidator } from "#src/things/validate/validator.js";
import { calledAndAll } from "../../support/judging/rule-choice.js";
import { readCorpus, shared } from "../../support/shared.js";

const setup = await loadSetup({});
const files = ["corpus", "field", "faults"].flatMap((folder) =>
  readdirSync(shared(folder), { recursive: true })
    .filter((name) => /\.json(ld)?$/.test(name))
    .map((name) => shared(folder, name)),
);

test("every valid real TD becomes a graph, and goes through the compiled shapes", async () => {
  const validator = createCoreValidator(setup);
  const validate = vi.spyOn(CompiledShapes.prototype, "validate");
  let valid = 0;
  for (const { text, kind, file } of readCorpus()) {
    validate.mockClear();
    if (kind !== "td" || !(await validator.validate(text)).valid) continue;
    expect(validate.mock.calls[0]?.[0].nodes[0].edges.size, file).toBeGreaterThan(2);
    valid++;
  }
  validate.mockRestore();
  expect(valid).toBeGreaterThanOrEqual(426);
});

test("the rules that a real document calls for find all that every rule does", async () => {
  const rules = new Set();
  for (const file of files) {
    const [called, all] = await calledAndAll(setup, readFileSync(file));
    expect(called, file).toEqual(all);
    for (const { rule } of all) rules.add(rule);
  }
  expect(rules.size).toBeGreaterThan(40);
});
