import { cached } from "../../../base/collections.js";
import { termKey, type Term } from "../../jsonld/graph.js";
import type { PreparedConstraint, Run, ConformanceTest, Violation } from "./components/component.js";
import { prepareConstraint } from "./components/prepare.js";
import type { DataGraph } from "./data-graph.js";
import { compilePath, type Follow } from "./paths.js";
import type { Component, PolicyEngine, PolicyResult, PolicyShape } from "./shape.js";
import { distinct } from "../values/terms.js";
import { Verdicts } from "./verdicts.js";

/** A node with more values may be reached from each of them, as a Thing is from its affordances, so its verdict is kept. */
const FEW_VALUES = 64;

/** A shape as functions. */
interface Compiled {
  shape: PolicyShape;
  valuesOf: Follow;
  checks: { component: Component; check: PreparedConstraint }[];
  properties: Compiled[];
}

interface Reporting extends Run {
  results: PolicyResult[];
  counts: Map<PreparedConstraint, number>;
}

/** Prepares any shapes of SHACL Core as functions on our own graph. */
export function compilePolicyShapes(shapes: readonly PolicyShape[]): PolicyEngine {
  const all = new Map<PolicyShape, Compiled>();
  const compiledOf = (shape: PolicyShape): Compiled =>
    cached(all, shape, () => ({
      shape,
      valuesOf: shape.path === undefined ? (focus) => [focus] : compilePath(shape.path),
      checks: [],
      properties: [],
    }));
  // Shapes may name each other in a circle, so each is filled in only after others can refer to it.
  const conformsTo = (shape: PolicyShape): ConformanceTest => {
    const compiled = compiledOf(shape);
    return (value, run) => conforms(compiled, value, run);
  };
  for (const shape of shapes) {
    const compiled = compiledOf(shape);
    compiled.properties = shape.properties.map(compiledOf);
    for (const constraint of shape.constraints)
      compiled.checks.push({ component: constraint.component, check: prepareConstraint(constraint, conformsTo) });
  }
  const targeting = shapes.filter(({ targets }) => targets.length > 0).map(compiledOf);

  return (data, most) => {
    const run: Reporting = { data, most, verdicts: new Verdicts(), results: [], counts: new Map() };
    for (const compiled of targeting)
      for (const focus of focusNodes(compiled.shape, data)) report(compiled, focus, run);
    return run.results;
  };
}

function focusNodes({ targets }: PolicyShape, data: DataGraph): readonly Term[] {
  const lists = targets.map((target) => data.targeted(target));
  return lists.length > 1 ? distinct(lists.flat()) : (lists[0] ?? []);
}

function conforms(compiled: Compiled, focus: Term, run: Run): boolean {
  const { shape, valuesOf } = compiled;
  const values = shape.isDeep ? undefined : valuesOf(focus, run.data);
  if (values && values.length <= FEW_VALUES) return passes(compiled, focus, values, run);
  return run.verdicts.conforms(compiled, termKey(focus), () =>
    passes(compiled, focus, values ?? valuesOf(focus, run.data), run),
  );
}

/** Stops at the first fault. */
function passes({ checks, properties }: Compiled, focus: Term, values: readonly Term[], run: Run): boolean {
  for (const { check } of checks) {
    if ("each" in check) {
      for (const value of values) if (!check.each(value, run)) return false;
    } else if (check.all(values, focus, run).length > 0) return false;
  }
  for (const property of properties) for (const value of values) if (!conforms(property, value, run)) return false;
  return true;
}

/** Finds every fault. */
function report(compiled: Compiled, focus: Term, run: Reporting): void {
  const { shape, valuesOf, checks, properties } = compiled;
  if (shape.isDeep && !run.verdicts.isNew(compiled, termKey(focus))) return;
  const values = valuesOf(focus, run.data);
  if (!shape.isDeep && values.length > FEW_VALUES && conforms(compiled, focus, run)) return;
  for (const each of checks) {
    const { check } = each;
    if ("each" in check) {
      for (const value of values) if (!check.each(value, run)) record(shape, each, focus, { value }, run);
    } else for (const violation of check.all(values, focus, run)) record(shape, each, focus, violation, run);
  }
  for (const property of properties) for (const value of values) report(property, value, run);
}

function record(
  shape: PolicyShape,
  { component, check }: Compiled["checks"][number],
  focus: Term,
  { value, path }: Violation,
  { data, most, results, counts }: Reporting,
): void {
  const count = counts.get(check) ?? 0;
  if (count >= most) return;
  counts.set(check, count + 1);
  results.push({
    shape,
    component,
    focus: data.resolve(focus),
    path: path ?? shape.path,
    value: value && data.resolve(value),
  });
}
