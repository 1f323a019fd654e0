/** A line after which a reader can't tell the graphs apart. */
export const LOST = Symbol("lost");

/** Follows the graphs of an RDF file, line by line, without parsing it. Each character of a line is one byte. */
export interface LineReader {
  /** The graph that a line is in, and "" for the default graph. Undefined if it goes with the line before. */
  graphOf(line: string): string | undefined | typeof LOST;
  /** What a graph that starts here needs before it to be parsed alone, as one line. */
  prologue(): string;
  /** The triples and nodes so far, as the limit `values` counts them, or fewer. It is right only while `isCounting`. */
  readonly count: number;
  /** By how many times `count` may fall short. */
  readonly slack: number;
  isCounting: boolean;
  /** What to do about a file whose graphs are not contiguous. `file` is quoted for a shell. */
  remedy(file: string): string;
}

/** An IRI may have any of its characters escaped. */
export function unescaped(name: string): string {
  if (!name.includes("\\")) return name;
  return name.replace(/\\(?:u([\da-f]{4})|U(00(?:0[\da-f]|10)[\da-f]{4})|(.))/gi, (_, short, long, plain) =>
    typeof plain === "string"
      ? plain
      : Buffer.from(String.fromCodePoint(parseInt(String(short ?? long), 16))).toString("latin1"),
  );
}
