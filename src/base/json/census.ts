import { LimitError, type Limits } from "../findings/limits.js";
import type { Json } from "./json.js";
import { joinPointer } from "./pointer.js";
import { nestingOf, tokensOf } from "./tokens.js";

const QUOTE = 0x22;
const SPACE = 0x20;
const NINE = 0x39;

/** Parsing a shorter text takes little memory, whatever it holds. */
const SURELY_PARSED = 1024 * 1024;
/** No ordinary pointer is this long. */
const LONG_POINTER = 1024;

/** Refuses a long text that is too deep or has too many values, before parsing turns each into an object. */
export function checkText(text: string, limits: Limits): void {
  if (text.length <= SURELY_PARSED) return;
  // Each value but the first comes after one of these. If they are few, so are the values, and the census sees to the depth.
  if ([",", "[", "{"].reduce((room, mark) => roomAfter(text, mark, room), limits.values) >= 0) return;
  let [depth, commas] = [0, 0];
  for (const token of tokensOf(text)) {
    depth += nestingOf(token);
    if (depth > limits.depth) throw tooDeep(limits);
    if (token.kind === "," && ++commas > limits.values) throw tooMany(limits);
  }
}

/** What is left of `room` if each `mark` in the text takes one. It stops below 0. */
function roomAfter(text: string, mark: string, room: number): number {
  let left = room;
  for (let at = text.indexOf(mark); at >= 0 && left >= 0; at = text.indexOf(mark, at + 1)) left--;
  return left;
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

const WHOLE_FLOAT = /-?\d+(\.0+(?!\d)|(\.\d+)?[eE])/y;

/**
 * What parsing loses, from one look at the colons that follow a quote. There are at least as many of them as the text
 * has members, so if parsing gave just as many, no name stands twice. Reading every text token by token instead
 * would add more than a tenth to the time that validation takes.
 */
export function scanMembers(text: string): { count: number; hasWholeFloats: boolean } {
  let count = 0;
  let hasWholeFloats = false;
  for (let colon = text.indexOf(":"); colon >= 0; colon = text.indexOf(":", colon + 1)) {
    let at = colon - 1;
    while (text.charCodeAt(at) <= SPACE) at--;
    if (text.charCodeAt(at) !== QUOTE) continue;
    count++;
    for (at = colon + 1; text.charCodeAt(at) <= SPACE;) at++;
    const first = text.charCodeAt(at);
    if (first === QUOTE || first > NINE || hasWholeFloats) continue;
    WHOLE_FLOAT.lastIndex = at;
    hasWholeFloats = WHOLE_FLOAT.test(text);
  }
  return { count, hasWholeFloats };
}
