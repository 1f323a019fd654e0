/** Characters past the controls that break a line, reorder the text around them, or are none. */
const MARKS = String.raw`\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069\ufffe\uffff`;
/** Characters that a terminal would act on, or that reorder the text around them. */
const UNPRINTABLE = new RegExp(String.raw`[\p{Cc}\p{Cs}${MARKS}]`, "gu");
/** Those of them that `JSON.stringify` leaves as they are. */
const RAW_IN_JSON = new RegExp(String.raw`[\x7f-\x9f${MARKS}]`, "g");

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Any text as one line that is safe on a terminal. */
export function terminalText(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}

/** Like `terminalText`, with one character for one, so that columns stay. */
export function terminalColumns(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === "\t" ? " " : "\ufffd"));
}

/** JSON that is safe on a terminal: also the controls that JSON allows raw are escaped. */
export function terminalJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(RAW_IN_JSON, unicodeEscape);
}

/** Any text as the content or an attribute of an XML element. */
export function xmlText(text: string): string {
  return terminalText(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** How many cells of a terminal a text takes: two for East Asian characters and emoji, none for combining marks. */
export function displayWidth(text: string): number {
  const wide = text.match(
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu,
  );
  return [...text.replace(/\p{M}/gu, "")].length + (wide?.length ?? 0);
}

/** A regular expression that matches just this text. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
