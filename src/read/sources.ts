import type { ParsedSource, Source } from "./statement.js";
import { parseTurtle } from "./turtle.js";

/** All sources as one list of statements. Of two bindings of a prefix, the first stands. */
export function readSources(sources: readonly Source[]): ParsedSource {
  const parsed = sources.map(parseTurtle);
  const prefixes = new Map<string, string>();
  for (const [name, namespace] of parsed.flatMap((source) => Object.entries(source.prefixes))) {
    if (name !== "" && !prefixes.has(name)) prefixes.set(name, namespace);
  }
  return {
    statements: parsed.flatMap((source) => source.statements),
    prefixes: Object.fromEntries(prefixes),
    findings: parsed.flatMap((source) => source.findings),
  };
}
