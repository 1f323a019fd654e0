import { messageOf } from "../findings/errors.js";
import { classSource, escaped, withOtherCases, XPATH_SETS } from "./character-sets.js";
import { parsePattern, PatternError, type CharacterClass, type PatternPart } from "./parse.js";

/**
 * An XPath regular expression, which is what `sh:pattern` holds, as one of JavaScript with the same meaning. What
 * JavaScript has and XPath gives no meaning, such as look-around, keeps JavaScript's.
 */
export function xpathPattern(pattern: string, flags = ""): RegExp {
  const isCaseless = flags.includes("i");
  if (flags.includes("q"))
    return new RegExp([...pattern].map((each) => escaped(each.codePointAt(0) ?? 0)).join(""), isCaseless ? "iu" : "u");
  // JavaScript's flag would let \p{Lu} match small letters, and XPath's does not.
  const spellsCases = isCaseless && /\\p\{/i.test(pattern);
  const parts = parsePattern(flags.includes("x") ? withoutSpace(pattern) : pattern);
  checkReferences(parts, spellsCases);
  const source = parts.map((part) => sourceOf(part, flags, spellsCases)).join("");
  try {
    return new RegExp(source, isCaseless && !spellsCases ? "iu" : "u");
  } catch (error) {
    throw new PatternError(`it is no regular expression (${reasonOfRefusal(error)})`);
  }
}

/** Why JavaScript refused a regular expression, without the expression. */
export function reasonOfRefusal(error: unknown): string {
  return messageOf(error)
    .replace(/^[^]*: /, "")
    .toLowerCase();
}

/** The flag `x` drops white space, except in a class. */
function withoutSpace(pattern: string): string {
  let [kept, depth, isEscaped] = ["", 0, false];
  for (const character of pattern) {
    if (depth === 0 && " \t\n\r".includes(character)) continue;
    if (!isEscaped && character === "[" && (depth === 0 || kept.endsWith("-"))) depth++;
    if (!isEscaped && character === "]" && depth > 0) depth--;
    isEscaped = !isEscaped && character === "\\";
    kept += character;
  }
  return kept;
}

function sourceOf(part: PatternPart, flags: string, spellsCases: boolean): string {
  switch (part.kind) {
    case "syntax":
      return part.text;
    case "reference":
      return `(?:${part.text})`;
    case "dot":
      return flags.includes("s") ? "[^]" : "[^\\n\\r]";
    case "anchor":
      if (!flags.includes("m")) return `(?:${part.text})`;
      // Only a line feed ends a line, and none starts after the last one.
      return part.text === "^" ? "(?:^|(?<=\\n)(?!$))" : "(?:(?=\\n)|(?<!\\n)$)";
    case "character":
      return spellsCases ? `[${withOtherCases(escaped(part.code))}]` : escaped(part.code);
    case "class":
      checkClass(part);
      return classSource(part, XPATH_SETS, spellsCases);
  }
}

function checkReferences(parts: readonly PatternPart[], spellsCases: boolean): void {
  let groups = 0;
  for (const { kind, text } of parts) {
    if (kind === "syntax" && /^\((\?<.+>)?$/.test(text)) groups++;
    if (kind !== "reference") continue;
    if (spellsCases) throw new PatternError('a back-reference and \\p{…} do not go together under the flag "i"');
    if (Number(text.slice(1)) > groups) throw new PatternError(`${text} comes after no group of that number`);
  }
}

/** Refuses what other dialects have in a class, and what would be read here as something else. */
function checkClass({ text, without }: CharacterClass): void {
  if (without) checkClass(without);
  if (text === "[]") throw new PatternError("a class is empty, or starts with a ] that is not escaped");
  const own = text.slice(1, without ? -without.text.length - 2 : undefined).replace(/\\[^]/g, " ");
  const posix = /\[:\w+:\]/.exec(own)?.[0];
  if (posix) throw new PatternError(`XPath has no POSIX class such as ${posix}`);
  if (own.includes("&&[")) throw new PatternError("XPath has no intersection of classes such as &&[");
  if (own.includes("-[")) throw new PatternError("a subtraction has to come last in its class");
}
