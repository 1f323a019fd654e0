import { cached } from "../collections.js";
import { parsePointer } from "./pointer.js";

/** A member of an object or an item of an array, by its offsets in the text. */
export interface Entry {
  /** Its name, or its index as text. */
  key: string;
  index: number;
  /** Where the member's name starts. For an item, the same as `value`. */
  name: number;
  value: number;
}

/** An object or array, as far as it has been read. */
interface Container {
  entries: Map<string, Entry>;
  last: Entry | undefined;
  isRead: boolean;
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
  readonly #mayRepeat: boolean;
  readonly #ends = new Map<number, number>();
  readonly #containers = new Map<number, Container>();

  /** With `mayRepeat`, an object is read to its end, since the last of two members of one name is the one that counts. */
  constructor(text: string, mayRepeat: boolean) {
    this.#text = text;
    this.#mayRepeat = mayRepeat;
  }

  /** The entry at `pointer`, or else that of its nearest ancestor. */
  find(pointer: string): Entry {
    return this.at(parsePointer(pointer) ?? []);
  }

  at(steps: readonly string[]): Entry {
    const start = this.#skipSpace(0);
    let entry: Entry = { key: "", index: 0, name: start, value: start };
    for (const step of steps) {
      const next = this.#entryOf(entry.value, step);
      if (!next) break;
      entry = next;
    }
    return entry;
  }

  /** The offset after the value that starts at `start`. */
  endOf(start: number): number {
    const text = this.#text;
    if (text.charCodeAt(start) === QUOTE) return stringEnd(text, start);
    return cached(this.#ends, start, () => {
      let end = start === this.#skipSpace(0) ? text.length : this.#valueEnd(start);
      while (text.charCodeAt(end - 1) <= SPACE) end--;
      return end;
    });
  }

  /** All members or items of the container that starts at `start`, as they are written. */
  entriesOf(start: number): Entry[] {
    const entries: Entry[] = [];
    for (let next = this.#next(start, undefined); next; next = this.#next(start, next)) entries.push(next);
    return entries;
  }

  #entryOf(start: number, key: string): Entry | undefined {
    let container = this.#containers.get(start);
    if (!container) this.#containers.set(start, (container = { entries: new Map(), last: undefined, isRead: false }));
    while (!container.isRead && (this.#mayRepeat || !container.entries.has(key))) {
      const next = this.#next(start, container.last);
      if (next) container.entries.set(next.key, (container.last = next));
      else container.isRead = true;
    }
    return container.entries.get(key);
  }

  /** The entry after `previous` in the container at `start`, or its first. */
  #next(start: number, previous: Entry | undefined): Entry | undefined {
    const text = this.#text;
    const opener = text.charCodeAt(start);
    if (opener !== OPEN_OBJECT && opener !== OPEN_ARRAY) return undefined;
    const before = previous ? this.#valueEnd(previous.value) : start;
    const name = this.#skipSpace(before + 1);
    if (isClosing(text.charCodeAt(previous ? before : name))) return undefined;
    const index = previous ? previous.index + 1 : 0;
    if (opener === OPEN_ARRAY) return { key: String(index), index, name, value: name };
    const end = stringEnd(text, name);
    const key = stringAt(text, name, end);
    return { key, index, name, value: this.#skipSpace(text.indexOf(":", end) + 1) };
  }

  /** The offset of the comma or bracket that follows a value. */
  #valueEnd(start: number): number {
    const text = this.#text;
    let depth = 0;
    for (let at = start; ; at++) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) continue;
      if (code === QUOTE) at = stringEnd(text, at) - 1;
      else if (code === OPEN_OBJECT || code === OPEN_ARRAY) depth++;
      else if (isClosing(code) ? depth-- === 0 : code === COMMA && depth === 0) return at;
    }
  }

  #skipSpace(start: number): number {
    let at = start;
    while (this.#text.charCodeAt(at) <= SPACE) at++;
    return at;
  }
}

/** The offset after the string that starts at `start`, or the text's end if it is not closed. */
export function stringEnd(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}

/** The value of the JSON string between two offsets. */
export function stringAt(text: string, start: number, end: number): string {
  const written = text.slice(start + 1, end - 1);
  return written.includes("\\") ? (JSON.parse(text.slice(start, end)) as string) : written;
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
