import fc from "fast-check";
import { expect, test } from "vitest";
import { createValidator, expand } from "#src/index.js";
import { faultyThing, seeded, validThing } from "../support/inputs/arbitrary.js";
import { thing } from "../support/inputs/things.js";
import { canonical } from "../support/judging/judges.js";

const [compiled, reference] = [await createValidator(), await createValidator({ engine: "reference" })];

async function expectSameGraph(document) {
  const [text, options] = [JSON.stringify(document), { defaults: true, resolve: true }];
  const [ours, theirs] = [await expand(text, options), await expand(text, { ...options, engine: "reference" })];
  expect(ours.findings).toEqual(theirs.findings);
  expect(await canonical(ours.quads)).toBe(await canonical(theirs.quads));
}

test("both engines give the same findings on random documents and faults", async () => {
  const verdicts = new Set();
  const agrees = async (document) => {
    const report = await compiled.validate(JSON.stringify(document));
    expect(report).toEqual(await reference.validate(JSON.stringify(document)));
    verdicts.add(report.valid);
  };
  await fc.assert(fc.asyncProperty(fc.oneof(validThing, faultyThing, faultyThing), agrees), seeded(60));
  expect(verdicts).toEqual(new Set([true, false]));
});

test("both engines give isomorphic graphs on random documents and faults", () =>
  fc.assert(fc.asyncProperty(fc.oneof(validThing, faultyThing), expectSameGraph), seeded(40)));

test("both engines write the same digits for any number", () =>
  expectSameGraph(thing({ "urn:example:n": [2 ** 63, -2109770181644759000, 1e21, 1e-7, 0.1 + 0.2, 5e-324] })));
