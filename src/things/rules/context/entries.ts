import { asArray, type Json } from "../../../base/json/json.js";
import type { Subject } from "../rule.js";

/** The pointer of the first entry of `@context` that passes a test. */
export function contextEntry({ root }: Subject, test: (entry: Json, index: number) => boolean): string | undefined {
  const index = asArray(root.written("@context")).findIndex(test);
  return index < 0 ? undefined : root.pointerToValue("@context", index);
}
