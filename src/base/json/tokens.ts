/** Reading JSON text without parsing it, for what `JSON.parse` does not tell: places, digits, and repeated names. */

const BACKSLASH = 0x5c;

/** A string, a number, a bracket, a brace or a comma. */
export interface Token {
  kind: "string" | "number" | "{" | "}" | "[" | "]" | ",";
  start: number;
  end: number;
}

/** The tokens of a text, which need not be JSON. All else, such as colons and `true`, is passed over. */
export function* tokensOf(text: string): Generator<Token> {
  const pattern = /["[\]{},]|-?\d[\d.eE+-]*/g;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [written, start] = [match[0], match.index];
    if (written === '"') pattern.lastIndex = stringEnd(text, start);
    const kind = written === '"' ? "string" : "{}[],".includes(written) ? (written as Token["kind"]) : "number";
    yield { kind, start, end: pattern.lastIndex };
  }
}

/** How a token changes the depth of nesting. */
export function nestingOf({ kind }: Token): number {
  return kind === "{" || kind === "[" ? 1 : kind === "}" || kind === "]" ? -1 : 0;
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
