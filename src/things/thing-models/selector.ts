import { isObject, type Json } from "../../base/json/json.js";
import { parsePointer, valueAt } from "../../base/json/pointer.js";
import type { Budget } from "./budget.js";

const SEGMENT =
  /\.([^\s.[\]*]+)|\[\s*(?:'((?:[^'\\]|\\.){0,999})'|"((?:[^"\\]|\\.){0,999})"|(-?\d+))\s*\]|(\.\*|\[\s*\*\s*\])/y;

/**
 * The members that a selector picks, each as its steps from the root: a JSON pointer from the root, a key of the
 * object at `holder`, or a JSONPath from that object. Of JSONPath it reads names, indexes and `*`, and gives undefined
 * for the rest: filters and `..` would let a stranger's document choose how long we work.
 */
export function select(
  root: Json,
  holder: readonly string[],
  selector: string,
  budget: Budget,
): string[][] | undefined {
  const existing = (steps: string[]): string[][] =>
    steps.length > 0 && valueAt(root, steps) !== undefined ? [steps] : [];
  if (selector.startsWith("/")) return existing(parsePointer(selector) ?? []);
  if (!/^\$[.[]/.test(selector)) return existing([...holder, selector]);

  let selected = [[...holder]];
  for (SEGMENT.lastIndex = 1; SEGMENT.lastIndex < selector.length;) {
    const match = SEGMENT.exec(selector);
    if (!match) return undefined;
    const [, bare, single, double, index, wildcard] = match;
    const name = bare ?? unescape(single ?? double ?? "");
    selected = selected.flatMap((steps) => {
      const value = valueAt(root, steps);
      if (wildcard)
        return typeof value === "object" && value !== null ? Object.keys(value).map((key) => [...steps, key]) : [];
      if (index === undefined) return isObject(value) ? existing([...steps, name]) : [];
      return Array.isArray(value)
        ? existing([...steps, String(Number(index) + (Number(index) < 0 ? value.length : 0))])
        : [];
    });
    budget.spend(selected.length);
  }
  return selected;
}

function unescape(name: string): string {
  const controls: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
  return name.replace(/\\(u[0-9a-fA-F]{4}|.)/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (controls[escape] ?? escape),
  );
}
