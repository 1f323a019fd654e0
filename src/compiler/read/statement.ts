import type { Finding, Location } from "../../base/findings/finding.js";

/** A file that the model is built from. */
export interface Source {
  /** The name to show in findings. */
  file: string;
  content: string | Uint8Array;
}

/** A file of the package, which its build has read as the source at `index`. */
export interface PreparedSource extends Source {
  index: number;
  parsed(): ParsedSource;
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
  /** For a text that is written over several lines, how many. */
  lines?: number;
  subjectAt: Location;
  predicateAt: Location;
  /** The rank of its file among the sources. A later one overrides an earlier one. */
  source: number;
}

/** A name that a JSON-LD context defines. */
export interface ContextTerm {
  name: string;
  /** An IRI, or the keyword that the name is an alias of. */
  target: string;
  /** What `@type` coerces values to: a datatype's IRI, `@id`, `@vocab` or `@json`. */
  type?: string;
  containers: string[];
  /** The IRI of the property that carries a map's keys. */
  index?: string;
  /** The pointer of the context that holds the definition. Terms that share it are in force together. */
  scope: string;
  at: Location;
  pointer: string;
}

export interface Context {
  terms: ContextTerm[];
  /** The `@vocab` that it sets for a whole document. */
  vocabulary?: string;
  /** The prefixes that it declares for a whole document. */
  prefixes: ParsedSource["prefixes"];
}

/** One source, read: Turtle as statements, or a JSON-LD context. */
export interface ParsedSource {
  file: string;
  statements: Statement[];
  context?: Context;
  prefixes: { name: string; namespace: string; at: Location }[];
  findings: Finding[];
}
