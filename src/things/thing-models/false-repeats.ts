import { cached } from "../../base/collections.js";
import type { Fault } from "../../base/findings/finding.js";
import { canonicalJson } from "../../base/json/json.js";
import { parsePointer } from "../../base/json/pointer.js";
import { exactJson, itemsOf, partAt, type Traced } from "./traced.js";

/** The faults of a walk, less those of list items that repeat an earlier one only once their digits are rounded. */
export function withoutFalseRepeats(root: Traced, faults: readonly Fault[]): Fault[] {
  const lists = new Map<string, string[]>();
  return faults.filter(({ cause, pointer }) => {
    if (cause?.code !== "repeated-item") return true;
    const steps = parsePointer(pointer) ?? [];
    const index = Number(steps.pop());
    const texts = cached(lists, JSON.stringify(steps), () =>
      itemsOf(partAt(root, steps)).map((item) => canonicalJson(exactJson(item))),
    );
    return texts.indexOf(texts[index] ?? "") !== index;
  });
}
