import { messageOf } from "../../../../base/findings/errors.js";
import { escaped, LETTER_SETS, propertySet, withOtherCases } from "./character-sets.js";

/** A pattern can't be translated. The message names the construct. */
export class PatternError extends Error {}

const CONTROLS = new Map(Object.entries({ n: 10, r: 13, t: 9, f: 12, v: 11, 0: 0 }));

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
  const source = new Translator(flags.includes("x") ? withoutSpace(pattern) : pattern, flags, spellsCases).translate();
  try {
    return new RegExp(source, isCaseless && !spellsCases ? "iu" : "u");
  } catch (error) {
    const reason = messageOf(error).replace(/^[^]*: /, "");
    throw new PatternError(`it is no regular expression (${reason.toLowerCase()})`);
  }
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

class Translator {
  #rest: string;
  #groups = 0;
  readonly #flags: string;
  readonly #spellsCases: boolean;

  constructor(pattern: string, flags: string, spellsCases: boolean) {
    this.#rest = pattern;
    this.#flags = flags;
    this.#spellsCases = spellsCases;
  }

  translate(): string {
    let source = "";
    while (this.#rest !== "") source += this.#piece();
    return source;
  }

  /** Reads on if the pattern, which is anchored, matches here. */
  #take(pattern: RegExp): string | undefined {
    const text = pattern.exec(this.#rest)?.[0];
    if (text !== undefined) this.#rest = this.#rest.slice(text.length);
    return text;
  }

  #refuse(pattern: RegExp, what: string): void {
    const text = this.#take(pattern);
    if (text !== undefined) throw new PatternError(`XPath has no ${what} such as ${text}`);
  }

  #piece(): string {
    this.#refuse(/^([*+?]|\{\d+,?\d*\})\+/, "possessive quantifier");
    this.#refuse(/^\{,\d+\}/, "quantifier without a lower bound");
    this.#refuse(/^\(\?(?![:=!<])[^):]{0,8}[):]?/, "inline flag or special group");
    const unchanged = this.#take(/^([*+?|)]|\{\d+,?\d*\}|\(\?([:=!]|<[=!])|\\[bB])/);
    if (unchanged) return unchanged;
    const group = this.#take(/^\((\?<\w+>)?/);
    if (group) {
      this.#groups++;
      return group;
    }
    const hasLines = this.#flags.includes("m");
    // Only a line feed ends a line, and none starts after the last one.
    if (this.#take(/^\^/)) return hasLines ? "(?:^|(?<=\\n)(?!$))" : "(?:^)";
    if (this.#take(/^\$/)) return hasLines ? "(?:(?=\\n)|(?<!\\n)$)" : "(?:$)";
    if (this.#take(/^\./)) return this.#flags.includes("s") ? "[^]" : "[^\\n\\r]";
    if (this.#take(/^\[/)) return this.#class();
    if (/^\\([1-9]|k<)/.test(this.#rest)) return this.#backReference();
    const set = this.#namedSet();
    if (set) return `[${set}]`;
    const character = escaped(this.#character());
    return this.#spellsCases ? `[${withOtherCases(character)}]` : character;
  }

  /** Further digits belong to the number as long as so many groups have been opened. */
  #backReference(): string {
    if (this.#spellsCases) throw new PatternError('a back-reference and \\p{…} do not go together under the flag "i"');
    const named = this.#take(/^\\k<\w*>?/);
    if (named) return named;
    let digits = this.#take(/^\\\d/)?.slice(1) ?? "";
    while (/^\d/.test(this.#rest) && Number(digits + this.#rest[0]) <= this.#groups) digits += this.#take(/^\d/);
    if (Number(digits) > this.#groups) throw new PatternError(`\\${digits} comes after no group of that number`);
    return `(?:\\${digits})`;
  }

  /** What follows an opening bracket, up to the one that closes it. */
  #class(): string {
    if (this.#rest.startsWith("]")) throw new PatternError("a class is empty, or starts with a ] that is not escaped");
    const negation = this.#take(/^\^/) ?? "";
    let [sets, ranges, without] = ["", "", ""];
    while (!this.#take(/^\]/)) {
      if (this.#rest === "") throw new PatternError("a [ is not closed");
      if (without) throw new PatternError("a subtraction has to come last in its class");
      this.#refuse(/^\[:\w+:\]/, "POSIX class");
      this.#refuse(/^&&\[/, "intersection of classes");
      if (this.#take(/^-\[/)) without = `(?!${this.#class()})`;
      else {
        const set = this.#namedSet();
        if (set) sets += set;
        else ranges += this.#range();
      }
    }
    const own = `[${negation}${sets}${this.#spellsCases ? withOtherCases(ranges) : ranges}]`;
    return without ? `(?:${without}${own})` : own;
  }

  #range(): string {
    const first = this.#character();
    if (!this.#take(/^-(?![[\]]|$|-\[|\\[dDwWsSiIcCpP])/)) return escaped(first);
    return `${escaped(first)}-${escaped(this.#character())}`;
  }

  #namedSet(): string | undefined {
    const property = this.#take(/^\\[pP]\{[^}]*\}/);
    if (!property) return LETTER_SETS.get(this.#take(/^\\[dDwWsSiIcC]/)?.slice(1) ?? "");
    const set = propertySet(property.slice(3, -1), property[1] === "P");
    if (!set) throw new PatternError(`${property} is no category, or a block that is not known here`);
    return set;
  }

  /** The code point of one character, as it is or escaped. */
  #character(): number {
    const coded = this.#take(
      /^\\(u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|u[\da-fA-F]{4}|x[\da-fA-F]{2})/,
    );
    if (coded) {
      const units = coded.slice(2).split("\\u");
      return String.fromCharCode(...units.map((hex) => parseInt(hex, 16))).codePointAt(0) ?? 0;
    }
    const braced = this.#take(/^\\u\{(10|0?[\da-fA-F])?[\da-fA-F]{1,4}\}/);
    if (braced) return parseInt(braced.slice(3), 16);
    const control = CONTROLS.get(this.#take(/^\\([nrtfv]|0(?!\d))/)?.slice(1) ?? "");
    if (control !== undefined) return control;
    this.#refuse(/^\\([A-Za-z\d]|$)/, "escape");
    this.#take(/^\\/);
    return this.#take(/^[^]/u)?.codePointAt(0) ?? 0;
  }
}
