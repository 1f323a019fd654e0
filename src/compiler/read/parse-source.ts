import { findingAt } from "../../base/findings/finding.js";
import { DEFAULT_LIMITS, LIMIT_RULE } from "../../base/findings/limits.js";
import { decodeText } from "../../base/text/decode.js";
import { parseJsonLd } from "./json-ld.js";
import type { ParsedSource, PreparedSource, Source } from "./statement.js";
import { parseTurtle } from "./turtle.js";

/** Reads the `index`th source of a model. Its content tells JSON-LD from Turtle, whatever its name. */
export function parseSource(source: Source | PreparedSource, index: number): ParsedSource {
  if ("parsed" in source && source.index === index) return source.parsed();
  const { file, content } = source;
  if (content.length > DEFAULT_LIMITS.size) {
    const message = `The file is larger than ${DEFAULT_LIMITS.size / 2 ** 20} MiB, the most that is read. Split it.`;
    const finding = findingAt({ file, line: 1, column: 1 }, "error", LIMIT_RULE, message);
    return { file, statements: [], prefixes: [], findings: [finding] };
  }
  const { text, problem } = decodeText(content);
  if (!problem && text.trim() === "") {
    const finding = findingAt({ file, line: 1, column: 1 }, "warning", "ontology-ignored", "The file is empty.");
    return { file, statements: [], prefixes: [], findings: [finding] };
  }
  return /^\s*(\[\s*)?\{/.test(text) ? parseJsonLd(source, index) : parseTurtle(source, index);
}
