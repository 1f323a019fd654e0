import { indexAt, parsePointer } from "./pointer.js";
import { stringAt, stringEnd } from "./tokens.js";

/** A member of an object or an item of an array, by its offsets in the text. */
export class JsonEntry {
  readonly parent: JsonEntry | undefined;
  /** A member's name. */
  readonly key: string;
  readonly index: number;
  /** Where the member's name starts. For an item, the same as `value`. */
  readonly name: number;
  readonly value: number;
  /** The offset of the comma or bracket that follows the value, once that is known. */
  stop = -1;
  /** What it holds, as far as that has been read, and the same by name. */
  entries: JsonEntry[] | undefined;
  byKey: Map<string, JsonEntry> | undefined;
  isRead = false;

  constructor(parent: JsonEntry | undefined, key: string, index: number, name: number, value: number) {
    this.parent = parent;
    this.key = key;
    this.index = index;
    this.name = name;
    this.value = value;
  }
}

const QUOTE = 0x22;
const COMMA = 0x2c;
const SPACE = 0x20;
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
  readonly #root: JsonEntry;
  /** A finding and its edits are mostly at one place. */
  #pointer = "";
  #found: JsonEntry;
  #isExact = true;

  /** With `mayRepeat`, an object is read to its end, since the last of two members of one name is the one that counts. */
  constructor(text: string, mayRepeat: boolean) {
    this.#text = text;
    this.#mayRepeat = mayRepeat;
    const start = this.#skipSpace(0);
    this.#found = this.#root = new JsonEntry(undefined, "", 0, start, start);
    this.#root.stop = text.length;
  }

  /** The entry at `pointer`, or else that of its nearest ancestor. */
  find(pointer: string): JsonEntry {
    if (pointer === this.#pointer) return this.#found;
    let entry = this.#root;
    this.#isExact = true;
    for (const step of parsePointer(pointer) ?? []) {
      const next = this.#entryOf(entry, step);
      this.#isExact = next !== undefined;
      if (!next) break;
      entry = next;
    }
    this.#pointer = pointer;
    return (this.#found = entry);
  }

  /** The entry at `pointer`, if there is one. */
  exactly(pointer: string): JsonEntry | undefined {
    const entry = this.find(pointer);
    return this.#isExact ? entry : undefined;
  }

  /** The offset after an entry's value. */
  endOf(entry: JsonEntry): number {
    let end = this.#stopOf(entry);
    while (this.#text.charCodeAt(end - 1) <= SPACE) end--;
    return end;
  }

  /** The offset after a member's name, or after an item. */
  endOfName(entry: JsonEntry): number {
    return entry.name === entry.value ? this.endOf(entry) : stringEnd(this.#text, entry.name);
  }

  /** All members or items that an entry holds, as they are written. */
  entriesOf(container: JsonEntry): readonly JsonEntry[] {
    while (this.#readNext(container));
    return container.entries ?? [];
  }

  #entryOf(container: JsonEntry, key: string): JsonEntry | undefined {
    if (this.#text.charCodeAt(container.value) === OPEN_ARRAY) {
      const index = indexAt(key);
      while ((container.entries?.length ?? 0) <= index && this.#readNext(container));
      return index < 0 ? undefined : container.entries?.[index];
    }
    if (this.#mayRepeat) this.entriesOf(container);
    let found = container.byKey?.get(key);
    while (!found) {
      const next = this.#readNext(container);
      if (!next) break;
      if (next.key === key) found = next;
    }
    return found;
  }

  /** Reads one more of a container's entries, if it has any. */
  #readNext(container: JsonEntry): JsonEntry | undefined {
    const text = this.#text;
    const opener = text.charCodeAt(container.value);
    if (container.isRead || (opener !== OPEN_OBJECT && opener !== OPEN_ARRAY)) return undefined;
    const { entries } = container;
    const count = entries ? entries.length : 0;
    const before = entries ? this.#stopOf(entries[count - 1] as JsonEntry) : container.value;
    const name = entries && isClosing(text.charCodeAt(before)) ? before : this.#skipSpace(before + 1);
    if (isClosing(text.charCodeAt(name))) {
      container.isRead = true;
      return undefined;
    }
    let entry: JsonEntry;
    if (opener === OPEN_ARRAY) entry = new JsonEntry(container, "", count, name, name);
    else {
      const end = stringEnd(text, name);
      entry = new JsonEntry(
        container,
        stringAt(text, name, end),
        count,
        name,
        this.#skipSpace(this.#skipSpace(end) + 1),
      );
      (container.byKey ??= new Map()).set(entry.key, entry);
    }
    if (entries) entries.push(entry);
    else container.entries = [entry];
    return entry;
  }

  /** Goes on from where the reading of the value has come to, so that no stretch is read twice on the way down. */
  #stopOf(entry: JsonEntry): number {
    if (entry.stop >= 0) return entry.stop;
    const text = this.#text;
    const last = entry.entries?.[entry.entries.length - 1];
    let depth = last ? 1 : 0;
    for (let at = last ? this.#stopOf(last) : entry.value; ; at++) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) continue;
      if (code === QUOTE) at = stringEnd(text, at) - 1;
      else if (code === OPEN_OBJECT || code === OPEN_ARRAY) depth++;
      else if (isClosing(code) ? depth-- === 0 : code === COMMA && depth === 0) return (entry.stop = at);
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
