import type { Fault, Finding } from "../findings/finding.js";
import type { Limits } from "../findings/limits.js";
import { Lines } from "../text/lines.js";
import { quote } from "../text/wording.js";
import { tooDeep } from "./census.js";
import { toFinding } from "./document.js";
import { stringAt, stringEnd } from "./offsets.js";
import { joinPointer } from "./pointer.js";

const RULE = "json-duplicate-key";

/** An object or array that is being read. */
interface Open {
  /** The name or index of the value that is being read. */
  step: string | number;
  /** In an object, where each name first stands. */
  names?: Map<string, number>;
  expectsName: boolean;
}

/** A warning for each member whose name an earlier member of the same object has. The text is known to be JSON. */
export function duplicateFindings(text: string, limits: Limits): Finding[] {
  const findings: Finding[] = [];
  const open: Open[] = [];
  const structure = /["[\]{},]/g;
  let lines: Lines | undefined;
  let room = limits.size;
  while (findings.length <= limits.findings && room > 0 && structure.test(text)) {
    const at = structure.lastIndex - 1;
    const [character, inner] = [text[at], open.at(-1)];
    if (character === "{") open.push({ step: "", names: new Map(), expectsName: true });
    else if (character === "[") open.push({ step: 0, expectsName: false });
    else if (character === "]" || character === "}") open.pop();
    else if (character === '"') structure.lastIndex = stringEnd(text, at);
    else if (typeof inner?.step === "number") inner.step++;
    else if (inner) inner.expectsName = true;
    // Parsing drops the earlier of two members, so nothing else has seen how deep that one is.
    if (open.length > limits.depth) throw tooDeep(limits);
    if (character !== '"' || !inner?.expectsName) continue;

    const name = stringAt(text, at, structure.lastIndex);
    const first = inner.names?.get(name);
    [inner.step, inner.expectsName] = [name, false];
    if (first === undefined) inner.names?.set(name, at);
    else {
      lines ??= new Lines(text);
      const pointer = joinPointer("", ...open.map(({ step }) => step));
      room -= pointer.length;
      findings.push(toFinding(duplicateFault(name, pointer, lines.positionAt(first).line), lines.positionAt(at)));
    }
  }
  return findings;
}

function duplicateFault(name: string, pointer: string, firstLine: number): Fault {
  return {
    severity: "warning",
    rule: RULE,
    message: `${quote(name)} is given twice in this object, first on line ${firstLine}. Most readers keep only the last.`,
    pointer,
    hint: "Remove or rename one of them.",
  };
}

/** The message names a second line, which has to move too when a document stands further down in its file. */
export function shiftFirstLine(finding: Finding, down: number): void {
  if (finding.rule === RULE)
    finding.message = finding.message.replace(/\d+(?=\D+$)/, (line) => `${Number(line) + down}`);
}
