import { toFinding } from "../json/document.js";
import { quote } from "../text/wording.js";
import { WotcError } from "./errors.js";
import type { Finding, Severity } from "./finding.js";
import { LIMIT_RULE, LimitError, limitFault, type Limits } from "./limits.js";

export type RuleSetting = Severity | "off";

/** A vocabulary gives the findings of a rule another id, and perhaps another severity. */
export interface RenamedRule {
  from: string;
  to: string;
  severity?: Severity;
}

export interface GradingOptions {
  /** Count warnings as errors, except those of a rule that `rules` sets. */
  strict?: boolean;
  /** Another severity for a rule id, or `off`. */
  rules?: Readonly<Record<string, RuleSetting>>;
}

/** A document that could not be read or checked must never come out as valid. */
const FIXED = ["json-syntax", LIMIT_RULE];

/** Applies `strict` and `rules` to a finding. Undefined if its rule is off. */
export function createGrader(
  { strict = false, rules = {} }: GradingOptions,
  renamed: readonly RenamedRule[] = [],
): (finding: Finding) => Finding | undefined {
  const settings = new Map(Object.entries(rules));
  for (const [id, setting] of settings) {
    if (!["off", "info", "warning", "error"].includes(setting))
      throw new WotcError(`The rule ${quote(id)} can be off, info, warning or error, not ${quote(setting)}.`);
    if (FIXED.includes(id))
      throw new WotcError(`The rule ${quote(id)} can't be changed: it reports a document that was not checked.`);
  }
  const renames = new Map(renamed.map((each) => [each.from, each]));
  return (finding) => {
    const rename = renames.get(finding.rule);
    if (rename) Object.assign(finding, { rule: rename.to, severity: rename.severity ?? finding.severity });
    const severity =
      settings.get(finding.rule) ?? (strict && finding.severity === "warning" ? "error" : finding.severity);
    if (severity === "off") return undefined;
    finding.severity = severity;
    return finding;
  };
}

const RANK = { error: 0, warning: 1, info: 2 };

function compare(a = "", b = ""): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function inOrder(a: Finding, b: Finding): number {
  return (
    compare(a.file, b.file) ||
    a.line - b.line ||
    a.column - b.column ||
    RANK[a.severity] - RANK[b.severity] ||
    compare(a.rule, b.rule) ||
    compare(a.message, b.message)
  );
}

/** Findings in the order of the text, those of other files last. Past the limit, the gravest stay. */
export function arrange(findings: Finding[], limits: Limits): Finding[] {
  findings.sort(inOrder);
  if (findings.length <= limits.findings) return findings;
  const kept = findings
    .sort((a, b) => RANK[a.severity] - RANK[b.severity])
    .slice(0, limits.findings)
    .sort(inOrder);
  const fault = limitFault(new LimitError("There are more findings", "findings", limits));
  return [...kept, toFinding({ ...fault, severity: "info" }, { line: 1, column: 1 })];
}
