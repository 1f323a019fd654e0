import { printParseErrorCode, visit } from "jsonc-parser";
import { rangeAt, type Fix } from "../findings/finding.js";
import type { Limits } from "../findings/limits.js";
import { Lines } from "../text/lines.js";
import { tooDeep } from "./census.js";
import { tokensOf, type Token } from "./tokens.js";

/** Where a text stops being JSON, and why. */
export interface SyntaxProblem {
  offset: number;
  message: string;
  hint?: string;
}

const BY_CODE: Record<string, string> = {
  InvalidNumberFormat: "This is not a JSON number.",
  PropertyNameExpected: "A member's name in double quotes is expected here.",
  ValueExpected: "A value is expected here.",
  ColonExpected: "A colon is missing before this.",
  CommaExpected: "A comma is missing before this.",
  CloseBraceExpected: 'A closing "}" is missing.',
  CloseBracketExpected: 'A closing "]" is missing.',
  EndOfFileExpected: "The document has ended, and there is more text.",
  UnexpectedEndOfString: "This string is not closed on its line.",
  UnexpectedEndOfNumber: "This number is not complete.",
  InvalidUnicode: 'This string has a "\\u" that four hex digits do not follow.',
  InvalidEscapeCharacter: 'This string has a backslash that starts no escape. Write a backslash as "\\\\".',
  InvalidCharacter: 'This string holds a raw control character, such as a tab. Write it as an escape ("\\t").',
};

const withoutEscapes = (string: string): string =>
  string.replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})/g, (escape) => " ".repeat(escape.length));

/** Where in a string its fault is. */
const IN_STRING: Record<string, (string: string) => number> = {
  InvalidUnicode: (string) => withoutEscapes(string).indexOf("\\u"),
  InvalidEscapeCharacter: (string) => withoutEscapes(string).search(/\\(?!u)/),
  InvalidCharacter: (string) => string.search(/[^ -\uffff]/),
};

/** What people and their editors put into JSON, by how the offending text starts. */
const BY_TEXT: [RegExp, message: string, hint: string][] = [
  [/^(\/[/*]|#)/, "JSON has no comments.", 'Remove the comment, or move its text into a "description".'],
  [
    /^[“”„‟‘’«»]/,
    "This is a curly quote, as word processors write them.",
    'Replace the curly quotes with straight ones (").',
  ],
  [/^'/, "JSON has no single quotes.", 'Write strings and names in double quotes (").'],
  [
    /^[\u00a0\u2000-\u200b\u202f\u3000]/,
    "This is a no-break or other special space.",
    "Replace it with an ordinary space.",
  ],
  [/^\ufeff/, "This is a byte-order mark in the middle of the text.", "Remove it."],
  [/^\{\{/, "A placeholder must stand inside a string.", 'Put it in quotes: "{{NAME}}".'],
  [/^```/, "This is a code fence of Markdown.", "Keep only what stands between the fences."],
  [/^(\.\.\.|…)/, "This stands for something that was left out.", "Fill it in or remove it."],
  [/^(?![\t\r\n])\p{Cc}/u, "This is an invisible control character.", "Remove it."],
  [
    /^[，：｛｝［］＂]/,
    "This is full-width punctuation, as East Asian keyboards write it.",
    "Replace it with the ASCII character.",
  ],
  [/^</, "This is XML or HTML, not JSON.", "If the file was saved from a browser, download the raw file instead."],
  [/^(-?Infinity|NaN|undefined|True|False|None)\b/, "JSON has no such value.", "Use a number, true, false or null."],
];

/** Explains why `JSON.parse` refused a text. It never quotes the text, which may hold a secret. */
export function explainSyntax(text: string, limits: Limits): SyntaxProblem {
  if (/^[ \t\r\n]*$/.test(text)) return { offset: 0, message: "The file is empty." };
  const { code, offset, length } = firstError(text, limits);
  const rest = text.slice(offset, offset + 20);
  const before = text.slice(0, offset).trimEnd();
  if (/^[\]}]/.test(rest) && before.endsWith(",")) {
    return { offset: before.length - 1, message: "JSON allows no trailing comma.", hint: "Remove this comma." };
  }
  const placeholder = before.endsWith("{") && rest.startsWith("{");
  // The parser blames the whole string, which may be long.
  const inString = IN_STRING[code]?.(text.slice(offset, offset + length)) ?? 0;
  const known = BY_TEXT.find(([start]) => start.test(placeholder ? "{{" : rest));
  if (known) return { offset: placeholder ? before.length - 1 : offset, message: known[1], hint: known[2] };
  const curly = code === "UnexpectedEndOfString" ? text.slice(offset, offset + length).search(/[“”]/) : -1;
  if (curly > 0)
    return {
      offset: offset + curly,
      message: "This curly quote does not close the string.",
      hint: 'Replace it with a straight one (").',
    };
  if (code === "EndOfFileExpected" && rest.startsWith("{"))
    return {
      offset,
      message: "The document has ended, and another one starts here.",
      hint: 'Put several documents in an array, or one on each line of a file named ".ndjson".',
    };
  if (rest.trim() === "" || (code === "UnexpectedEndOfString" && offset + length === text.length))
    return {
      offset: text.trimEnd().length,
      message: "The text ends before the document does.",
      hint: "Check whether the file was cut off.",
    };
  return {
    offset: offset + Math.max(0, inString),
    message: BY_CODE[code] ?? "This is not JSON. Names and text need double quotes.",
  };
}

function firstError(text: string, limits: Limits): { code: string; offset: number; length: number } {
  const error = { code: "", offset: text.length, length: 0 };
  let depth = 0;
  const stop = new Error();
  // The parser recurses, so it is stopped before the stack is.
  const enter = (): void => {
    if (++depth > limits.depth) throw tooDeep(limits);
  };
  const leave = (): void => void depth--;
  const onError = (code: number, offset: number, length: number): never => {
    Object.assign(error, { code: printParseErrorCode(code), offset, length });
    throw stop;
  };
  try {
    visit(
      text,
      { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError },
      { disallowComments: true },
    );
  } catch (thrown) {
    if (thrown !== stop) throw thrown;
  }
  return error;
}

/** If a text stops being JSON at a trailing comma, the removal of that one and of all others. */
export function trailingCommaFix(text: string, offset: number): Fix | undefined {
  const commas: number[] = [];
  let previous: Token | undefined;
  for (const token of tokensOf(text)) {
    const isClosing = token.kind === "]" || token.kind === "}";
    if (isClosing && previous?.kind === "," && text.slice(previous.end, token.start).trim() === "") {
      // After a bracket or another comma, a value may be what is missing.
      if (!/[[{,:]\s*$/.test(text.slice(Math.max(0, previous.start - 200), previous.start)))
        commas.push(previous.start);
    }
    previous = token;
  }
  if (commas[0] !== offset) return undefined;
  const lines = new Lines(text);
  return {
    safe: true,
    description: "Remove trailing commas",
    edits: commas.map((at) => ({ ...rangeAt(lines.positionAt(at)), text: "" })),
  };
}
