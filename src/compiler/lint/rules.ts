import { WotcError } from "../../base/findings/errors.js";
import type { Finding } from "../../base/findings/finding.js";
import type { GradingOptions } from "../../base/findings/grading.js";
import { didYouMean } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";

/** Every rule that a finding in an ontology, its shapes or its context can have. */
export const ONTOLOGY_RULES = [
  "turtle-syntax",
  "turtle-escape",
  "turtle-encoding",
  "context-syntax",
  "limit-exceeded",
  "ontology-bad-value",
  "ontology-contradiction",
  "ontology-cycle",
  "ontology-default",
  "ontology-name-clash",
  "ontology-undefined-term",
  "ontology-prefix",
  "ontology-pattern",
  "ontology-drift",
  "ontology-parents",
  "ontology-prose-only",
  "ontology-example",
  "ontology-ignored",
  "ontology-missing-label",
  "ontology-missing-description",
];

/** A build works around these faults. Other tools do not, so the linter calls them errors. */
export const WORKED_AROUND = ["turtle-escape", "ontology-undefined-term", "ontology-prefix", "ontology-default"];

/** An error by one of these rules means that its file was not read. */
const OF_READING = ["turtle-syntax", "turtle-escape", "turtle-encoding", "context-syntax", "limit-exceeded"];

/** Whether a finding of the build is one that no setting may lower, since the file would pass unread. */
export function stopsReading({ rule, severity }: Finding): boolean {
  return severity === "error" && OF_READING.includes(rule);
}

/** A finding of the build, with the severity that the linter gives it. */
export function asLintFinding(finding: Finding): Finding {
  return WORKED_AROUND.includes(finding.rule) ? { ...finding, severity: "error" } : finding;
}

/** Refuses a setting for a rule that does not exist, or that would let a file pass unread. */
export function checkSettings({ rules = {} }: GradingOptions): void {
  for (const id of Object.keys(rules)) {
    if (!ONTOLOGY_RULES.includes(id))
      throw new WotcError(`There is no rule ${quote(id)}.${didYouMean(id, ONTOLOGY_RULES)}`);
    if (id.endsWith("-syntax"))
      throw new WotcError(`The rule ${quote(id)} can't be changed: it reports a file that was not checked.`);
  }
}
