import { printParseErrorCode, visit } from "jsonc-parser";
import { decodeText } from "../base/decode.js";
import { findingAt, hasErrors, type Finding, type Position } from "../base/finding.js";
import type { Json } from "../base/json.js";
import { DEFAULT_LIMITS, LIMIT_RULE } from "../base/limits.js";
import { Lines } from "../base/lines.js";
import { joinPointer } from "../base/pointer.js";
import { quote } from "../base/wording.js";
import type { ReadResult } from "../document/document.js";
import type { Source } from "./statement.js";

/** Reads the JSON of a context, with the place of each member's name. */
export function readJson({ file, content }: Source): ReadResult {
  const { text, problem } = decodeText(content);
  if (problem) return { findings: [findingAt({ file, ...problem }, "error", "context-syntax", problem.message)] };
  const lines = new Lines(text);
  const places = new Map<string, Position>();
  const findings: Finding[] = [];
  const stop = (offset: number, rule: string, message: string): never => {
    findings.push(findingAt({ file, ...lines.positionAt(offset) }, "error", rule, message));
    throw new SyntaxError(message);
  };
  let depth = 0;
  const open = (offset: number): void => {
    if (++depth > DEFAULT_LIMITS.depth)
      stop(offset, LIMIT_RULE, `The JSON is nested more than ${DEFAULT_LIMITS.depth} deep.`);
  };
  try {
    visit(
      text,
      {
        onObjectBegin: open,
        onArrayBegin: open,
        onObjectEnd: () => void depth--,
        onArrayEnd: () => void depth--,
        onError: (code, offset) => stop(offset, "context-syntax", `This is not JSON: ${printParseErrorCode(code)}.`),
        onObjectProperty(name, offset, _length, _line, _column, path) {
          const [pointer, place] = [joinPointer("", ...path(), name), lines.positionAt(offset)];
          if (places.has(pointer))
            findings.push(
              findingAt({ file, ...place }, "warning", "ontology-name-clash", `${quote(name)} is given twice.`),
            );
          places.set(pointer, place);
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (!hasErrors(findings)) throw error;
    return { findings };
  }
  const locate = (pointer: string): Position => places.get(pointer) ?? { line: 1, column: 1 };
  return {
    findings,
    document: { file, value: JSON.parse(text) as Json, text: () => text, wholeFloats: () => [], locate },
  };
}
