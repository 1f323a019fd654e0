import type { Position } from "../findings/finding.js";

const LEAD = 400;

/** Converts between offsets in a text and lines. LF, CRLF and a lone CR each end a line. */
export class Lines {
  readonly #text: string;
  readonly #starts: number[] = [0];
  readonly #ending = /\r\n?|\n/g;
  #isRead = false;

  constructor(text: string) {
    this.#text = text;
  }

  /** Finds the starts of lines, up to the first that lies past `offset`. */
  #readTo(offset: number): number[] {
    const starts = this.#starts;
    while (!this.#isRead && (starts.at(-1) ?? 0) <= offset) {
      if (this.#ending.test(this.#text)) starts.push(this.#ending.lastIndex);
      else this.#isRead = true;
    }
    return starts;
  }

  positionAt(offset: number): Position {
    this.#readTo(offset);
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.#starts[low] ?? 0) + 1 };
  }

  offsetAt({ line, column }: Position): number {
    return (this.#readTo(Infinity)[line - 1] ?? this.#text.length) + column - 1;
  }

  /** The end of what stands before a line, up to its last visible character and a line break. */
  before(line: number): string {
    const text = this.#text
      .slice(0, this.#readTo(Infinity)[line - 1] ?? 0)
      .trimEnd()
      .slice(-LEAD);
    return text === "" ? "" : `${text}\n`;
  }

  /** A line without its ending, or undefined past the last. */
  line(line: number): string | undefined {
    const start = this.#readTo(Infinity)[line - 1];
    return start === undefined ? undefined : this.#text.slice(start, this.#starts[line]).replace(/\r?\n$|\r$/, "");
  }
}
