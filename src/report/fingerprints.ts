import { isObject } from "../base/json/json.js";
import { maskSecrets } from "../base/text/secrets.js";
import { digest } from "./digest.js";
import type { Entry } from "./format.js";

/**
 * For each finding, what tells it from the file's others and stays the same when lines move: its rule, its pointer,
 * its message without numbers, and how many such findings come before it.
 */
export function fingerprints(entry: Entry): string[] {
  const { line, findings } = entry.report;
  const document = line === undefined || findings.length === 0 ? "" : identityOf(entry);
  const counts = new Map<string, number>();
  return findings.map(({ rule, pointer, message, file }) => {
    const hash = digest(file ?? document, rule, pointer, message.replace(/\d+/g, ""));
    const count = (counts.get(hash) ?? 0) + 1;
    counts.set(hash, count);
    return `${hash}:${count}`;
  });
}

/** The same for people to read: a document's `id` or title. Undefined if it has its file to itself. */
export function documentName(entry: Entry): string | undefined {
  if (entry.report.line === undefined || entry.name !== undefined) return entry.name;
  const { text = "" } = entry;
  const name = /^\s*\{/.test(text) ? (memberIn(text, "id", "@id") ?? memberIn(text, "title")) : undefined;
  return name === undefined ? identityOf(entry) : maskSecrets(name);
}

/** What tells a document from the others in its file: its `id`, or else its text. In RDF, the line of its first finding. */
function identityOf({ text, excerpt, report }: Entry): string {
  const first = report.findings.find(({ file }) => file === undefined);
  const line = (first && excerpt?.(first)?.text) ?? "";
  const source = text !== undefined && /^\s*\{/.test(text) ? text : line;
  // A digest of a secret would let it be guessed.
  return digest(maskSecrets(memberIn(source, "id", "@id") ?? source).replace(/\s+/g, ""));
}

function memberIn(text: string, ...names: string[]): string | undefined {
  try {
    const value: unknown = JSON.parse(text);
    const member = isObject(value) ? names.map((name) => value[name]).find((each) => each !== undefined) : undefined;
    return typeof member === "string" ? member : undefined;
  } catch {
    return undefined;
  }
}
