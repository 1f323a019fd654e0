import type { Position } from "../../base/findings/finding.js";

/** One document of a file that holds several, or what is wrong between them. */
export interface Piece {
  /** Cut off one byte past the size limit. */
  content: Uint8Array;
  start: Position;
  problem?: string;
  /** Its part in a directory's listing, where the envelope is all around the members, or an example that is an excerpt. */
  role?: "member" | "envelope" | "fragment";
}

/** Takes UTF-8 in chunks of any size, and gives the pieces that are complete. */
export interface Splitter {
  push(chunk: Uint8Array): Piece[];
  end(): Piece[];
}

const [LF, QUOTE, BACKSLASH, COMMA, SPACE] = [0x0a, 0x22, 0x5c, 0x2c, 0x20];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Gathers a piece across chunks, and no more of it than the limit, however long it is. */
export class Gatherer {
  #parts: Uint8Array[] = [];
  #room: number;
  readonly #most: number;

  constructor(mostBytes: number) {
    this.#room = this.#most = mostBytes + 1;
  }

  add(bytes: Uint8Array): void {
    if (this.#room > 0) this.#parts.push(bytes.subarray(0, this.#room));
    this.#room -= bytes.length;
  }

  take(): Uint8Array {
    const content = this.#parts.length === 1 && this.#parts[0] ? this.#parts[0] : Buffer.concat(this.#parts);
    [this.#parts, this.#room] = [[], this.#most];
    return content;
  }
}

/** NDJSON: a document per line. Blank lines are skipped. */
export function lineSplitter(mostBytes: number): Splitter {
  const gatherer = new Gatherer(mostBytes);
  let line = 0;
  const close = (): Piece[] => {
    const content = gatherer.take();
    line++;
    return content.length <= mostBytes && content.every((byte) => byte <= SPACE)
      ? []
      : [{ content, start: { line, column: 1 } }];
  };
  return {
    push(chunk) {
      const pieces: Piece[] = [];
      let from = 0;
      for (let end = chunk.indexOf(LF); end >= 0; from = end + 1, end = chunk.indexOf(LF, from)) {
        gatherer.add(chunk.subarray(from, end));
        pieces.push(...close());
      }
      if (from < chunk.length) gatherer.add(chunk.subarray(from));
      return pieces;
    },
    end: close,
  };
}

/**
 * A JSON array of documents, cut at its own commas. Each item is parsed later, so that a bad one spoils no other.
 * One that is part of a larger text has its `origin` in it, and `onEnd` gets what follows it.
 */
export function arraySplitter(
  mostBytes: number,
  origin: Position = { line: 1, column: 1 },
  onEnd?: (rest: Uint8Array, at: Position) => void,
): Splitter {
  const gatherer = new Gatherer(mostBytes);
  let [line, column, depth] = [origin.line, origin.column, 0];
  let [inString, escaped] = [false, false];
  let state: "before" | "first" | "next" | "item" | "after" | "stopped" = "before";
  let start: Position = { line, column };
  const problem = (message: string, at: Position = { line, column }): Piece => ({
    content: new Uint8Array(),
    start: at,
    problem: message,
  });

  function push(chunk: Uint8Array): Piece[] {
    const pieces: Piece[] = [];
    let from = 0;
    for (let at = 0; at < chunk.length && state !== "stopped"; at++) {
      const byte = chunk[at] ?? 0;
      if (state !== "item" && byte > SPACE) {
        if (state === "before") state = "first";
        else if (state === "after") {
          pieces.push(problem("The array has ended, and there is more text."));
          state = "stopped";
        } else if (byte === CLOSE_ARRAY) {
          if (state === "next") pieces.push(problem("JSON allows no trailing comma.", start));
          state = "after";
        } else [state, from, start] = ["item", at, { line, column }];
      }
      if (state === "item") {
        if (inString)
          [inString, escaped] = [byte !== LF && (escaped || byte !== QUOTE), !escaped && byte === BACKSLASH];
        else if (byte === QUOTE) inString = true;
        else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) depth++;
        else if (depth > 0) depth -= byte === CLOSE_ARRAY || byte === CLOSE_OBJECT ? 1 : 0;
        else if (byte === COMMA || byte === CLOSE_ARRAY) {
          gatherer.add(chunk.subarray(from, at));
          const content = gatherer.take();
          pieces.push(content.length > 0 ? { content, start } : problem("A value is expected here."));
          [state, start] = [byte === COMMA ? "next" : "after", { line, column }];
        }
      }
      // Columns count UTF-16 code units: none for a continuation byte, two for a character of four bytes.
      if (byte === LF) [line, column] = [line + 1, 1];
      else if ((byte & 0xc0) !== 0x80) column += byte >= 0xf0 ? 2 : 1;
      if (state === "after" && onEnd) {
        onEnd(chunk.subarray(at + 1), { line, column });
        state = "stopped";
      }
    }
    if (state === "item") gatherer.add(chunk.subarray(from));
    return pieces;
  }

  function end(): Piece[] {
    const last = state === "item" ? [{ content: gatherer.take(), start }] : [];
    const isOpen = state !== "after" && state !== "stopped" && depth === 0 && !inString;
    return isOpen ? [...last, problem('The array has no closing "]".')] : last;
  }

  return { push, end };
}
