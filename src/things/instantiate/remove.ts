import { groupBy } from "../../base/collections.js";
import { isObject, type Json } from "../../base/json/json.js";
import { parsePointer, valueAt } from "../../base/json/pointer.js";

/** Removes the values at the pointers, which all speak of the document as it is before. */
export function removeAll(root: Json, pointers: Iterable<string>): void {
  const paths = [...pointers].map((pointer) => parsePointer(pointer) ?? []).filter((steps) => steps.length > 0);
  for (const [holder, group] of groupBy(paths, (steps) => valueAt(root, steps.slice(0, -1)))) {
    const names = new Set(group.map((steps) => steps.at(-1) ?? ""));
    if (isObject(holder)) for (const name of names) Reflect.deleteProperty(holder, name);
    if (!Array.isArray(holder)) continue;
    const kept = holder.filter((_, index) => !names.has(String(index)));
    holder.length = 0;
    for (const item of kept) holder.push(item);
  }
}
