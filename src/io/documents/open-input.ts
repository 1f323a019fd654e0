import { rangeAt, type Finding, type Position, type Range } from "../../base/findings/finding.js";
import type { Limits } from "../../base/findings/limits.js";
import { shiftFirstLine } from "../../base/json/duplicate-keys.js";
import { encodingFindings, readDocument, type ReadResult } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { Lines } from "../../base/text/lines.js";
import { excerptAt, type Entry } from "../../report/format.js";
import type { Examined } from "../../things/validate/validator.js";
import { addressOf } from "../references/loader.js";
import { STDIN, type Input } from "./inputs.js";
import { isOtherJson } from "./other-json.js";

let lastAddress: Address | undefined;

export function addressOfInput({ file, start }: Input): Address {
  // All documents of a stream have one address, and making it takes system calls.
  if (!start || lastAddress?.file !== file) lastAddress = file === STDIN ? { file } : addressOf(file);
  return lastAddress;
}

/** Parses an input. Undefined for JSON of another kind that lay in a folder, a fragment, and the envelope of a listing. */
export function openInput(input: Input, limits: Limits): { read: ReadResult; address: Address } | undefined {
  const { file, content, problem, found } = input;
  if (input.role === "fragment") return undefined;
  const address = addressOfInput(input);
  const read: ReadResult = problem
    ? { text: "", findings: [{ severity: "error", ...problem, pointer: "", ...rangeAt({ line: 1, column: 1 }) }] }
    : readDocument(content, address, limits);
  if (input.role === "envelope" && read.document) return undefined;
  return found && !problem && isOtherJson(file, read) ? undefined : { read, address };
}

let lastLines: { text: string; lines: Lines } | undefined;

/** The findings of one text come one after the other, also those of all the Things in an RDF file. */
function linesOf(text: string): Lines {
  if (lastLines?.text !== text) lastLines = { text, lines: new Lines(text) };
  return lastLines.lines;
}

/** A report as the formats take it. Its findings move from the document's own lines to those of the file. */
export function toEntry(
  input: Pick<Input, "start" | "stored">,
  { report, texts, origins }: Examined,
  grade: (finding: Finding) => Finding | undefined,
): Entry {
  const { start = { line: 1, column: 1 }, stored } = input;
  const written = new Map<Finding, { line: number; column: number }>();
  const isShifted = start.line > 1 || start.column > 1;
  for (const finding of isShifted ? report.findings.filter(({ file }) => file === undefined) : []) {
    const { line, column } = finding;
    written.set(finding, { line, column });
    shiftFinding(finding, start);
    shiftFirstLine(finding, start.line - 1);
  }
  // An example in HTML is not the text that the file has.
  if (/\.x?html?$/i.test(report.file)) for (const finding of report.findings) delete finding.fix;
  const ofFile = stored ? encodingFindings(stored).filter(grade) : [];
  const { file, kind, findings, line = input.start?.line } = report;
  const valid = report.valid && ofFile.every(({ severity }) => severity !== "error");

  return {
    report: {
      file,
      ...(line !== undefined && { line }),
      ...(line === 1 && start.column > 1 && { column: start.column }),
      kind,
      valid,
      findings: [...ofFile, ...findings],
    },
    text: texts.get(undefined),
    originOf: (finding) => origins.get(finding),
    excerpt(finding) {
      if (ofFile.includes(finding)) return undefined;
      return excerptAt(linesOf(texts.get(finding.file) ?? ""), written.get(finding) ?? finding);
    },
  };
}

/** Moves a finding of a document, with its edits, to its place in the file where the document has this start. */
export function shiftFinding(finding: Finding, start: Position): Finding {
  if (finding.file === undefined)
    for (const range of [finding, ...(finding.fix?.edits ?? [])]) Object.assign(range, shifted(rangeAt(range), start));
  return finding;
}

function shifted({ line, column, endLine, endColumn }: Range, start: Position): Range {
  const [down, right] = [start.line - 1, start.column - 1];
  return {
    line: line + down,
    column: line === 1 ? column + right : column,
    endLine: endLine + down,
    endColumn: endLine === 1 ? endColumn + right : endColumn,
  };
}
