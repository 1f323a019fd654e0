import type { Finding } from "../base/findings/finding.js";
import { terminalText } from "../base/text/escape.js";
import type { Format } from "./format.js";
import { textFormat } from "./text.js";

const COMMANDS = { error: "error", warning: "warning", info: "notice" };

/** Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request. */
export function githubFormat(noun: string): Format {
  return {
    ...textFormat(false, noun),
    document: ({ report }) => report.findings.map((finding) => annotation(finding, report.file)).join(""),
  };
}

function annotation(finding: Finding, own: string): string {
  const { severity, rule, message, hint, file = own, line, column, endLine = line, endColumn } = finding;
  // GitHub takes columns only within one line.
  const columns = endLine === line ? { col: column, endColumn: endColumn ?? column } : {};
  const properties = Object.entries({ file: file.replace(/^\.\//, ""), line, endLine, ...columns, title: rule }).map(
    ([name, value]) => `${name}=${escaped(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
  );
  return `::${COMMANDS[severity]} ${properties.join(",")}::${escaped(message)}${hint ? `%0A${escaped(hint)}` : ""}\n`;
}

function escaped(text: string): string {
  return terminalText(text.replace(/[%\r\n]/g, encodeURIComponent));
}
