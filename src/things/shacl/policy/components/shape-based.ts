import type { Qualified, SiteShape } from "../shape.js";
import { together, type Check, type Components, type Test } from "./component.js";

/** SHACL, 4.7. `sh:property` has no result of its own, and is the engine's. */
export const SHAPE_BASED: Components<"Node" | "QualifiedMinCount" | "QualifiedMaxCount"> = {
  Node: (shape, conformsTo) => ({ each: conformsTo(shape) }),
  QualifiedMinCount: (bound, conformsTo) => counted(bound, conformsTo, (count) => count >= bound.count),
  QualifiedMaxCount: (bound, conformsTo) => counted(bound, conformsTo, (count) => count <= bound.count),
};

function counted(
  { shape, siblings }: Qualified,
  conformsTo: (shape: SiteShape) => Test,
  fits: (count: number) => boolean,
): Check {
  const [own, others] = [conformsTo(shape), siblings.map(conformsTo)];
  return together((values, run) =>
    fits(values.filter((value) => own(value, run) && !others.some((other) => other(value, run))).length),
  );
}
