import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadSetup } from "#src/io/load-setup.js";
import { calledAndAll, screening } from "../../support/judging/short-cuts.js";
import { shared } from "../../support/shared.js";

const setup = await loadSetup({});
const files = ["corpus", "field", "faults"].flatMap((folder) =>
  readdirSync(shared(folder), { recursive: true })
    .filter((name) => /\.json(ld)?$/.test(name))
    .map((name) => shared(folder, name)),
);

test("the screen misses nothing in a real document, and doubts hardly any that conforms", async () => {
  const byVerdict = { vouched: [], doubted: [], refused: [], missed: [] };
  for (const file of files) byVerdict[await screening(setup, readFileSync(file))].push(file);
  expect(byVerdict.missed).toEqual([]);
  expect(byVerdict.doubted.length).toBeLessThan(byVerdict.vouched.length / 50);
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
