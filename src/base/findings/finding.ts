import type { Json } from "../json/json.js";
import type { PropertyPath } from "../rdf/property-path.js";
import type { Cause } from "./details.js";

/** An `error` breaks a MUST or a normative table, a `warning` breaks a SHOULD or is almost surely a mistake. */
export type Severity = "error" | "warning" | "info";

/** A place in a text. Both count from 1, and columns count UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/** A stretch of text. The end is the place after its last character. */
export interface Range extends Position {
  endLine: number;
  endColumn: number;
}

/** Text that takes the place of a range, which is empty for an insertion. */
export interface Edit extends Range {
  text: string;
}

/** What would mend a finding. The edits do not overlap, and are all in the text as it was read. */
export interface Fix {
  /** The author's intent is not in doubt, and `wotc fix` applies it. Otherwise it is a suggestion. */
  safe: boolean;
  description: string;
  edits: Edit[];
}

/** A change to a JSON document, at a value that it has. */
export type JsonChange =
  | { rename: string; to: string }
  | { replace: string; with: Json }
  | { remove: string }
  /** Adds a member to an object, after its others. */
  | { addTo: string; name: string; value: Json }
  /** Adds an item to an array. A single value becomes an array. */
  | { insertIn: string; index: number; value: Json }
  /** Gives an array's items another order, each by its present index. */
  | { reorder: string; order: number[] };

/** In a change, the pointer of the finding itself. */
export const HERE = ".";

/** A fix whose places in the text have not been worked out yet. */
export interface Remedy extends Omit<Fix, "edits"> {
  changes: JsonChange[];
}

/** A place in a named file. */
export interface Location extends Position {
  file: string;
  /** Where the name or value that starts there ends, if that is known and on the same line. */
  endColumn?: number;
}

/** One thing that is wrong with an input, or worth knowing about it. */
export interface Finding extends Position {
  /** Where the value or the name ends. If only its start is known, one character on. Every report has both. */
  endLine?: number;
  endColumn?: number;
  severity: Severity;
  /** The Recommendation's assertion id where there is one. */
  rule: string;
  message: string;
  /** The offending value, or the object that lacks a member. Empty for the root, and in files that are not JSON. */
  pointer: string;
  /** What to do next. */
  hint?: string;
  /** The file that holds the fault, where that is not the report's own. */
  file?: string;
  fix?: Fix;
}

/** A finding in a JSON document whose line and column have not been worked out yet. */
export interface Fault extends Omit<Finding, keyof Range | "fix"> {
  cause?: Cause;
  /** The proposals under which it would be none. The finding's message names them. */
  proposals?: string[];
  remedy?: Remedy;
  /** The member's name is at fault, not its value. */
  onName?: boolean;
  origin?: Origin;
}

/** Where in SHACL a finding comes from, as IRIs. */
export interface Origin {
  component: string;
  shape?: string;
  path?: PropertyPath;
  /** The focus node, and the value if the constraint is about one. Few reports show them, so they are made on demand. */
  terms?(): { focus: OriginTerm; value?: OriginTerm };
}

/** A term of a document's graph. A blank node's `value` tells it from the document's other blank nodes. */
export type OriginTerm =
  | { kind: "iri" | "blank"; value: string }
  /** `isSecret`: a member holds it whose name says that it is a credential. */
  | { kind: "literal"; value: string; datatype: string; language: string; isSecret?: boolean };

/** All findings for one document. */
export interface Report {
  file: string;
  /** Where the document starts, if the file holds several. */
  line?: number;
  /** Its column, if that line is the first: a listing is often all on one. */
  column?: number;
  kind: "td" | "tm" | "ontology";
  /** True if no finding is an error. */
  valid: boolean;
  findings: Finding[];
}

/** What tells a document from the others of a run. */
export function placeOf({ file, line, column }: Report): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function hasErrors(findings: readonly { severity: Severity }[]): boolean {
  return findings.some((finding) => finding.severity === "error");
}

/** A finding in an ontology or another file that is not addressed by pointer. */
export function findingAt(at: Location, severity: Severity, rule: string, message: string): Finding {
  return { severity, rule, message, pointer: "", ...rangeAt(at), file: at.file };
}

/** The range of what starts at a place, and whose end is known or else one character on. */
export function rangeAt({ line, column, endLine = line, endColumn = column + 1 }: Position & Partial<Range>): Range {
  return { line, column, endLine, endColumn };
}

export const SEVERITIES = ["error", "warning", "info"] as const satisfies Severity[];
