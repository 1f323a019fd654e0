import { statSync } from "node:fs";
import { groupBy } from "../base/collections.js";
import { hasErrors, type Finding, type Report } from "../base/findings/finding.js";
import { DEFAULT_LIMITS } from "../base/findings/limits.js";
import { decodeText } from "../base/text/decode.js";
import { terminalText } from "../base/text/escape.js";
import { Lines } from "../base/text/lines.js";
import { readRequired } from "../io/files.js";
import { packageVersion } from "../io/package.js";
import { addToSummary, emptySummary, excerptAt, type Entry, type ReportFormat } from "../report/format.js";
import { loadFormat, type FormatOptions } from "../report/formats.js";
import { textFormat } from "../report/text.js";
import { EXIT, write } from "./streams.js";

export { EXIT };

export function usesColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : Boolean(stream.isTTY) && TERM !== "dumb";
}

export function formatOptions(noun: string): FormatOptions {
  return { color: usesColor(process.stdout), noun, version: packageVersion() };
}

/** Writes a result, and waits while the reader lags behind. */
export function print(text: string | Uint8Array): Promise<void> {
  return write(process.stdout, text);
}

/** Writes what goes beside the result, on standard error. */
export function note(text: string): void {
  void write(process.stderr, text);
}

/** Says a line on standard error. */
export function tell(message: string): void {
  note(`${terminalText(message)}\n`);
}

/** Says why the command could not do its job, and sets the exit status for that. */
export function fail(message: string): void {
  tell(`wotc: ${message}`);
  process.exitCode = EXIT.failed;
}

/** Prints whole reports on files that are on disk. */
export async function printReports(reports: readonly Report[], name: ReportFormat, noun: string): Promise<void> {
  const format = await loadFormat(name, formatOptions(noun));
  const summary = emptySummary();
  for (const report of reports) addToSummary(summary, report);
  const documents = reports.map((report) => format.document(entryOnDisk(report))).filter((text) => text !== "");
  await print(format.head + documents.join(format.separator) + format.tail(summary));
}

/** Shows, on standard error, findings that come up beside a command's result. `file` is for those that name none. */
export function showFindings(findings: readonly Finding[], file = ""): void {
  const format = textFormat(usesColor(process.stderr), "file");
  for (const [name, group] of groupBy(findings, (finding) => finding.file ?? file)) {
    note(format.document(entryOnDisk({ file: name, kind: "ontology", valid: !hasErrors(group), findings: group })));
  }
}

function entryOnDisk(report: Report): Entry {
  const texts = new Map<string, Lines | undefined>();
  return {
    report,
    excerpt({ file = report.file, line, column }) {
      if (!texts.has(file)) texts.set(file, linesOf(file));
      const lines = texts.get(file);
      return lines && excerptAt(lines, { line, column });
    },
  };
}

function linesOf(file: string): Lines | undefined {
  try {
    // A pipe can't be read a second time.
    const status = statSync(file);
    return status.isFile() && status.size <= DEFAULT_LIMITS.size
      ? new Lines(decodeText(readRequired(file)).text)
      : undefined;
  } catch {
    // Standard input, a download or a bundled file: the finding is shown without its line.
    return undefined;
  }
}
