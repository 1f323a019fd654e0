import { LimitError, type Limits } from "../findings/limits.js";
import type { Json } from "./json.js";
import { stringEnd } from "./offsets.js";
import { joinPointer } from "./pointer.js";

/** Parsing a shorter text takes little memory, whatever it holds. */
const SURELY_PARSED = 1024 * 1024;
/** No ordinary pointer is this long. */
const LONG_POINTER = 1024;

/** Refuses a long text that is too deep or has too many values, before parsing turns each into an object. */
export function checkText(text: string, limits: Limits): void {
  if (text.length <= SURELY_PARSED) return;
  let [depth, commas] = [0, 0];
  const structure = /["[\]{},]/g;
  while (structure.test(text)) {
    const at = structure.lastIndex - 1;
    const character = text[at];
    if (character === '"') structure.lastIndex = stringEnd(text, at);
    else if (character === "]" || character === "}") depth--;
    else if (character !== ",") {
      if (++depth > limits.depth) throw tooDeep(limits);
    } else if (++commas > limits.values) throw tooMany(limits);
  }
}

/** Counts the members, checks the limits, and finds the numbers that overflowed. */
export function takeCensus(root: Json, limits: Limits): { members: number; infinite: string[] } {
  const infinite: string[] = [];
  const steps: (string | number)[] = [];
  let [members, items, longPointers] = [0, 0, 0];
  function visit(value: Json | undefined, step: string | number, depth: number, pointerLength: number): void {
    if (typeof value !== "object" || value === null) {
      if ((value === Infinity || value === -Infinity) && infinite.length < limits.findings)
        infinite.push(joinPointer("", ...[...steps.slice(0, depth), step].slice(1)));
      return;
    }
    steps[depth] = step;
    if (depth >= limits.depth) throw tooDeep(limits, joinPointer("", ...steps.slice(1, depth + 1)));
    // Every finding below a long name repeats that name in its pointer.
    if (pointerLength > LONG_POINTER && (longPointers += pointerLength * Object.keys(value).length) > limits.size)
      throw new LimitError("The pointers below the document's long names are too large together", "size", limits);
    if (Array.isArray(value)) {
      items += value.length;
      for (let index = 0; index < value.length; index++) visit(value[index], index, depth + 1, pointerLength);
    } else {
      for (const name in value) {
        members++;
        const member = value[name];
        if (typeof member !== "string") visit(member, name, depth + 1, pointerLength + name.length);
      }
    }
  }
  visit(root, "", 0, 0);
  if (members + items > limits.values) throw tooMany(limits);
  return { members, infinite };
}

export function tooDeep(limits: Limits, pointer = ""): LimitError {
  return new LimitError("The document is nested too deeply", "depth", limits, pointer);
}

export function tooMany(limits: Limits): LimitError {
  return new LimitError("The document has too many values", "values", limits);
}
