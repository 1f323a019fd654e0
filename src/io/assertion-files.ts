/** The CSV files of an implementation report: a list of assertions, and an implementer's own answers. */
import { CsvError, parse } from "csv-parse/sync";
import { WotcError } from "../base/findings/errors.js";
import { findingAt, type Finding, type Severity } from "../base/findings/finding.js";
import { decodeText } from "../base/text/decode.js";
import { didYouMean } from "../base/text/suggest.js";
import { listOf, quote } from "../base/text/wording.js";
import { STATUSES, type AssertionResult } from "../things/assertions/answers.js";
import { loadSource } from "./files.js";
import type { FileInput } from "./ontologies/choices.js";

interface Row {
  id: string;
  status: string;
  comment: string;
  file: string;
  line: number;
}

/** The ids of a list in its order, each once. */
export function readAssertionList(input: FileInput): string[] {
  const { file, rows } = readRows(input, ["id"]);
  if (rows.length === 0) throw new WotcError(`The list ${file} has no assertion.`, "faulty-input");
  return [...new Set(rows.map(({ id }) => id))];
}

/** An implementer's answers, whose comments start with their own place. A status that is none of the four gets a warning. */
export function readManualAnswers(input: FileInput): { answers: (AssertionResult & Row)[]; findings: Finding[] } {
  const { file, rows } = readRows(input, ["id", "status"]);
  const findings: Finding[] = [];
  const answers = rows.flatMap((row) => {
    const written = row.status.toLowerCase() || "null";
    const status = STATUSES.find((each) => each === written);
    if (status) return { ...row, status, comment: `${file}:${row.line}${row.comment && `: ${row.comment}`}` };
    const message = `A status is ${listOf(STATUSES.toReversed(), "or")}, so ${quote(row.status)} counts as no answer.`;
    findings.push(listFinding(file, row.line, "warning", message + didYouMean(written, STATUSES)));
    return [];
  });
  return { answers, findings };
}

/** A finding on a line of such a file. */
export function listFinding(file: string, line: number, severity: Severity, message: string): Finding {
  return findingAt({ file, line, column: 1 }, severity, "assertions-file", message);
}

/** Files that people keep by hand have blanks after commas, rows of any length, and the heading more than once. */
function readRows(input: FileInput, needed: readonly string[]): { file: string; rows: Row[] } {
  const { file, content } = loadSource(input);
  const refuse = (line: number, message: string): never => {
    throw new WotcError(`${file} is no table of assertions.`, [listFinding(file, line, "error", message)]);
  };
  const { text, problem } = decodeText(content);
  if (problem) refuse(problem.line, problem.message);
  const records: { cells: string[]; line: number }[] = [];
  try {
    parse(text, {
      // Spreadsheets write semicolons where the decimal sign is a comma.
      delimiter: /[,;\t]/.exec(text)?.[0] ?? ",",
      record_delimiter: ["\r\n", "\n", "\r"],
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record(cells: string[], { lines }) {
        const inside = cells.join("").match(/\n/g)?.length ?? 0;
        records.push({ cells: cells.map((cell) => cell.trim().replace(/^"(.*)"$/s, "$1")), line: lines - inside });
        return undefined;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    refuse((records.at(-1)?.line ?? 0) + 1, "A quotation mark is not closed, or has text right after it.");
  }
  const heading = records[0]?.cells.map((cell) => cell.toLowerCase()) ?? [];
  const missing = needed.filter((name) => !heading.includes(name)).map((name) => (name === "id" ? '"ID"' : '"Status"'));
  if (missing.length > 0) refuse(records[0]?.line ?? 1, `The first row names no column ${listOf(missing, "or")}.`);
  const rows = records.map(({ cells, line }) => {
    const [id = "", status = "", comment = ""] = ["id", "status", "comment"].map(
      (name) => cells[heading.indexOf(name)],
    );
    return { id, status, comment, file, line };
  });
  return { file, rows: rows.filter(({ id }) => id !== "" && id.toLowerCase() !== "id") };
}
