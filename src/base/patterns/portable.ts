/**
 * Writes the parts of an ontology's pattern so that JSON Schema validators and SHACL engines read them alike. In an
 * ontology `\d`, `\w` and `\s` mean what they do in JavaScript, which is not what they do in SHACL.
 */
import { classSource, JAVASCRIPT_SETS } from "./character-sets.js";
import type { CharacterClass, PatternPart } from "./parse.js";

/** White space stands for itself, since the dialects have no escape for it in common. */
const SPELT_OUT: Record<string, string> = {
  d: "0-9",
  w: "A-Za-z0-9_",
  s: "\\t-\\r \u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff",
};

/** With the `u` flag the first alternative takes any character past U+FFFF, and without it the second does. */
const ASTRAL = String.raw`[^\u0000-\uFFFF]|[\uD800-\uDBFF][\uDC00-\uDFFF]`;

/** Whether a part is a class that only XML Schema can write: with `\i`, `\c`, `\p{…}` or a subtraction. */
export function isOfXmlSchema(part: PatternPart): boolean {
  return part.kind === "class" && (part.without !== undefined || part.sets.some((set) => !/^\\[dws]$/i.test(set)));
}

/** A part in JavaScript's syntax, with no need for a flag other than `u`. */
export function javaScriptText(part: PatternPart, isCaseless: boolean): string {
  if (part.kind === "class" && isOfXmlSchema(part)) {
    const has = testOf(part, isCaseless);
    // The first supplementary plane has a character of every category that any of them has, but for private use.
    for (let code = 0x10000; code <= 0x1ffff; code++) if (has(code)) return `(?:[${rangesOf(has)}]|${ASTRAL})`;
    return `[${rangesOf(has)}]`;
  }
  const text = withoutNeedlessEscapes(part.text);
  return isCaseless ? inBothCases(text) : text;
}

/** The same with `\d`, `\w`, `\s` and their complements spelt out. */
export function portableText(part: PatternPart, isCaseless: boolean): string {
  const text = javaScriptText(part, isCaseless);
  if (part.kind !== "class" || part.sets.length === 0 || isOfXmlSchema(part)) return text;
  const spelt = (escape: string): string | undefined => SPELT_OUT[escape.slice(1).toLowerCase()];
  const isComplement = (escape: string): boolean => escape !== escape.toLowerCase();
  if (!text.startsWith("[")) return `[${isComplement(text) ? "^" : ""}${spelt(text)}]`;
  if (!part.sets.some(isComplement)) return text.replace(/\\[^]/g, (escape) => spelt(escape) ?? escape);
  // A complement has no place among other members, so the class is listed anew.
  const has = testOf({ ...part, isNegated: false }, false);
  const lacks = (code: number): boolean => !has(code) && !(isCaseless && has(otherCase(code)));
  const lacking = rangesOf(lacks);
  if (lacking === "") return part.isNegated ? "[^\\s\\S]" : "[\\s\\S]";
  return `[${part.isNegated ? "" : "^"}${lacking}]`;
}

function testOf(part: CharacterClass, isCaseless: boolean): (code: number) => boolean {
  const expression = new RegExp(classSource(part, JAVASCRIPT_SETS, false), isCaseless ? "iu" : "u");
  return (code) => expression.test(String.fromCodePoint(code));
}

/** The characters up to U+FFFF that pass a test, as what stands between the brackets of a class. */
function rangesOf(has: (code: number) => boolean): string {
  const hex = (code: number): string =>
    /\w/.test(String.fromCharCode(code)) ? String.fromCharCode(code) : `\\u${code.toString(16).padStart(4, "0")}`;
  const isIn = (code: number): boolean => code <= 0xffff && (code < 0xd800 || code > 0xdfff) && has(code);
  let ranges = "";
  for (let code = 0; code <= 0xffff; code++) {
    if (!isIn(code)) continue;
    const first = code;
    while (isIn(code + 1)) code++;
    ranges += code === first ? hex(code) : `${hex(first)}-${hex(code)}`;
  }
  return ranges;
}

/** Other dialects let any punctuation be escaped. The `u` flag allows that only where it means something. */
function withoutNeedlessEscapes(text: string): string {
  const meaningful = `^$\\.*+?()[]{}|/${text.startsWith("[") ? "-" : ""}`;
  return text.replace(/\\([^A-Za-z0-9])/g, (escape, character: string) =>
    meaningful.includes(character) ? escape : character,
  );
}

/** JSON Schema has no flags, so each ASCII letter is spelt out in both cases. */
function inBothCases(text: string): string {
  const swap = (letters: string): string =>
    letters === letters.toLowerCase() ? letters.toUpperCase() : letters.toLowerCase();
  if (/^[A-Za-z]$/.test(text)) return `[${text}${swap(text)}]`;
  if (!text.startsWith("[")) return text;
  const parts = /\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|[^])|[a-z]-[a-z]|[A-Z]-[A-Z]|[^[^]-[^\]]|[A-Za-z]/g;
  return text.replace(parts, (part) => (/^([A-Za-z]|[a-z]-[a-z]|[A-Z]-[A-Z])$/.test(part) ? part + swap(part) : part));
}

function otherCase(code: number): number {
  return /[A-Za-z]/.test(String.fromCharCode(code)) ? code ^ 0x20 : code;
}
