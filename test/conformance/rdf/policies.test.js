import { expect, test } from "vitest";
import { validatorWith, WIDE_POLICY } from "../../support/inputs/policies.js";
import { readCorpus } from "../../support/shared.js";

test("both engines find the same under a policy, in a sample of the real documents", async () => {
  const [compiled, reference] = await Promise.all(
    ["compiled", "reference"].map((engine) => validatorWith(WIDE_POLICY, { engine })),
  );
  const rules = new Set();
  for (const { file, text } of readCorpus().filter(({ text }, index) => index % 5 === 0 && text.length < 8000)) {
    const { findings } = await compiled.validate(text);
    expect(findings, file).toEqual((await reference.validate(text)).findings);
    for (const { rule } of findings) rules.add(rule);
  }
  expect([...rules]).toEqual(
    expect.arrayContaining(["no-nosec", "thing", "form", "range", "maximum", "affordance", "booleans"]),
  );
});
