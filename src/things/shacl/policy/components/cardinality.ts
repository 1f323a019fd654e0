import { together, type Components } from "./component.js";

/** SHACL, 4.2. */
export const CARDINALITY: Components<"MinCount" | "MaxCount"> = {
  MinCount: (least) => together(({ length }) => length >= least),
  MaxCount: (most) => together(({ length }) => length <= most),
};
