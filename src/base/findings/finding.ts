/** An `error` breaks a MUST or a normative table, a `warning` breaks a SHOULD or is almost surely a mistake. */
export type Severity = "error" | "warning" | "info";

/** A place in a text. Both count from 1, and columns count UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/** A place in a named file. */
export interface Location extends Position {
  file: string;
}

/** One thing that is wrong with an input, or worth knowing about it. */
export interface Finding extends Position {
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
}

/** A finding in a JSON document whose line and column have not been worked out yet. */
export interface Fault extends Omit<Finding, "line" | "column"> {
  /** The member's name is at fault, not its value. */
  onName?: boolean;
  origin?: Origin;
}

/** Where in SHACL a finding comes from, as IRIs. */
export interface Origin {
  component: string;
  shape?: string;
  path?: string;
}

/** All findings for one document. */
export interface Report {
  file: string;
  /** Where the document starts, if the file holds several. */
  line?: number;
  kind: "td" | "tm" | "ontology";
  /** True if no finding is an error. */
  valid: boolean;
  findings: Finding[];
}

export function hasErrors(findings: readonly { severity: Severity }[]): boolean {
  return findings.some((finding) => finding.severity === "error");
}

/** A finding in an ontology or another file that is not addressed by pointer. */
export function findingAt(at: Location, severity: Severity, rule: string, message: string): Finding {
  return { severity, rule, message, pointer: "", line: at.line, column: at.column, file: at.file };
}

export const SEVERITIES = ["error", "warning", "info"] as const satisfies Severity[];
