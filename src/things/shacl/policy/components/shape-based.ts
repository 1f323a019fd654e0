import type { Qualified, PolicyShape } from "../shape.js";
import { together, type PreparedConstraint, type Components, type ConformanceTest } from "./component.js";

/** SHACL, 4.7. `sh:property` has no result of its own, and is the engine's. */
export const SHAPE_BASED: Components<"Node" | "QualifiedMinCount" | "QualifiedMaxCount"> = {
  Node: (shape, conformsTo) => ({ each: conformsTo(shape) }),
  QualifiedMinCount: (bound, conformsTo) => counted(bound, conformsTo, (count) => count >= bound.count),
  QualifiedMaxCount: (bound, conformsTo) => counted(bound, conformsTo, (count) => count <= bound.count),
};

function counted(
  { shape, siblings }: Qualified,
  conformsTo: (shape: PolicyShape) => ConformanceTest,
  fits: (count: number) => boolean,
): PreparedConstraint {
  const [own, others] = [conformsTo(shape), siblings.map(conformsTo)];
  return together((values, run) =>
    fits(values.filter((value) => own(value, run) && !others.some((other) => other(value, run))).length),
  );
}
