import { append } from "../../base/collections.js";
import type { Shape } from "../../compiler/emit/shapes/shape.js";
import { interned } from "../jsonld/edges.js";
import { RDF_TYPE, type Graph, type Node, type Term } from "../jsonld/graph.js";
import { listedIris } from "./analysis.js";
import type { ShapeResult } from "./result.js";
import { prepare, ShapeSet, type Prepared } from "./shape-set.js";

/**
 * Prepares the generated shapes as functions. The graph has to be a tree that hangs from its first node, as that of a
 * document's known members is: a node's shapes are then settled when it is reached.
 */
export function compileShapes(shapes: readonly Shape[]): (graph: Graph) => ShapeResult[] {
  const [byClass, bySubject, byObject] = [
    new Map<string, Prepared[]>(),
    new Map<string, Prepared[]>(),
    new Map<string, Prepared[]>(),
  ];
  for (const shape of shapes.filter(isChecked)) {
    const prepared = prepare(shape);
    for (const iri of shape.targetClass ?? []) append(byClass, interned(iri), prepared);
    for (const iri of shape.targetSubjectsOf ?? []) append(bySubject, interned(iri), prepared);
    for (const iri of shape.targetObjectsOf ?? []) append(byObject, interned(iri), prepared);
  }
  const none = new ShapeSet([]);
  const known = [...new Set([...byClass.keys(), ...shapes.flatMap(listedIris)])];

  function check(node: Node, given: ShapeSet, results: ShapeResult[]): void {
    const { predicates, objects } = node.edges;
    let set = given;
    const typed = predicates.indexOf(RDF_TYPE);
    if (typed >= 0) {
      for (const type of objects[typed] as Term[]) {
        const targeting = byClass.get(type.value);
        if (targeting) set = set.with(targeting);
      }
    }

    let supplied = 0;
    let isAwake = false;
    for (let position = 0; position < predicates.length; position++) {
      const predicate = predicates[position] as string;
      const values = objects[position] as Term[];
      const step = set.steps.get(predicate) ?? set.addStep(predicate, byObject.get(predicate) ?? [], none, known);
      supplied += step.supplies;
      isAwake ||= step.wakes;
      let isFine = values.length <= step.most;
      for (let index = 0; index < values.length; index++) {
        const value = values[index] as Term;
        if (value.kind === "literal")
          isFine &&= value.datatype === step.datatypes[0] || value.datatype === step.datatypes[1];
        else if (value.kind === "iri") isFine &&= step.iris.has(value.value);
        else {
          isFine &&= step.takesNodes;
          check(value, step.forObjects, results);
        }
      }
      if (!isFine) for (const prepared of step.checks) checkValues(prepared, node, values, results);
    }

    if (set.onNode.length > 0) checkNode(set.onNode, node, results);
    if (isAwake) checkNode(set.dormant, node, results);
    if (supplied === set.required.length) return;
    for (const { shape, path, minCount } of set.required) {
      if (node.objects(path).length < minCount) results.push({ shape, node, component: "MinCount" });
    }
  }

  return ({ nodes: [root] }) => {
    const results: ShapeResult[] = [];
    // Only the root is a target by being a subject.
    const set = (root?.edges.predicates ?? []).reduce(
      (all, predicate) => all.with(bySubject.get(predicate) ?? NO_SHAPES),
      none,
    );
    if (root) check(root, set, results);
    return results;
  };
}

function checkNode(shapes: Prepared[], node: Node, results: ShapeResult[]): void {
  for (const { shape, test } of shapes) {
    const component = test?.(node);
    if (component) results.push({ shape, node, component });
  }
}

function checkValues({ shape, maxCount, test }: Prepared, node: Node, values: Term[], results: ShapeResult[]): void {
  if (values.length > maxCount) results.push({ shape, node, component: "MaxCount" });
  for (const value of values) {
    const component = test?.(value);
    if (component) results.push({ shape, node, value, component });
  }
}

const NO_SHAPES: Prepared[] = [];

function isChecked(shape: Shape): boolean {
  return shape.check !== undefined || (shape.property ?? []).some(isChecked);
}
