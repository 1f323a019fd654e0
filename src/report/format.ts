import { cached } from "../base/collections.js";
import type { Finding, Origin, Position, Report } from "../base/findings/finding.js";
import type { Lines } from "../base/text/lines.js";

export const REPORT_FORMATS = ["text", "json", "sarif", "junit", "turtle", "summary", "github"] as const;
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
  /** What tells the document from the others in its file, where its text is no longer at hand. */
  name?: string;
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
  /** Files that were passed over because a glob says so. */
  ignored?: number;
  /** By severity and rule id. */
  byRule: Map<string, RuleCount>;
  /** Why some of the input could not be checked. */
  failures?: string[];
}

/** How often a rule was broken, in how many documents, and how many of those findings `wotc fix` would mend. */
export interface RuleCount extends Pick<Finding, "severity" | "rule"> {
  findings: number;
  documents: number;
  fixable: number;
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
    byRule: new Map(),
  };
}

export function addToSummary(summary: Summary, { valid, findings }: Report): void {
  summary.documents++;
  if (!valid) summary.invalid++;
  addFindings(summary, findings);
}

/** Counts the findings of one document. */
export function addFindings(summary: Summary, findings: readonly Finding[]): void {
  const counted = new Set<RuleCount>();
  for (const finding of findings) {
    const count = countFor(summary, finding);
    summary[`${finding.severity}s`]++;
    count.findings++;
    if (counted.size < counted.add(count).size) count.documents++;
    if (finding.fix?.safe) [summary.fixable, count.fixable] = [summary.fixable + 1, count.fixable + 1];
  }
}

function countFor({ byRule }: Summary, { severity, rule }: Pick<Finding, "severity" | "rule">): RuleCount {
  return cached(byRule, `${severity} ${rule}`, () => ({ severity, rule, findings: 0, documents: 0, fixable: 0 }));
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
  for (const each of part.byRule.values())
    for (const count of ["findings", "documents", "fixable"] as const) countFor(total, each)[count] += each[count];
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
