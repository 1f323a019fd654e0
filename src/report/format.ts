import type { Finding, Origin, Position, Report } from "../base/findings/finding.js";
import type { Lines } from "../base/text/lines.js";

export const REPORT_FORMATS = ["text", "json", "sarif", "junit", "turtle"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** The line that a finding is on, and its column within that text. */
export interface Excerpt {
  text: string;
  column: number;
  /** What comes just before the line. It is not shown, but may tell that the line holds a secret. */
  lead: string;
}

export function excerptAt(lines: Lines, { line, column }: Position): Excerpt | undefined {
  const text = lines.line(line);
  return text === undefined ? undefined : { text, column, lead: lines.before(line) };
}

/** A report, with what some formats show beside it. */
export interface Entry {
  report: Report;
  /** The text that the document was read from. */
  text?: string;
  excerpt?(finding: Finding): Excerpt | undefined;
  originOf?(finding: Finding): Origin | undefined;
}

/** What a run saw, for its closing lines. */
export interface Summary {
  documents: number;
  invalid: number;
  /** Files in folders that hold JSON of another kind. */
  skipped: number;
  /** Examples in a specification that are no whole documents. */
  fragments: number;
  /** Findings that `wotc fix` would mend. */
  fixable: number;
  errors: number;
  warnings: number;
  infos: number;
  rules: Set<string>;
  /** Why some of the input could not be checked. */
  failures?: string[];
}

/** A view of reports. Each document is printed on its own, so that a stream needs no memory and any thread can do it. */
export interface Format {
  head: string;
  document(entry: Entry): string;
  /** Stands between two documents that each printed something. */
  separator: string;
  tail(summary: Summary): string;
}

export function emptySummary(): Summary {
  return {
    documents: 0,
    invalid: 0,
    skipped: 0,
    fragments: 0,
    fixable: 0,
    errors: 0,
    warnings: 0,
    infos: 0,
    rules: new Set(),
  };
}

export function addToSummary(summary: Summary, { valid, findings }: Report): void {
  summary.documents++;
  if (!valid) summary.invalid++;
  for (const { severity, rule, fix } of findings) {
    if (fix?.safe) summary.fixable++;
    summary[`${severity}s`]++;
    summary.rules.add(rule);
  }
}

export function mergeSummary(total: Summary, part: Summary): void {
  for (const count of [
    "documents",
    "invalid",
    "skipped",
    "fragments",
    "fixable",
    "errors",
    "warnings",
    "infos",
  ] as const)
    total[count] += part[count];
  for (const rule of part.rules) total.rules.add(rule);
}

/** A file's name as a URI reference. */
export function fileUri(file: string): string {
  if (/^https?:\/\//.test(file))
    return file.replace(/\p{Cs}/gu, "\ufffd").replace(/[^!#-;=?-[\]_a-z~]|%(?![\dA-Fa-f]{2})/gu, encodeURIComponent);
  const drive = /^[A-Za-z]:(?=[/\\])/.exec(file)?.[0] ?? "";
  const path = file
    .slice(drive.length)
    .replaceAll("\\", "/")
    .split("/")
    .map((segment) => encodeURIComponent(segment.replace(/\p{Cs}/gu, "\ufffd")));
  return (drive ? `file:///${drive}` : file.startsWith("/") ? "file://" : "") + path.join("/");
}
