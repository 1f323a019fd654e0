import fc from "fast-check";
import { expect, test } from "vitest";
import { applyDelta, deltaBetween } from "#src/base/json/delta.js";

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 1, "a", "b"),
    fc.array(tie("json"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom("name", "x", "y"), tie("json")),
  ),
}));

test("a delta leads from its base to the other value, also after a trip through JSON", () => {
  const holds = (base, next) => {
    expect(applyDelta(base, JSON.parse(JSON.stringify(deltaBetween(base, next))))).toEqual(next);
  };
  fc.assert(fc.property(json, json, holds), { seed: 1, numRuns: 2000 });
});
