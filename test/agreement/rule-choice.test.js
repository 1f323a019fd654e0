import fc from "fast-check";
import { expect, test } from "vitest";
import { loadSetup } from "#src/io/load-setup.js";
import { faultyThing, seeded, validThing } from "../support/inputs/arbitrary.js";
import { calledAndAll } from "../support/judging/rule-choice.js";

test("the rules that a random document calls for find all that every rule does", async () => {
  const setup = await loadSetup({});
  let faults = 0;
  const agrees = async (document) => {
    const [called, all] = await calledAndAll(setup, JSON.stringify(document));
    expect(called).toEqual(all);
    faults += all.length;
  };
  await fc.assert(fc.asyncProperty(fc.oneof(validThing, faultyThing), agrees), seeded(300));
  expect(faults).toBeGreaterThan(0);
});
