/** XSD's classes of characters, spelt out as ranges that every engine reads alike. */

type Test = (character: string) => boolean;

/** NameStartChar and NameChar of XML 1.0, fifth edition. */
const NAME_START = String.raw`:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
const NAME = String.raw`${NAME_START}\-.0-9\xB7\u0300-\u036F\u203F-\u2040`;

/** JavaScript knows Unicode's categories and none of its blocks. These are the blocks of widely used scripts. */
const BLOCKS = new Map(
  `BasicLatin:0-7F Latin-1Supplement:80-FF LatinExtended-A:100-17F LatinExtended-B:180-24F Greek:370-3FF
  Cyrillic:400-4FF Hebrew:590-5FF Arabic:600-6FF Devanagari:900-97F Thai:E00-E7F Hiragana:3040-309F Katakana:30A0-30FF
  CJKUnifiedIdeographs:4E00-9FFF HangulSyllables:AC00-D7AF`
    .split(/\s+/)
    .map((entry) => entry.split(":"))
    .map(([name, range = ""]) => [`Is${name}`, range.replace(/\w+/g, "\\u{$&}")]),
);

const XSD_ESCAPE = /\\[pP]\{[^}]*\}|\\[iIcC]/;
const ESCAPE = new RegExp(String.raw`${XSD_ESCAPE.source}|\\[^]`, "g");

/** With the `u` flag the first alternative takes any character past U+FFFF, and without it the second does. */
const ASTRAL = String.raw`[^\u0000-\uFFFF]|[\uD800-\uDBFF][\uDC00-\uDFFF]`;

/** A class that names a block which is not known here. */
export class UnknownBlock extends Error {}

/** Whether an escape or a class in brackets uses what JSON Schema and SHACL engines lack, or read differently. */
export function needsSpellingOut(token: string): boolean {
  const escapes = token.match(ESCAPE) ?? [];
  return escapes.some((escape) => XSD_ESCAPE.test(escape)) || /^\[.*-\[.*\]\]$/s.test(token.replace(ESCAPE, "x"));
}

/** An escape or a class in brackets as plain ranges. If it has any character past U+FFFF, it gets all of those. */
export function spellOut(token: string, flags: string): string {
  const has = classTest(token.startsWith("[") ? token : `[${token}]`, flags);
  const hex = (code: number): string =>
    /\w/.test(String.fromCharCode(code)) ? String.fromCharCode(code) : `\\u${code.toString(16).padStart(4, "0")}`;
  const isIn = (code: number): boolean =>
    code <= 0xffff && (code < 0xd800 || code > 0xdfff) && has(String.fromCharCode(code));
  let ranges = "";
  for (let code = 0; code <= 0xffff; code++) {
    if (!isIn(code)) continue;
    const first = code;
    while (isIn(code + 1)) code++;
    ranges += code === first ? hex(code) : `${hex(first)}-${hex(code)}`;
  }
  // The first supplementary plane has a character of every category that any of them has, but for private use.
  for (let code = 0x10000; code <= 0x1ffff; code++)
    if (has(String.fromCodePoint(code))) return `(?:[${ranges}]|${ASTRAL})`;
  return `[${ranges}]`;
}

function classTest(token: string, flags: string): Test {
  const [, negation, items = "", subtracted] = /^\[(\^?)((?:\\[^]|[^\\])*?)(?:-(\[.*\]))?\]$/s.exec(token) ?? [];
  const anyOf = (members: string): Test => {
    const expression = new RegExp(`[${members}]`, `u${flags}`);
    return (character) => expression.test(character);
  };
  const tests: Test[] = [];
  const plain = items.replace(ESCAPE, (escape) => {
    if (!XSD_ESCAPE.test(escape)) return escape;
    const test = anyOf(membersOf(escape));
    tests.push(/^\\[A-Z]/.test(escape) ? (character) => !test(character) : test);
    return "";
  });
  tests.push(anyOf(plain.replace(/^\^/, "\\^")));
  const isSubtracted = subtracted === undefined ? undefined : classTest(subtracted, flags);
  return (character) => tests.some((test) => test(character)) !== (negation === "^") && !isSubtracted?.(character);
}

function membersOf(escape: string): string {
  if (escape.length === 2) return escape.toLowerCase() === "\\i" ? NAME_START : NAME;
  const name = escape.slice("\\p{".length, -1);
  const block = BLOCKS.get(name);
  if (!block && name.startsWith("Is")) throw new UnknownBlock(name);
  return block ?? `\\p{${name}}`;
}
