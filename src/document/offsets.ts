import { cached } from "../base/collections.js";
import { joinPointer, parsePointer } from "../base/pointer.js";

/** A member of an object or an item of an array, by its offsets in the text. */
export interface Entry {
  /** Where the member's name starts. For an item, the same as `value`. */
  name: number;
  value: number;
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const SPACE = 0x20;
const NINE = 0x39;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/**
 * Finds values in a text that is known to be JSON. It reads only the containers on the way to a value, which is
 * many times faster than a parser that builds a tree with positions, and most real documents get some finding.
 */
export class Offsets {
  readonly #text: string;
  readonly #containers = new Map<number, Map<string, Entry>>();

  constructor(text: string) {
    this.#text = text;
  }

  /** The entry at `pointer`, or else that of its nearest ancestor. */
  find(pointer: string): Entry {
    const start = this.#skipSpace(0);
    let entry: Entry = { name: start, value: start };
    for (const step of parsePointer(pointer) ?? []) {
      const { value } = entry;
      const next = cached(this.#containers, value, () => new Map(this.#entries(value))).get(step);
      if (!next) break;
      entry = next;
    }
    return entry;
  }

  /** Each member whose name an earlier member of the same object has, with that earlier one. */
  *duplicates(
    offset = this.#skipSpace(0),
    pointer = "",
  ): Generator<{ pointer: string; name: string; first: Entry; repeat: Entry }> {
    const seen = new Map<string, Entry>();
    for (const [name, entry] of this.#entries(offset)) {
      const first = seen.get(name);
      if (first) yield { pointer: joinPointer(pointer, name), name, first, repeat: entry };
      else seen.set(name, entry);
      if ("[{".includes(this.#text.charAt(entry.value)))
        yield* this.duplicates(entry.value, joinPointer(pointer, name));
    }
  }

  #entries(start: number): [string, Entry][] {
    const text = this.#text;
    const entries: [string, Entry][] = [];
    const isObject = text.charCodeAt(start) === OPEN_OBJECT;
    if (!isObject && text.charCodeAt(start) !== OPEN_ARRAY) return entries;
    for (let at = this.#skipSpace(start + 1); !isClosing(text.charCodeAt(at));) {
      let name = String(entries.length);
      let value = at;
      if (isObject) {
        const end = this.#stringEnd(at);
        name = text.slice(at + 1, end - 1);
        if (name.includes("\\")) name = JSON.parse(text.slice(at, end)) as string;
        value = this.#skipSpace(text.indexOf(":", end) + 1);
      }
      entries.push([name, { name: at, value }]);
      at = this.#valueEnd(value);
      if (text.charCodeAt(at) === COMMA) at = this.#skipSpace(at + 1);
    }
    return entries;
  }

  /** The offset of the comma or bracket that follows a value. */
  #valueEnd(start: number): number {
    const text = this.#text;
    let depth = 0;
    for (let at = start; ; at++) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) continue;
      if (code === QUOTE) at = this.#stringEnd(at) - 1;
      else if (code === OPEN_OBJECT || code === OPEN_ARRAY) depth++;
      else if (isClosing(code) ? depth-- === 0 : code === COMMA && depth === 0) return at;
    }
  }

  #stringEnd(start: number): number {
    const text = this.#text;
    for (let end = text.indexOf('"', start + 1); ; end = text.indexOf('"', end + 1)) {
      let backslashes = 0;
      while (text.charCodeAt(end - backslashes - 1) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) return end + 1;
    }
  }

  #skipSpace(start: number): number {
    let at = start;
    while (this.#text.charCodeAt(at) <= SPACE) at++;
    return at;
  }
}

function isClosing(code: number): boolean {
  return code === CLOSE_OBJECT || code === CLOSE_ARRAY;
}

const WHOLE_FLOAT = /-?\d+(\.0+(?!\d)|(\.\d+)?[eE])/y;

/**
 * What parsing loses, from one look at the colons that follow a quote. There are at least as many of them as the text
 * has members, so if parsing gave just as many, no name stands twice.
 */
export function scanMembers(text: string): { count: number; hasWholeFloats: boolean } {
  let count = 0;
  let hasWholeFloats = false;
  for (let colon = text.indexOf(":"); colon >= 0; colon = text.indexOf(":", colon + 1)) {
    let at = colon - 1;
    while (text.charCodeAt(at) <= SPACE) at--;
    if (text.charCodeAt(at) !== QUOTE) continue;
    count++;
    for (at = colon + 1; text.charCodeAt(at) <= SPACE;) at++;
    const first = text.charCodeAt(at);
    if (first === QUOTE || first > NINE || hasWholeFloats) continue;
    WHOLE_FLOAT.lastIndex = at;
    hasWholeFloats = WHOLE_FLOAT.test(text);
  }
  return { count, hasWholeFloats };
}
