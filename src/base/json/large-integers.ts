/**
 * Integers that a double would change, such as the bounds of a 64-bit register. While a document is put together, each
 * is a stand-in: a string that no input can have, and that copying, comparing and patching treat as any other value.
 */
import { cached } from "../collections.js";
import { terminalJson } from "../text/escape.js";
import type { JsonDocument } from "./document.js";
import { isObject, type Json } from "./json.js";
import { tokensOf } from "./tokens.js";

// Not every place where the validator runs has `crypto`.
const MARK = `integer-${[Math.random(), Math.random()].map((part) => part.toString(36).slice(2)).join("x")}:`;
const LONG_NUMBER = /\d{16}/;
const PRINTED = new RegExp(`"${MARK}(-?\\d+)"`, "g");

/** The stand-in for a number as it is written, if it needs one. */
export function standInFor(written: string): string | undefined {
  const digits = /^(-?\d{16,})(?:\.0+)?$/.exec(written)?.[1];
  const number = Number(digits);
  return Number.isFinite(number) && String(number) !== digits ? MARK + digits : undefined;
}

/** The digits of a value that is a stand-in. */
export function digitsOf(value: Json): string | undefined {
  return typeof value === "string" && value.startsWith(MARK) ? value.slice(MARK.length) : undefined;
}

/** Parses a text that is known to be JSON, with stand-ins. */
export function parseExactly(text: string): Json {
  if (!LONG_NUMBER.test(text)) return JSON.parse(text) as Json;
  const pieces: string[] = [];
  let copied = 0;
  for (const { kind, start, end } of tokensOf(text)) {
    const standIn = kind === "number" ? standInFor(text.slice(start, end)) : undefined;
    if (standIn === undefined) continue;
    pieces.push(text.slice(copied, start), `"${standIn}"`);
    copied = end;
  }
  return JSON.parse(pieces.join("") + text.slice(copied)) as Json;
}

const exactValues = new WeakMap<JsonDocument, Json>();

/** A document's value with stand-ins. It is the value itself if the text has no long number. */
export function exactValue(document: JsonDocument): Json {
  return cached(exactValues, document, () =>
    LONG_NUMBER.test(document.text) ? parseExactly(document.text) : document.value,
  );
}

/** A copy with the nearest double for each stand-in. */
export function withDoubles(value: Json): Json {
  if (Array.isArray(value)) return value.map(withDoubles);
  if (isObject(value))
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, withDoubles(member)]));
  const digits = digitsOf(value);
  return digits === undefined ? value : Number(digits);
}

/** JSON text with the digits for each stand-in. It is safe on a terminal. */
export function printExactly(value: Json, indent?: number): string {
  return withDigits(terminalJson(value, indent));
}

/** Puts the digits in the place of each stand-in in a JSON text. */
export function withDigits(json: string): string {
  return json.includes(MARK) ? json.replace(PRINTED, "$1") : json;
}
