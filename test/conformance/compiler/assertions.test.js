import { expect, test } from "vitest";
import { loadModel } from "#src/io/ontologies/load-model.js";
import { ruleIds } from "#src/things/validate/catalogue.js";
import { COVERED, UNCHECKED } from "../../../scripts/assertions.js";
import { readTable } from "../../support/shared.js";

const assertions = readTable("w3c", "assertions.tsv").map(({ id }) => id);
const rules = ruleIds((await loadModel({})).model);

test("each assertion is a rule, is covered by one, or has a reason not to be, and only one of these", () => {
  const listed = [...COVERED, ...UNCHECKED].flatMap(([, ids]) => ids);
  expect(listed.toSorted()).toEqual(assertions.filter((id) => !rules.has(id)).toSorted());
});

test("the rules that are said to cover an assertion exist", () => {
  const named = COVERED.flatMap(([text]) => [...text.matchAll(/`([a-z]+-[\w-]+)`/g)].map(([, id]) => id));
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((id) => !rules.has(id))).toEqual([]);
});
