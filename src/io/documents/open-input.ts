import { rangeAt, type Finding, type Position, type Range } from "../../base/findings/finding.js";
import type { Limits } from "../../base/findings/limits.js";
import { shiftFirstLine } from "../../base/json/duplicate-keys.js";
import { encodingFindings, readDocument, type ReadResult } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { Lines } from "../../base/text/lines.js";
import { excerptAt, type Entry } from "../../report/format.js";
import type { Examined } from "../../things/validate/validator.js";
import { addressOf } from "../host.js";
import { STDIN, type Input } from "./stream.js";
import { isOtherJson } from "../../things/structure/other-json.js";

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
    ? { text: "", findings: [problemFinding(problem, { line: 1, column: 1 })] }
    : readDocument(content, address, limits);
  if (input.role === "envelope" && read.document) return undefined;
  return found && !problem && isOtherJson(file, read) ? undefined : { read, address };
}

/** The finding on an input that has no content. */
export function problemFinding({ rule, message }: NonNullable<Input["problem"]>, at: Position): Finding {
  return { severity: "error", rule, message, pointer: "", ...rangeAt(at) };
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
  const isShifted = start.line > 1 || start.column > 1;
  for (const finding of isShifted ? report.findings : []) {
    if (finding.file === undefined) shiftFirstLine(shiftFinding(finding, start), start.line - 1);
  }
  // An example in HTML is not the text that the file has.
  if (/\.x?html?$/i.test(report.file)) for (const finding of report.findings) delete finding.fix;
  const ofFile = stored ? encodingFindings(stored).filter(grade) : [];
  const { file, kind, findings, line = input.start?.line } = report;
  const valid = report.valid && ofFile.every(({ severity }) => severity !== "error");
  const all = [...ofFile, ...findings];
  const column = line === 1 && start.column > 1 ? start.column : undefined;

  return {
    report:
      line === undefined ? { file, kind, valid, findings: all } : { file, line, column, kind, valid, findings: all },
    text: texts.get(undefined),
    originOf: (finding) => origins.get(finding),
    excerpt(finding) {
      if (ofFile.includes(finding)) return undefined;
      const line = finding.line - start.line + 1;
      const written = { line, column: line === 1 ? finding.column - start.column + 1 : finding.column };
      return excerptAt(linesOf(texts.get(finding.file) ?? ""), finding.file === undefined ? written : finding);
    },
  };
}

/** Moves a finding of a document, with its edits, to its place in the file where the document has this start. */
export function shiftFinding(finding: Finding, start: Position): Finding {
  if (finding.file !== undefined) return finding;
  shiftRange(finding, start);
  if (finding.fix) for (const edit of finding.fix.edits) shiftRange(edit, start);
  return finding;
}

export function shiftRange<T extends Position & Partial<Range>>(range: T, start: Position): T {
  const { line, column, endLine, endColumn } = rangeAt(range);
  range.line = line + start.line - 1;
  range.column = line === 1 ? column + start.column - 1 : column;
  range.endLine = endLine + start.line - 1;
  range.endColumn = endLine === 1 ? endColumn + start.column - 1 : endColumn;
  return range;
}
