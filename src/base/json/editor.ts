import type { JsonChange } from "../findings/finding.js";
import { isObject, type Json } from "./json.js";
import { Offsets, type JsonEntry } from "./offsets.js";

/** Text in the place of what stands between two offsets. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** Turns changes to a JSON document into splices that touch nothing else, and that are laid out like their neighbours. */
export class JsonEditor {
  readonly #text: string;
  readonly #offsets: Offsets;

  constructor(text: string, offsets: Offsets) {
    this.#text = text;
    this.#offsets = offsets;
  }

  splices(change: JsonChange): Splice[] {
    const entry = this.#offsets.exactly(pointerOf(change));
    if (!entry) return [];
    const { name, value: start, parent = entry } = entry;
    if ("rename" in change)
      return [{ start: name, end: this.#offsets.endOfName(entry), text: JSON.stringify(change.to) }];
    if ("replace" in change) return [{ start, end: this.#end(entry), text: this.#inPlaceOf(entry, change.with) }];
    if ("remove" in change) return this.#remove(parent, entry);
    if ("addTo" in change)
      return this.#text[start] === "{"
        ? this.#insert(entry, Infinity, `${JSON.stringify(change.name)}${this.#colon}${this.#inline(change.value)}`)
        : [];
    if ("reorder" in change) return this.#reorder(entry, change.order);
    const item = this.#inline(change.value);
    if (this.#text[start] === "[") return this.#insert(entry, change.index, item);
    const written = this.#text.slice(start, this.#end(entry));
    return [
      {
        start,
        end: this.#end(entry),
        text: `[${(change.index === 0 ? [item, written] : [written, item]).join(this.#comma)}]`,
      },
    ];
  }

  #reorder(container: JsonEntry, order: readonly number[]): Splice[] {
    const items = this.#offsets.entriesOf(container);
    const textOf = (item: JsonEntry | undefined): string => (item ? this.#text.slice(item.value, this.#end(item)) : "");
    return items.flatMap((item, index) =>
      order[index] === index
        ? []
        : { start: item.value, end: this.#end(item), text: textOf(items[order[index] ?? index]) },
    );
  }

  #end(entry: JsonEntry): number {
    return this.#offsets.endOf(entry);
  }

  /** What the document has between a name and its value. */
  get #colon(): string {
    return /"(\s?: ?)/.exec(this.#text)?.[1] ?? ": ";
  }

  get #comma(): string {
    return this.#colon === ":" ? "," : ", ";
  }

  #inline(value: Json): string {
    if (Array.isArray(value)) return `[${value.map((item) => this.#inline(item)).join(this.#comma)}]`;
    if (!isObject(value)) return JSON.stringify(value);
    const members = Object.entries(value).map(
      ([name, member]) => JSON.stringify(name) + this.#colon + this.#inline(member),
    );
    return this.#colon === ":" ? `{${members.join(",")}}` : `{ ${members.join(", ")} }`;
  }

  /** The white space that stands before an offset. */
  #spaceBefore(offset: number): string {
    let start = offset;
    while (this.#text.charCodeAt(start - 1) <= 0x20) start--;
    return this.#text.slice(start, offset);
  }

  /** An array that takes the place of one with an item on each line gets its lines. */
  #inPlaceOf(entry: JsonEntry, value: Json): string {
    const [first] = this.#offsets.entriesOf(entry);
    const lead = first ? this.#spaceBefore(first.name) : "";
    if (!Array.isArray(value) || value.length === 0 || !/[\r\n]/.test(lead)) return this.#inline(value);
    return `[${value.map((item) => lead + this.#inline(item)).join(",")}${this.#spaceBefore(this.#end(entry) - 1)}]`;
  }

  #insert(container: JsonEntry, index: number, text: string): Splice[] {
    const entries = this.#offsets.entriesOf(container);
    const [next, last] = [entries[index], entries.at(-1)];
    const at = (offset: number, inserted: string): Splice[] => [{ start: offset, end: offset, text: inserted }];
    if (!last) return at(container.value + 1, text);
    const lead = this.#spaceBefore((next ?? last).name);
    const separator = /[\r\n]/.test(lead) ? `,${lead}` : this.#comma;
    return next ? at(next.name, text + separator) : at(this.#end(last), separator + text);
  }

  #remove(container: JsonEntry, entry: JsonEntry): Splice[] {
    const entries = this.#offsets.entriesOf(container);
    const [previous, next] = [entries[entry.index - 1], entries[entry.index + 1]];
    if (next) return [{ start: entry.name, end: next.name, text: "" }];
    return [{ start: previous ? this.#end(previous) : container.value + 1, end: this.#end(entry), text: "" }];
  }
}

function pointerOf(change: JsonChange): string {
  if ("rename" in change) return change.rename;
  if ("replace" in change) return change.replace;
  if ("remove" in change) return change.remove;
  return "addTo" in change ? change.addTo : "reorder" in change ? change.reorder : change.insertIn;
}
