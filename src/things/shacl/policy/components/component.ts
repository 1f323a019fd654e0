import type { Term } from "../../../jsonld/graph.js";
import type { DataGraph } from "../data-graph.js";
import type { Component, Parameters, PolicyShape } from "../shape.js";
import type { Verdicts } from "../verdicts.js";

/** The check of one graph. */
export interface Run {
  data: DataGraph;
  verdicts: Verdicts;
  /** No more results than this are wanted of one constraint. */
  most: number;
}

export type ConformanceTest = (value: Term, run: Run) => boolean;

/** What a result has beyond its shape and focus node. */
export interface Violation {
  value?: Term;
  path?: string;
}

/** A constraint, ready to run: on each value by itself, or on all values of a focus node together. */
export type PreparedConstraint =
  { each: ConformanceTest } | { all(values: readonly Term[], focus: Term, run: Run): readonly Violation[] };

/** How the constraints of some components are prepared. `conformsTo` prepares a shape that a parameter names. */
export type Components<C extends Component> = {
  [K in C]: (parameter: Parameters[K], conformsTo: (shape: PolicyShape) => ConformanceTest) => PreparedConstraint;
};

const [NONE, ONE] = [[], [{}]];

/** A check that has one result, about no value in particular, unless the values pass together. */
export function together(passes: (values: readonly Term[], run: Run) => boolean): PreparedConstraint {
  return { all: (values, _, run) => (passes(values, run) ? NONE : ONE) };
}
