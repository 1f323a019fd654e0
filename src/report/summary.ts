import { terminalText } from "../base/text/escape.js";
import type { Format, Summary } from "./format.js";
import { textFormat } from "./text.js";

const RANK = ["error", "warning", "info"];

/** For a first run on many documents: a row for each rule, the gravest and most frequent first. */
export function summaryFormat(color: boolean, noun: string): Format {
  const { tail } = textFormat(color, noun);
  return { head: "", separator: "", document: () => "", tail: (summary) => table(summary, noun) + tail(summary) };
}

function table({ byRule }: Summary, noun: string): string {
  if (byRule.size === 0) return "";
  const counts = [...byRule.values()].sort(
    (a, b) =>
      RANK.indexOf(a.severity) - RANK.indexOf(b.severity) || b.findings - a.findings || (a.rule < b.rule ? -1 : 1),
  );
  const heading = ["Findings", `${noun.charAt(0).toUpperCase()}${noun.slice(1)}s`, "Fixable"];
  const row = (numbers: readonly (string | number)[], severity: string, rule: string): string =>
    `${numbers.map((each, column) => String(each).padStart(heading[column]?.length ?? 0)).join("  ")}  ${severity.padEnd(8)}  ${rule}\n`;
  const rows = counts.map(({ findings, documents, fixable, severity, rule }) =>
    row([findings, documents, fixable], severity, terminalText(rule)),
  );
  return `${row(heading, "Severity", "Rule")}${rows.join("")}\n`;
}
