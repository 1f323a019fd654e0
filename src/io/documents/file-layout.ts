import { tokensOf } from "../../base/json/tokens.js";
import { sniffEncoding, whyNotText } from "../../base/text/decode.js";

/** How a file holds its documents. */
export type FileLayout = "single" | "lines" | "array" | "rdf";

const LINES_NAME = /\.(ndjson|jsonl)$/i;
const RDF_NAME = /\.(ttl|trig|nq|nquads|nt)$/i;
const RDF_START = /^(@?(prefix|base)\s|<[a-z][\w+.-]*:|_:|#|\[\s*(\]\s*)?(a\s|<|[a-z]+:))/i;
const LONG_LINE = 256 * 1024;

/**
 * A file's layout by its name or its start. A pipe has no telling name, so more is read from its start.
 * Undefined while more is needed to tell, which it never is with `isAll`.
 */
export function layoutOf(file: string, start: Uint8Array, isPipe: boolean, isAll: boolean): FileLayout | undefined {
  if (RDF_NAME.test(file)) return "rdf";
  if (start.length < 4 && !isAll) return undefined;
  if (whyNotText(start)) return "single";
  if (LINES_NAME.test(file)) return "lines";
  const text = new TextDecoder(sniffEncoding(start).encoding)
    .decode(isPipe ? start : start.subarray(0, 4096))
    .trimStart();
  if (isPipe && RDF_START.test(text)) return "rdf";
  if (text.length < 16 && !isAll && !text.includes("\n")) return undefined;
  if (!isPipe) return text.startsWith("[") ? "array" : "single";
  if (/^\[\s*([{\]]|$)/.test(text)) return "array";

  const lines = text.split(/\n\s*/, 9).map((line) => line.trimEnd());
  const complete = (isAll ? lines : lines.slice(0, -1)).filter((line) => line !== "");
  const isLast = (index: number): boolean => isAll && lines.length < 9 && index === complete.length - 1;
  // Within one document, a whole object on a line has a comma or a bracket after it, so these are lines of their own.
  const standsAlone = (line: string, index: number): boolean =>
    isWholeObject(line) && (index === 0 || isLast(index) || isWholeObject(complete[index + 1] ?? ""));
  if (lines[0] !== "{" && complete.some(standsAlone)) return "lines";
  if (!isAll && complete.length < 8 && !(lines[0] === "{" && lines.length > 1)) return undefined;
  if (text.startsWith("[")) return "array";
  return start.length > LONG_LINE && lines.length === 1 ? "lines" : "single";
}

function isWholeObject(line: string): boolean {
  if (!line.startsWith("{") || !line.endsWith("}")) return false;
  let depth = 0;
  for (const { kind } of tokensOf(line)) depth += kind === "{" ? 1 : kind === "}" ? -1 : 0;
  return depth === 0;
}
