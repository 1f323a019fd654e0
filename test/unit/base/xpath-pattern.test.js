import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createValidator } from "#src/index.js";
import { xpathPattern } from "#src/base/patterns/xpath.js";
import { ROOT } from "../../support/cli.js";

const r = String.raw;

test.each([
  [r`^\w+$`, "", ["Kühler", "温度", "a+1"], ["a_b", "a b", "a-b"]],
  [r`^\W$`, "", ["_", " "], ["ü"]],
  [r`^\d+$`, "", ["12", "١٢"], ["½"]],
  [r`^\s$`, "", [" ", "\r"], ["\u00a0", "\f"]],
  [r`^[\S]$`, "", ["\u00a0", "😀", "\0"], [" ", "\n"]],
  [r`^\i\c*$`, "", ["Kühler", "_a-1.b", "a:b"], ["1a", "a b", "-a"]],
  [r`^\I\C$`, "", ["1 "], ["a ", "11"]],
  ["^[a-z-[aeiou]]+$", "", ["xyz"], ["xaz", "x-z", "x]"]],
  ["^[a-z-[b-y-[m]]]+$", "", ["amz"], ["b"]],
  ["^[^a-c-[x]]$", "", ["d"], ["a", "x"]],
  [r`^[\w-[\d]]+$`, "", ["ab"], ["a1"]],
  [r`^[\w-.]+$`, "", ["a-b.c"], ["a,b"]],
  ["^[-a]+[b-]+$", "", ["-ab-"], ["c"]],
  [r`^\p{IsBasicLatin}+\P{IsGreek}$`, "", ["abж"], ["äb", "aλ"]],
  ["^.$", "", ["😀", "\u2028"], ["\n", "\r"]],
  ["^.$", "s", ["\n"], ["ab"]],
  ["^b$", "m", ["a\nb\nc", "b\n"], ["a\rb", "a\u2028b"]],
  ["^$", "m", ["a\n\nb", ""], ["a\n"]],
  ["a$", "", ["a"], ["a\n"]],
  ["^a b [ ] c{1, 2}$", "x", ["ab cc"], ["a b c"]],
  ["a.(b", "q", ["xa.(b"], ["ax(b"]],
  ["A.", "qi", ["a."], ["ab"]],
  ["^kü[a-c]$", "i", ["KÜB"], ["kub"]],
  [r`^\p{Lu}ü[^a-c]$`, "i", ["AÜd"], ["aüd", "AüB"]],
  [r`^(a)\10$`, "", ["aa0"], ["a\b"]],
  [r`^(a)\1$`, "i", ["aA"], ["ab"]],
  [r`^a+?b{2,}(?:c|d)\.\$\-$`, "", ["abbd.$-"], ["abd.$-"]],
  // What XPath gives no meaning keeps JavaScript's.
  [r`^(?!http:)\w+:\/\/`, "", ["https://"], ["http://"]],
  [r`\bon\b\x21\u00e4\ud83d\ude00\u{1F600}`, "", ["is on!ä😀😀"], ["neon!ä😀😀"]],
  ["^{{.*}}$", "", ["{{a}}"], ["{a}"]],
])("%s with the flags %j takes %j and not %j", (pattern, flags, taken, refused) => {
  const expression = xpathPattern(pattern, flags);
  expect([...taken, ...refused].filter((text) => expression.test(text))).toEqual(taken);
});

test.each([
  [r`\Aa`, r`\A`],
  [r`a\z`, r`\z`],
  ["a\\", "escape"],
  ["(?i)a", "(?i)"],
  ["(?>a)", "special group"],
  ["a++", "possessive"],
  ["a{,2}", "{,2}"],
  ["[[:alpha:]]", "[:alpha:]"],
  ["[a-z&&[^b]]", "intersection"],
  [r`\p{IsOgham}`, r`\p{IsOgham}`],
  [r`\p{Letters}`, r`\p{Letters}`],
  [r`\2(a)(b)`, r`\2`],
  ["[a", "not closed"],
  ["[]a]", "empty"],
  ["[a-[b]c]", "subtraction"],
  ["[z-a]", "out of order"],
  ["(a", "unterminated group"],
])("%s is refused, naming %s", (pattern, words) => expect(() => xpathPattern(pattern)).toThrow(words));

test.each([
  ["word.ttl", "td.json", true],
  ["name.ttl", "td.json", true],
  ["subtract.ttl", "xyz.json", true],
  ["subtract.ttl", "td.json", false],
])("under %s, the validity of %s is %s", async (shapes, document, valid) => {
  const path = (name) => join(ROOT, "test/fixtures/policies/xpath-patterns", name);
  const validator = await createValidator({ shapes: [path(shapes)] });
  expect(await validator.validate(readFileSync(path(document)))).toMatchObject({ valid });
});
