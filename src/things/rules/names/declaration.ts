import { asArray, isObject } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import type { Instance } from "../../structure/instance.js";

/** The pointer of a prefix's declaration, or of `@context` if a remote context has it. */
export function declarationOf(root: Instance, prefix: string): string {
  const index = asArray(root.written("@context")).findLastIndex(
    (entry) => isObject(entry) && Object.hasOwn(entry, prefix),
  );
  return index < 0 ? "/@context" : joinPointer(root.pointerToValue("@context", index), prefix);
}
