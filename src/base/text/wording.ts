import { isObject, type Json } from "../json/json.js";

const LONGEST_QUOTE = 120;

/** A name or value as it stands in a message: JSON, cut if it is long. */
export function quote(value: Json): string {
  const text = JSON.stringify(typeof value === "string" ? value.slice(0, LONGEST_QUOTE + 1) : value);
  if (text.length <= LONGEST_QUOTE + 2) return text;
  return `${text.slice(0, LONGEST_QUOTE).replace(/[\ud800-\udbff]$/, "")}…${typeof value === "string" ? '"' : ""}`;
}

/** "a", "a or b", "a, b or c". */
export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "1 error", "2 errors". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** The JSON type of a value, with its article: "a string", "an array", "null". */
export function jsonTypeOf(value: Json): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "an array";
  return isObject(value) ? "an object" : `a ${typeof value}`;
}

/** A sentence to append to a finding that stands for others too, with its leading space, or nothing. */
export function sameFor(others: number): string {
  return others > 0 ? ` The same goes for ${countOf(others, "other place")}.` : "";
}
