import type { Fault, Finding, Position } from "../base/finding.js";
import type { Json } from "../base/json.js";

/** A document as users hand it over: text, bytes, or a value that is parsed already. */
export type DocumentSource = string | Uint8Array | object;

/** A parsed JSON document that can say where each of its values stands. */
export interface JsonDocument {
  /** The name to show in findings. */
  file: string;
  value: Json;
  /** The decoded text. For a value that came parsed, its JSON with two spaces of indentation. */
  text(): string;
  /** Where the value at `pointer` starts, or its member's name. Falls back on the nearest ancestor that exists. */
  locate(pointer: string, onName?: boolean): Position;
  /** Pointers of the numbers that are whole but written with a fraction or an exponent, such as `1.0`. */
  wholeFloats(): string[];
}

/** A document unless it could not be read, and what was wrong with the way it is written. */
export interface ReadResult {
  document?: JsonDocument;
  findings: Finding[];
}

/** Gives a fault its line and column. */
export function locateFault(document: JsonDocument, { onName, hint, file, ...fault }: Fault): Finding {
  const { severity, rule, message, pointer } = fault;
  const place = document.locate(pointer, onName);
  return { severity, rule, message, pointer, ...place, ...(hint && { hint }), ...(file && { file }) };
}
