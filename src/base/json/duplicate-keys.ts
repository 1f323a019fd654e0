import { detailsOf } from "../findings/details.js";
import type { Fault, Finding } from "../findings/finding.js";
import type { Limits } from "../findings/limits.js";
import { Lines } from "../text/lines.js";
import { quote } from "../text/wording.js";
import { tooDeep } from "./census.js";
import { toFinding } from "./document.js";
import { joinPointer } from "./pointer.js";
import { stringAt, tokensOf } from "./tokens.js";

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
  let lines: Lines | undefined;
  let room = limits.size;
  for (const { kind, start: at, end } of tokensOf(text)) {
    if (findings.length > limits.findings || room <= 0) break;
    const inner = open.at(-1);
    if (kind === "{") open.push({ step: "", names: new Map(), expectsName: true });
    else if (kind === "[") open.push({ step: 0, expectsName: false });
    else if (kind === "]" || kind === "}") open.pop();
    else if (kind === "," && typeof inner?.step === "number") inner.step++;
    else if (kind === "," && inner) inner.expectsName = true;
    // Parsing drops the earlier of two members, so nothing else has seen how deep that one is.
    if (open.length > limits.depth) throw tooDeep(limits);
    if (kind !== "string" || !inner?.expectsName) continue;

    const name = stringAt(text, at, end);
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
    rule: "json-duplicate-key",
    cause: { code: "duplicate-key", name, firstLine },
    message: `${quote(name)} is given twice in this object, first on line ${firstLine}. Most readers keep only the last.`,
    pointer,
    hint: "Remove or rename one of them.",
  };
}

/** The message names a second line, which has to move too when a document stands further down in its file. */
export function shiftFirstLine(finding: Finding, down: number): void {
  const { cause } = detailsOf(finding);
  if (cause?.code !== "duplicate-key") return;
  finding.message = toFinding(duplicateFault(cause.name, finding.pointer, cause.firstLine + down), finding).message;
}
