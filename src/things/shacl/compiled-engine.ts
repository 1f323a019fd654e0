import { append } from "../../base/collections.js";
import type { Shape } from "../../compiler/emit/shapes/shape.js";
import { RDF_TYPE, type Graph, type Node, type Term } from "../jsonld/graph.js";
import { failedComponent, prepareShape, type PreparedShape } from "./prepare-shape.js";
import type { ShapeResult } from "./result.js";
import { ShapeSet } from "./shape-set.js";

/**
 * The generated shapes, prepared as functions. A graph has to be a tree that hangs from its first node, as that of a
 * document's known members is: a node's shapes are then settled when it is reached.
 */
export class CompiledShapes {
  /** The shapes by their targets. Only the root is a target by being a subject. */
  readonly #byClass = new Map<string, PreparedShape[]>();
  readonly #bySubject = new Map<string, PreparedShape[]>();
  readonly #none: ShapeSet;

  constructor(shapes: readonly Shape[]) {
    const byObject = new Map<string, PreparedShape[]>();
    for (const shape of shapes.filter(isChecked)) {
      const prepared = prepareShape(shape);
      for (const iri of shape.targetClass ?? []) append(this.#byClass, iri, prepared);
      for (const iri of shape.targetSubjectsOf ?? []) append(this.#bySubject, iri, prepared);
      for (const iri of shape.targetObjectsOf ?? []) append(byObject, iri, prepared);
    }
    this.#none = new ShapeSet([], byObject);
  }

  validate({ nodes: [root] }: Graph): ShapeResult[] {
    if (!root) return [];
    const results: ShapeResult[] = [];
    const { predicates } = root.edges;
    const set = predicates.reduce((all, predicate) => all.with(this.#bySubject.get(predicate)), this.#none);
    this.#check(root, set, results);
    return results;
  }

  /** Adds the results for a node and all below it. `given` are the shapes that it has by its place. */
  #check(node: Node, given: ShapeSet, results: ShapeResult[]): void {
    const set = node.objects(RDF_TYPE).reduce((all, type) => all.with(this.#byClass.get(type.value)), given);
    node.edges.forEach((values, predicate) => {
      const { constraints, forObjects } = set.on(predicate);
      for (const value of values) if (value.kind === "node") this.#check(value, forObjects, results);
      for (const prepared of constraints) checkValues(prepared, node, values, results);
    });
    for (const prepared of set.onNode) {
      const component = failedComponent(prepared, node);
      if (component) results.push({ shape: prepared.shape, node, component });
    }
    for (const { shape, path, minCount } of set.required) {
      if (node.objects(path).length < minCount) results.push({ shape, node, component: "MinCount" });
    }
  }
}

function checkValues(prepared: PreparedShape, node: Node, values: Term[], results: ShapeResult[]): void {
  const { shape, maxCount } = prepared;
  if (values.length > maxCount) results.push({ shape, node, component: "MaxCount" });
  for (const value of values) {
    const component = failedComponent(prepared, value);
    if (component) results.push({ shape, node, value, component });
  }
}

function isChecked(shape: Shape): boolean {
  return shape.check !== undefined || (shape.property ?? []).some(isChecked);
}
