import type { Position } from "../../base/findings/finding.js";

export const [LF, SPACE, QUOTE, COMMA, OPEN_ARRAY, CLOSE_ARRAY] = [0x0a, 0x20, 0x22, 0x2c, 0x5b, 0x5d];
const [BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT] = [0x5c, 0x7b, 0x7d];

/** Follows JSON in UTF-8 byte by byte, for a stream that is cut into documents before any is parsed. */
export class JsonBytes {
  /** The objects and arrays that are open. */
  depth = 0;
  inString = false;
  #isEscaped = false;
  #line: number;
  #column: number;

  constructor({ line, column }: Position = { line: 1, column: 1 }) {
    this.#line = line;
    this.#column = column;
  }

  /** That of the next byte. */
  get position(): Position {
    return { line: this.#line, column: this.#column };
  }

  /** Takes a byte of a value. A string that is not closed ends with its line, so that it spoils no later document. */
  read(byte: number): void {
    if (this.inString) {
      this.inString = byte !== LF && (this.#isEscaped || byte !== QUOTE);
      this.#isEscaped = !this.#isEscaped && byte === BACKSLASH;
    } else if (byte === QUOTE) this.inString = true;
    else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) this.depth++;
    else if ((byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) && this.depth > 0) this.depth--;
    this.skip(byte);
  }

  /** Moves past a byte. Columns count units of UTF-16: none for a continuation byte, two for a character of four bytes. */
  skip(byte: number): void {
    if (byte === LF) [this.#line, this.#column] = [this.#line + 1, 1];
    else if ((byte & 0xc0) !== 0x80) this.#column += byte >= 0xf0 ? 2 : 1;
  }
}
