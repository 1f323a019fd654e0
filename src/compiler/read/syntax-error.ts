import { messageOf } from "../../base/findings/errors.js";
import type { Lines } from "../../base/text/lines.js";

/** What `n3` says of a token. Its columns count from 0. */
export interface TurtleToken {
  type: string;
  value?: string;
  line: number;
  endLine?: number;
  start: number;
  end: number;
}

/** Where in `text` the parser stopped, and the likely cause in an author's words. */
export function explainSyntaxError(error: unknown, text: string, lines: Lines): { offset: number; message: string } {
  if (/^\s*<(\?xml|!doctype|html|rdf:RDF)\b/i.test(text))
    return { offset: 0, message: "This is XML or HTML, not Turtle." };
  const { token, previousToken } =
    (error as { context?: { token?: TurtleToken; previousToken?: TurtleToken } }).context ?? {};
  const offset = token
    ? lines.offsetAt({ line: token.line, column: token.start + 1 })
    : nextTokenOffset(text, lines, previousToken);
  const said = messageOf(error).replace(/ on line \d+\.$/, ".");
  const line = lines.line(lines.positionAt(offset).line) ?? "";
  return { offset, message: causeOf(said, line, text.slice(offset, offset + 40), token) };
}

function nextTokenOffset(text: string, lines: Lines, previous: TurtleToken | undefined): number {
  let offset = previous ? lines.offsetAt({ line: previous.endLine ?? previous.line, column: previous.end + 1 }) : 0;
  const blank = /[ \t\r\n]+|#[^\r\n]*/y;
  for (blank.lastIndex = offset; blank.test(text);) offset = blank.lastIndex;
  return offset;
}

function causeOf(said: string, line: string, rest: string, token: TurtleToken | undefined): string {
  const emptied = /^\s*(@?prefix\s+[^\s:]*:|@?base)\s*(\.\s*)?(@|#|$)/i.exec(line);
  if (emptied) {
    return `"${emptied[1]}" has no IRI. If this text was copied from a browser, the browser took each <…> for a tag and dropped it: download the raw file instead.`;
  }
  if (/^[“”„‘’]/.test(rest)) return 'This is a curly quote. Turtle strings need straight ones (").';
  if (/^\u00a0/.test(rest)) return "This is a no-break space (U+00A0). Turtle needs an ordinary one.";
  if (/^["']/.test(rest) && !token) return "This string is not closed.";
  if (rest.startsWith("<") && !token)
    return "This IRI is not closed, or holds a space or another character that IRIs forbid.";
  if (token?.type === "eof" || rest === "")
    return 'The file ends in the middle of a statement. Is a final "." missing?';
  if (said.startsWith("Undefined prefix")) return `${said} Declare it with @prefix.`;
  if (said.startsWith("Expected punctuation")) return `A ".", ";" or "," is missing before this. ${said}`;
  return said;
}
