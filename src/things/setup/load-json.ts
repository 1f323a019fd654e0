import type { Finding } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import { readDocument } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import type { Setup } from "./setup.js";

/** A JSON file that a document refers to, or why it can't be used. */
export type Referenced =
  | { document: JsonDocument }
  /** `findings` are there if the file was found and is broken. */
  | { document?: undefined; reason: string; findings: Finding[] };

/** Loads and parses what `reference` names in the document at `from`. */
export async function loadJson({ loader, limits }: Setup, reference: string, from: Address): Promise<Referenced> {
  const loaded = await loader.load(reference, from);
  if (!loaded.ok) return { reason: loaded.reason, findings: [] };
  const { content, ...address } = loaded;
  const { document, findings } = readDocument(content, address, limits);
  if (document) return { document };
  const errors = findings
    .filter(({ severity }) => severity === "error")
    .map((finding) => ({ ...finding, file: loaded.file }));
  const [{ line, column, message } = { line: 1, column: 1, message: "" }] = errors;
  return { reason: `${loaded.file}:${line}:${column}: ${message.replace(/\.$/, "")}`, findings: errors };
}
