import type { Fault, Position } from "../../base/findings/finding.js";
import { joinBytes } from "../../base/text/bytes.js";
import { CLOSE_ARRAY, COMMA, JsonBytes, LF, SPACE } from "./json-bytes.js";

/** One document of a file that holds several, or what is wrong between them. */
export interface Piece {
  /** Cut off one byte past the size limit. */
  content: Uint8Array;
  start: Position;
  problem?: Pick<Fault, "rule" | "message" | "cause">;
  /** Its part in a directory's listing, where the envelope is all around the members, or an example that is an excerpt. */
  role?: "member" | "envelope" | "fragment";
}

/** Takes UTF-8 in chunks of any size, and gives the pieces that are complete. */
export interface Splitter {
  push(chunk: Uint8Array): Piece[];
  end(): Piece[];
}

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
    const content = joinBytes(this.#parts);
    [this.#parts, this.#room] = [[], this.#most];
    return content;
  }
}

/** NDJSON: a document per line. Blank lines are skipped, unless it `keepsBlanks`. */
export function lineSplitter(mostBytes: number, keepsBlanks = false): Splitter {
  const gatherer = new Gatherer(mostBytes);
  let line = 0;
  const close = (isEnd = false): Piece[] => {
    const content = gatherer.take();
    line++;
    const isBlank = content.length <= mostBytes && content.every((byte) => byte <= SPACE);
    // What follows the last line feed is no line if it is empty.
    return (keepsBlanks ? isEnd && content.length === 0 : isBlank) ? [] : [{ content, start: { line, column: 1 } }];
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
    end: () => close(true),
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
  const bytes = new JsonBytes(origin);
  let state: "before" | "first" | "next" | "item" | "after" | "stopped" = "before";
  let start = origin;
  const problem = (message: string, at = bytes.position, cause?: Fault["cause"]): Piece => ({
    content: new Uint8Array(),
    start: at,
    problem: { rule: "json-syntax", message, cause },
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
          if (state === "next")
            pieces.push(problem("JSON allows no trailing comma.", start, { code: "trailing-comma" }));
          state = "after";
        } else [state, from, start] = ["item", at, bytes.position];
      }
      if (state === "item" && !bytes.inString && bytes.depth === 0 && (byte === COMMA || byte === CLOSE_ARRAY)) {
        gatherer.add(chunk.subarray(from, at));
        const content = gatherer.take();
        pieces.push(content.length > 0 ? { content, start } : problem("A value is expected here."));
        [state, start] = [byte === COMMA ? "next" : "after", bytes.position];
      }
      if (state === "item") bytes.read(byte);
      else bytes.skip(byte);
      if (state === "after" && onEnd) {
        onEnd(chunk.subarray(at + 1), bytes.position);
        state = "stopped";
      }
    }
    if (state === "item") gatherer.add(chunk.subarray(from));
    return pieces;
  }

  function end(): Piece[] {
    const last = state === "item" ? [{ content: gatherer.take(), start }] : [];
    const isOpen = state !== "after" && state !== "stopped" && bytes.depth === 0 && !bytes.inString;
    return isOpen ? [...last, problem('The array has no closing "]".')] : last;
  }

  return { push, end };
}
