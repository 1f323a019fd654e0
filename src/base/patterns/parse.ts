/** Takes a regular expression apart. It reads the syntax of XML Schema, XPath and JavaScript, and gives it no meaning. */

/** A pattern can't be translated. The message names the construct. */
export class PatternError extends Error {}

/** One part of a pattern. The parts' texts in a row are the pattern. */
export type PatternPart =
  /** `syntax` is a quantifier, a bar, a group's opening or closing, or a word boundary. */
  | { kind: "syntax" | "anchor" | "dot" | "reference"; text: string }
  | { kind: "character"; text: string; code: number }
  | CharacterClass;

/** A class in brackets, or an escape that stands for one, such as `\d`. */
export interface CharacterClass {
  kind: "class";
  text: string;
  isNegated: boolean;
  /** The escapes that name a set: `\d`, `\p{Lu}`. */
  sets: string[];
  ranges: [first: number, last: number][];
  /** The class that is subtracted, as in `[a-z-[aeiou]]`. */
  without?: CharacterClass;
}

const CONTROLS = new Map(Object.entries({ n: 10, r: 13, t: 9, f: 12, v: 11, b: 8, 0: 0 }));
const NAMED_SET = /^\\([pP]\{[^}]*\}|[dDwWsSiIcC])/;

export function parsePattern(pattern: string): PatternPart[] {
  const parser = new Parser(pattern);
  const parts: PatternPart[] = [];
  while (parser.rest !== "") parts.push(parser.part());
  return parts;
}

class Parser {
  rest: string;
  #groups = 0;

  constructor(pattern: string) {
    this.rest = pattern;
  }

  part(): PatternPart {
    this.#refuse(/^([*+?]|\{\d+,?\d*\})\+/, "possessive quantifier");
    this.#refuse(/^\{,\d+\}/, "quantifier without a lower bound");
    this.#refuse(/^\(\?(?![:=!<])[^):]{0,8}[):]?/, "inline flag or special group");
    const before = this.rest;
    const read = (): string => before.slice(0, before.length - this.rest.length);
    if (this.#take(/^([*+?|)]|\{\d+,?\d*\}|\(\?([:=!]|<[=!])|\\[bB])/)) return { kind: "syntax", text: read() };
    if (this.#take(/^\((\?<[^>]+>)?/)) {
      this.#groups++;
      return { kind: "syntax", text: read() };
    }
    if (this.#take(/^[$^]/)) return { kind: "anchor", text: read() };
    if (this.#take(/^\./)) return { kind: "dot", text: "." };
    if (this.rest.startsWith("[")) return this.#class();
    if (this.#take(/^\\([1-9]|k<[^>]*>?)/)) {
      // Further digits belong to the number as long as so many groups have been opened.
      while (/^\d/.test(this.rest) && Number(read().slice(1) + this.rest[0]) <= this.#groups) this.#take(/^\d/);
      return { kind: "reference", text: read() };
    }
    const set = this.#take(NAMED_SET);
    if (set) return { kind: "class", text: set, isNegated: false, sets: [set], ranges: [] };
    const code = this.#character();
    return { kind: "character", text: read(), code };
  }

  /** Reads on if the expression, which is anchored, matches here. */
  #take(expression: RegExp): string | undefined {
    const text = expression.exec(this.rest)?.[0];
    if (text !== undefined) this.rest = this.rest.slice(text.length);
    return text;
  }

  #refuse(expression: RegExp, what: string): void {
    const text = this.#take(expression);
    if (text !== undefined) throw new PatternError(`XPath has no ${what} such as ${text}`);
  }

  #class(): CharacterClass {
    const before = this.rest;
    const isNegated = this.#take(/^\[\^?/) === "[^";
    const parsed: CharacterClass = { kind: "class", text: "", isNegated, sets: [], ranges: [] };
    while (!this.#take(/^\]/)) {
      if (this.rest === "") throw new PatternError("a [ is not closed");
      const set = this.#take(NAMED_SET);
      if (set) parsed.sets.push(set);
      else if (this.#isAtSubtraction() && this.#take(/^-/)) parsed.without = this.#class();
      else {
        const first = this.#character();
        const isRange = !this.#isAtSubtraction() && this.#take(/^-(?!\]|$|-\[|\\[dDwWsSiIcCpP])/);
        parsed.ranges.push([first, isRange ? this.#character() : first]);
      }
    }
    return { ...parsed, text: before.slice(0, before.length - this.rest.length) };
  }

  /** To JavaScript, a "-[" that is not the end of its class makes a range up to the bracket. */
  #isAtSubtraction(): boolean {
    return /^-\[(\\[^]|[^\]\\])*\]\]/.test(this.rest);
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
    const control = CONTROLS.get(this.#take(/^\\([nrtfvb]|0(?!\d))/)?.slice(1) ?? "");
    if (control !== undefined) return control;
    this.#refuse(/^\\([A-Za-z\d]|$)/, "escape");
    this.#take(/^\\/);
    return this.#take(/^[^]/u)?.codePointAt(0) ?? 0;
  }
}
