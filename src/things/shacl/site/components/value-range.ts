import type { Literal } from "../../../jsonld/graph.js";
import { compare, orderedValue } from "../values/order.js";
import type { Check, Components } from "./component.js";

/** SHACL, 4.3. A value that can't be compared with the bound fails. */
export const VALUE_RANGE: Components<"MinExclusive" | "MinInclusive" | "MaxExclusive" | "MaxInclusive"> = {
  MinExclusive: (bound) => compared(bound, (order) => order > 0),
  MinInclusive: (bound) => compared(bound, (order) => order >= 0),
  MaxExclusive: (bound) => compared(bound, (order) => order < 0),
  MaxInclusive: (bound) => compared(bound, (order) => order <= 0),
};

function compared(bound: Literal, fits: (order: number) => boolean): Check {
  const limit = orderedValue(bound);
  return { each: (value) => fits(compare(orderedValue(value), limit)) };
}
