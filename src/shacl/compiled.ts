import { append, groupBy } from "../base/collections.js";
import type { Shape } from "../emit/shapes/shape.js";
import { RDF_TYPE, type Graph, type Node, type Term } from "../graph/graph.js";
import type { ShapeResult } from "./result.js";
import { prepareValueTest, valuesAt } from "./tests.js";

type NodeCheck = (focus: Node, results: ShapeResult[]) => void;
type ValuesCheck = (focus: Node, values: readonly Term[], results: ShapeResult[]) => void;

/** Prepares the generated shapes as functions, and finds their targets in one pass over a graph. */
export function compileShapes(shapes: readonly Shape[]): (graph: Graph) => ShapeResult[] {
  const [byClass, bySubject, byObject] = [
    new Map<string, NodeCheck[]>(),
    new Map<string, NodeCheck[]>(),
    new Map<string, NodeCheck[]>(),
  ];
  for (const shape of shapes.filter(isChecked)) {
    const check = once(prepareNodeShape(shape));
    for (const iri of shape.targetClass ?? []) append(byClass, iri, check);
    for (const iri of shape.targetSubjectsOf ?? []) append(bySubject, iri, check);
    for (const iri of shape.targetObjectsOf ?? []) append(byObject, iri, check);
  }
  const targets = new Map(
    [RDF_TYPE, ...bySubject.keys(), ...byObject.keys()].map((iri) => [
      iri,
      { subject: bySubject.get(iri) ?? [], object: byObject.get(iri) ?? [] },
    ]),
  );

  return ({ nodes }) => {
    const results: ShapeResult[] = [];
    for (const node of nodes) {
      node.edges.forEach((values, predicate) => {
        const target = targets.get(predicate);
        if (!target) return;
        for (const check of target.subject) check(node, results);
        for (const value of values) {
          if (value.kind === "node") for (const check of target.object) check(value, results);
          else if (predicate === RDF_TYPE) for (const check of byClass.get(value.value) ?? []) check(node, results);
        }
      });
    }
    return results;
  };
}

function isChecked(shape: Shape): boolean {
  return shape.check !== undefined || (shape.property ?? []).some(isChecked);
}

/** Several targets of one shape select the root, one after the other. */
function once(check: NodeCheck): NodeCheck {
  let last: Node | undefined;
  return (focus, results) => {
    if (focus !== last) check((last = focus), results);
  };
}

function prepareNodeShape(shape: Shape): NodeCheck {
  if (shape.property) return prepareProperties(shape.property);
  const test = prepareValueTest(shape);
  return (node, results) => {
    const component = test(node);
    if (component) results.push({ shape, node, component });
  };
}

/** A class has many members and a node few, so go by the node's triples, and then by what must be there. */
function prepareProperties(shapes: readonly Shape[]): NodeCheck {
  const [required, others] = [shapes.filter(({ minCount }) => minCount), shapes.filter(({ minCount }) => !minCount)];
  const always = (others.length <= 3 ? shapes : required).map((shape) => ({
    path: shape.path ?? "",
    check: preparePropertyShape(shape),
  }));
  const grouped = others.length <= 3 ? [] : [...groupBy(others, ({ path }) => path)];
  const byPath = new Map(grouped.map(([path, group]) => [path, group.map(preparePropertyShape)]));
  return (focus, results) => {
    for (const { path, check } of always) check(focus, valuesAt(focus, path), results);
    if (byPath.size === 0) return;
    focus.edges.forEach((values, predicate) => {
      const checks = byPath.get(predicate);
      if (checks) for (const check of checks) check(focus, values, results);
    });
  };
}

function preparePropertyShape(shape: Shape): ValuesCheck {
  const { minCount = 0, maxCount = Infinity } = shape;
  const test = prepareValueTest(shape);
  const nested = shape.property && prepareProperties(shape.property);
  return (node, values, results) => {
    if (values.length < minCount) results.push({ shape, node, component: "MinCount" });
    if (values.length > maxCount) results.push({ shape, node, component: "MaxCount" });
    for (const value of values) {
      const component = test(value);
      if (component) results.push({ shape, node, value, component });
      if (nested && value.kind === "node") nested(value, results);
    }
  };
}
