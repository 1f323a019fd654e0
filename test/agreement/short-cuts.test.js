import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadSetup } from "#src/io/load-setup.js";
import { faultyThing, seeded, validThing } from "../support/inputs/arbitrary.js";
import { singleFaults } from "../support/inputs/faults.js";
import { calledAndAll, screening } from "../support/judging/short-cuts.js";

describe.each([[[]], [["td-2.0"]]])("with the proposals %j", async (proposals) => {
  const setup = await loadSetup({ with: proposals });
  const cases = singleFaults(setup.model);

  test("the screen misses no single fault, and vouches for most of the sound documents beside them", async () => {
    const [ofPassing, ofFailing] = [[], []];
    for (const { passing, failing } of cases) {
      ofPassing.push(await screening(setup, passing));
      ofFailing.push(await screening(setup, failing));
    }
    expect([...ofPassing, ...ofFailing]).not.toContain("missed");
    expect(ofFailing).toContain("refused");
    expect(ofPassing.filter((verdict) => verdict === "vouched").length).toBeGreaterThan(0.9 * cases.length);
  });
});

test("neither short cut changes anything on random documents and faults", async () => {
  const setup = await loadSetup({});
  const verdicts = new Set();
  const agrees = async (document) => {
    const text = JSON.stringify(document);
    verdicts.add(await screening(setup, text));
    expect(verdicts).not.toContain("missed");
    const [called, all] = await calledAndAll(setup, text);
    expect(called).toEqual(all);
  };
  await fc.assert(fc.asyncProperty(fc.oneof(validThing, faultyThing), agrees), seeded(300));
  expect([...verdicts]).toEqual(expect.arrayContaining(["vouched", "refused"]));
});
