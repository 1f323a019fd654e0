import type { Position } from "./finding.js";

const LEAD = 400;

/** Converts between offsets in a text and lines. LF, CRLF and a lone CR each end a line. */
export class Lines {
  readonly #text: string;
  readonly #starts: number[] = [0];

  constructor(text: string) {
    this.#text = text;
    const ending = text.includes("\r") && /\r(?!\n)/.test(text) ? /\r\n?|\n/g : undefined;
    if (ending) while (ending.test(text)) this.#starts.push(ending.lastIndex);
    else for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) this.#starts.push(end + 1);
  }

  positionAt(offset: number): Position {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.#starts[low] ?? 0) + 1 };
  }

  offsetAt({ line, column }: Position): number {
    return (this.#starts[line - 1] ?? this.#text.length) + column - 1;
  }

  /** The end of what stands before a line, up to its last visible character and a line break. */
  before(line: number): string {
    const text = this.#text
      .slice(0, this.#starts[line - 1] ?? 0)
      .trimEnd()
      .slice(-LEAD);
    return text === "" ? "" : `${text}\n`;
  }

  /** A line without its ending, or undefined past the last. */
  line(line: number): string | undefined {
    const start = this.#starts[line - 1];
    return start === undefined ? undefined : this.#text.slice(start, this.#starts[line]).replace(/\r?\n$|\r$/, "");
  }
}
