import { append } from "../../base/collections.js";
import type { Shape } from "../../compiler/emit/shapes/shape.js";
import { RDF_TYPE, type Graph, type Node, type Term } from "../jsonld/graph.js";
import { listedIris } from "./analysis.js";
import type { ShapeResult } from "./result.js";
import { prepare, ShapeSet, type Prepared, type Step } from "./shape-set.js";

/**
 * The generated shapes, prepared as functions. A graph has to be a tree that hangs from its first node, as that of a
 * document's known members is: a node's shapes are then settled when it is reached.
 */
export class CompiledShapes {
  /** The shapes by their targets. Only the root is a target by being a subject. */
  readonly byClass = new Map<string, Prepared[]>();
  readonly bySubject = new Map<string, Prepared[]>();
  readonly #byObject = new Map<string, Prepared[]>();
  readonly none = new ShapeSet([]);
  readonly #known: string[];

  constructor(shapes: readonly Shape[]) {
    for (const shape of shapes.filter(isChecked)) {
      const prepared = prepare(shape);
      for (const iri of shape.targetClass ?? []) append(this.byClass, iri, prepared);
      for (const iri of shape.targetSubjectsOf ?? []) append(this.bySubject, iri, prepared);
      for (const iri of shape.targetObjectsOf ?? []) append(this.#byObject, iri, prepared);
    }
    this.#known = [...new Set([...this.byClass.keys(), ...shapes.flatMap(listedIris)])];
  }

  validate({ nodes: [root] }: Graph): ShapeResult[] {
    if (!root) return [];
    const set = root.edges.predicates.reduce((all, predicate) => all.with(this.bySubject.get(predicate)), this.none);
    return this.check(root, set);
  }

  stepOf(set: ShapeSet, predicate: string): Step {
    return (
      set.steps.get(predicate) ?? set.addStep(predicate, this.#byObject.get(predicate) ?? [], this.none, this.#known)
    );
  }

  /** The results for a node and all below it. `given` are the shapes that it has by its place. */
  check(node: Node, given: ShapeSet, results: ShapeResult[] = []): ShapeResult[] {
    const { predicates, objects } = node.edges;
    let set = given;
    for (const type of node.objects(RDF_TYPE)) set = set.with(this.byClass.get(type.value));

    let supplied = 0;
    let isAwake = false;
    for (let position = 0; position < predicates.length; position++) {
      const values = objects[position] as Term[];
      const step = this.stepOf(set, predicates[position] as string);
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
          this.check(value, step.forObjects, results);
        }
      }
      if (!isFine) for (const prepared of step.checks) checkValues(prepared, node, values, results);
    }

    if (set.onNode.length > 0) checkNode(set.onNode, node, results);
    if (isAwake) checkNode(set.dormant, node, results);
    if (supplied === set.required.length) return results;
    for (const { shape, path, minCount } of set.required) {
      if (node.objects(path).length < minCount) results.push({ shape, node, component: "MinCount" });
    }
    return results;
  }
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

function isChecked(shape: Shape): boolean {
  return shape.check !== undefined || (shape.property ?? []).some(isChecked);
}
