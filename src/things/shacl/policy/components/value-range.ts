import { VALUE_TESTS } from "../../values/tests.js";
import type { Components } from "./component.js";

/** SHACL, 4.3. */
export const VALUE_RANGE: Components<"MinExclusive" | "MinInclusive" | "MaxExclusive" | "MaxInclusive"> = {
  MinExclusive: (bound) => ({ each: VALUE_TESTS.MinExclusive(bound) }),
  MinInclusive: (bound) => ({ each: VALUE_TESTS.MinInclusive(bound) }),
  MaxExclusive: (bound) => ({ each: VALUE_TESTS.MaxExclusive(bound) }),
  MaxInclusive: (bound) => ({ each: VALUE_TESTS.MaxInclusive(bound) }),
};
