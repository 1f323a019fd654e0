import { displayWidth, terminalColumns } from "../base/text/escape.js";
import { isSecretName, maskSecrets } from "../base/text/secrets.js";
import type { Excerpt } from "./format.js";

const WIDTH = 100;

/** The part of a line around a finding, safe to print, and the cells in which its token starts and that it takes. */
export interface Shown {
  text: string;
  indent: number;
  width: number;
}

export function showExcerpt(source: Excerpt): Shown {
  const at = source.column - 1;
  const start = at > WIDTH - 20 ? at - 40 : 0;
  const part = terminalColumns(masked(source).slice(start, start + WIDTH));
  const [before, after] = [start > 0 ? "…" : "", start + WIDTH < source.text.length ? "…" : ""];
  const token = /^("(\\.|[^"\\])*"|<[^\s>]*>|[\w:.+-]+)/.exec(part.slice(at - start))?.[0] ?? "^";
  return {
    text: before + part + after,
    indent: displayWidth(before + part.slice(0, at - start)),
    width: displayWidth(token),
  };
}

let last: (Omit<Excerpt, "column"> & { masked: string }) | undefined;

/** A secret is known by what leads up to it, however far before the part that is shown. One line may have many findings. */
function masked({ lead, text }: Excerpt): string {
  if (last?.text !== text || last.lead !== lead)
    last = { lead, text, masked: maskMembers(maskSecrets(lead + text)).slice(lead.length) };
  return last.masked;
}

const QUOTES = `"'“”„‘’«»`;
/** A name and its colon, also in the quotes that make a text no JSON, since such a line is sure to be shown. */
const NAME = new RegExp(
  `(?:^|[{,])[ \\t]{0,200}[${QUOTES}]?(?:[\\w.-]{1,200}:)?([\\w\\\\-]{1,200})[${QUOTES}]?\\s*:(?!\\w+[${QUOTES}])\\s*`,
  "gm",
);

/** Where a value ends is the first group. A quote inside a secret does not end it unless the member ends there too. */
const QUOTED_END = new RegExp(`\\\\.|([${QUOTES}] *(?:[,}\\]]|$)|$)`, "gm");
const ARRAY_END = /((?<=\]) *[,}]|$)/gm;
const BARE_END = /([,}]|$)/gm;

/** Puts stars over the value of each member that is named like a secret. */
function maskMembers(text: string): string {
  let result = "";
  NAME.lastIndex = 0;
  for (let match = NAME.exec(text); match; match = NAME.exec(text)) {
    const name = (match[1] ?? "").replace(/\\u([\da-f]{4})/gi, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    if (!isSecretName(name)) continue;
    const [from, to] = valueRange(text, NAME.lastIndex);
    // A URL says where to get a token.
    if (/^(https?|coaps?):\/\//.test(text.slice(from, from + 8))) continue;
    result += text.slice(result.length, from) + "*".repeat(to - from);
    NAME.lastIndex = to;
  }
  return result + text.slice(result.length);
}

/** What a value holds, without its quotes. An object is a schema or has names of its own, and is left as it is. */
function valueRange(text: string, start: number): [from: number, to: number] {
  const opener = text.charAt(start);
  if (opener === "" || /^(\{|true\b|false\b|null\b)/.test(text.slice(start, start + 6))) return [start, start];
  const isQuoted = QUOTES.includes(opener);
  const end = isQuoted ? QUOTED_END : opener === "[" ? ARRAY_END : BARE_END;
  const from = isQuoted ? start + 1 : start;
  end.lastIndex = from;
  let match = end.exec(text);
  while (match && match[1] === undefined) match = end.exec(text);
  return [from, match?.index ?? text.length];
}
