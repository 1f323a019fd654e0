import { expect, test } from "vitest";
import { build } from "../../../support/model.js";

function read(pattern) {
  const range = `[ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern ${JSON.stringify(pattern)} ] ) ]`;
  const { member, findings } = build(`ex:Box a owl:Class . ex:code rdfs:domain ex:Box ; rdfs:range ${range} .`, {
    bundled: false,
  });
  return { type: member("Box", "ex:code").types[0], rules: findings.map(({ rule }) => rule) };
}

test.each([
  ["$SYS/[a-z]+", ["$SYS/a"], ["SYS/a"]],
  ["a^b$c", ["a^b$c"], ["abc"]],
  ["[^$]\\^[$]", ["a^$"], ["$^$"]],
  ["(?!ab$).+", ["abc"], ["ab"]],
  ["\\i\\c*", ["a-1", "_:é"], ["1a", "a b"]],
  ["\\I\\C", ["1 "], ["a ", "1a"]],
  ["[\\i-[:]][\\c-[:]]*", ["a.b"], ["a:b"]],
  ["[a-z-[aeiou]]+", ["xyz"], ["xaz"]],
  ["[a-z-[a-m-[c]]]", ["c", "n"], ["d"]],
  ["[^a-z-[0-9]]", ["A"], ["a", "1"]],
  ["\\p{Lu}\\P{L}", ["Ä1", "𝐀1"], ["ä1", "ÄÄ"]],
  ["[\\p{Nd}\\-]+", ["1-٣"], ["a"]],
  ["\\p{IsBasicLatin}+", ["a~"], ["é", "𝐀"]],
])("%s takes %j and refuses %j, with and without the u flag", (pattern, good, bad) => {
  const { type, rules } = read(pattern);
  expect(rules).toEqual([]);
  for (const flags of ["", "u"])
    expect([...good, ...bad].filter((text) => new RegExp(type.pattern, flags).test(text))).toEqual(good);
});

test.each([
  ["^[a-z]+$", ["abc"], ["^abc$"]],
  ["^a$|^b$", ["a", "b"], ["a$"]],
  ["[0-9]+$", ["5$"], ["5"]],
])("%s takes %j and refuses %j, with a warning", (pattern, good, bad) => {
  const { type, rules } = read(pattern);
  expect(rules).toEqual(["ontology-pattern"]);
  expect([...good, ...bad].filter((text) => new RegExp(type.pattern).test(text))).toEqual(good);
});

test("messages get the pattern as it was written", () => {
  expect(read("\\p{L}+").type.writtenPattern).toBe("\\p{L}+");
});

test.each([
  ["\\p{IsOgham}", "ontology-ignored"],
  ["\\p{Nothing}", "ontology-bad-value"],
])("%s gives %s", (pattern, rule) => {
  expect(read(pattern)).toMatchObject({
    rules: [rule],
    type: expect.not.objectContaining({ pattern: expect.anything() }),
  });
});
