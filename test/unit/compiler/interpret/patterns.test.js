import fc from "fast-check";
import { expect, test } from "vitest";
import { xpathPattern } from "#src/base/patterns/xpath.js";
import { seeded } from "../../../support/inputs/arbitrary.js";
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

test.each([
  ["[ -[\\]-~]+", ["a[ ]"], ["\\"]],
  ["[^][\\b]", ["a\b"], ["ab"]],
  ["[a&&[]", ["&", "["], ["b"]],
])("%s keeps the meaning that it has in JavaScript", (pattern, good, bad) => {
  const { type, rules } = read(pattern);
  expect(rules).toEqual([]);
  expect([...good, ...bad].filter((text) => new RegExp(type.pattern, "u").test(text))).toEqual(good);
});

test("\\d, \\w and \\s mean what they do in JavaScript, and are spelt out so that XPath reads them alike", () => {
  const set = fc.constantFrom("\\d", "\\w", "\\s", "\\D", "\\W", "\\S");
  const member = fc.oneof(set, fc.constantFrom("a-f", "ü", "\\-", "\\n", "."));
  const bracketed = fc
    .tuple(fc.constantFrom("", "^"), fc.array(member, { minLength: 1, maxLength: 3 }))
    .map(([negation, members]) => `[${negation}${members.join("")}]`);
  const characters = [..."a_Z7-.ü٣+ \t\n\v\f\u00a0\u2003\u2028\ufeff\u0085😀"];
  const agrees = (written) => {
    const { pattern } = read(written).type;
    const taken = (expression) => characters.filter((character) => expression.test(character));
    expect(pattern.replace("\\s\\S", "")).not.toMatch(/\\[dws]/i);
    expect(taken(new RegExp(pattern, "u"))).toEqual(taken(new RegExp(`^${written}$`, "u")));
    expect(taken(xpathPattern(pattern))).toEqual(taken(new RegExp(`^${written}$`, "u")));
  };
  fc.assert(fc.property(fc.oneof(set, bracketed), agrees), seeded(100));
  expect(read("\\w+").type.writtenPattern).toBe("^(\\w+)$");
});
