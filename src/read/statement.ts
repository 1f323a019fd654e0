import type { Finding, Location } from "../base/finding.js";

/** A file that the model is built from. */
export interface Source {
  /** The name to show in findings. */
  file: string;
  content: string | Uint8Array;
}

/** An IRI, a blank node (its `value` starts with `_:`, and is unique across sources) or a literal. */
export type Value =
  { kind: "iri" | "blank"; value: string } | { kind: "literal"; value: string; datatype: string; language: string };

/** A triple that knows where it was written. */
export interface Statement {
  subject: string;
  predicate: string;
  object: Value;
  /** The place of the object. */
  at: Location;
  subjectAt: Location;
  /** The place of its file in the list of sources. A later one overrides an earlier one. */
  source: number;
}

export interface ParsedSource {
  statements: Statement[];
  prefixes: Record<string, string>;
  findings: Finding[];
}
