import type { Components } from "./component.js";

/** SHACL, 4.6. */
export const LOGICAL: Components<"Not" | "And" | "Or" | "Xone"> = {
  Not(shape, conformsTo) {
    const test = conformsTo(shape);
    return { each: (value, run) => !test(value, run) };
  },

  And(shapes, conformsTo) {
    const tests = shapes.map(conformsTo);
    return { each: (value, run) => tests.every((test) => test(value, run)) };
  },

  Or(shapes, conformsTo) {
    const tests = shapes.map(conformsTo);
    return { each: (value, run) => tests.some((test) => test(value, run)) };
  },

  Xone(shapes, conformsTo) {
    const tests = shapes.map(conformsTo);
    return { each: (value, run) => tests.filter((test) => test(value, run)).length === 1 };
  },
};
