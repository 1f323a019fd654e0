import { append, cached } from "../base/collections.js";
import type { Shape } from "../emit/shapes/shape.js";
import { interned } from "../graph/edges.js";
import { RDF_TYPE, type Graph, type Node, type Term } from "../graph/graph.js";
import type { ShapeResult } from "./result.js";
import { onlyDatatypes, prepareValueTest, type ValueTest } from "./tests.js";

/** A shape with its constraints prepared. */
interface Prepared {
  shape: Shape;
  path: string;
  minCount: number;
  maxCount: number;
  test: ValueTest | undefined;
  /** The property shapes below it. */
  nested: Prepared[];
  /** A list of just this shape. Sets that grow by the same lists are the same sets. */
  alone: Prepared[];
  /** If all that it asks of a value is one of these datatypes: most shapes do, and need no call. */
  datatypes: string[] | undefined;
}

/** All that follows from one predicate on the nodes that a set of shapes applies to. */
interface Step {
  checks: Prepared[];
  /** The shapes that its objects get: those that target them, and the property shapes nested in `checks`. */
  forObjects: ShapeSet;
}

/**
 * The shapes that apply to a node. Nodes of one kind have the same set, so each set is made once, and then one look-up
 * per triple finds all of its checks.
 */
class ShapeSet {
  readonly shapes: readonly Prepared[];
  readonly onNode: Prepared[];
  readonly required: Prepared[];
  readonly steps = new Map<string, Step>();
  readonly #onPaths: Prepared[];
  readonly #larger = new Map<Prepared[], ShapeSet>();

  constructor(shapes: readonly Prepared[]) {
    this.shapes = shapes;
    this.onNode = shapes.filter(({ path, test }) => path === "" && test);
    this.#onPaths = shapes.flatMap((each) => (each.path === "" ? each.nested : [each]));
    this.required = this.#onPaths.filter(({ minCount }) => minCount > 0);
  }

  with(more: Prepared[]): ShapeSet {
    return (
      this.#larger.get(more) ??
      cached(this.#larger, more, () =>
        more.every((each) => this.shapes.includes(each)) ? this : new ShapeSet([...new Set([...this.shapes, ...more])]),
      )
    );
  }

  /** The graphs that are checked have only the model's predicates, so this stays small. */
  addStep(predicate: string, targeting: readonly Prepared[], none: ShapeSet): Step {
    const onPath = this.#onPaths.filter(({ path }) => path === predicate);
    const forObjects = [...targeting, ...onPath.flatMap(({ nested }) => nested)].reduce(
      (set, each) => set.with(each.alone),
      none,
    );
    const step = { checks: onPath.filter(({ test, maxCount }) => test ?? maxCount < Infinity), forObjects };
    this.steps.set(predicate, step);
    return step;
  }
}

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

  function check(node: Node, given: ShapeSet, results: ShapeResult[]): void {
    let set = given;
    for (const type of node.objects(RDF_TYPE)) {
      const targeting = byClass.get(type.value);
      if (targeting) set = set.with(targeting);
    }
    for (const { shape, test } of set.onNode) {
      const component = test?.(node);
      if (component) results.push({ shape, node, component });
    }
    for (const { shape, path, minCount } of set.required) {
      if (node.objects(path).length < minCount) results.push({ shape, node, component: "MinCount" });
    }

    const { predicates, objects } = node.edges;
    for (let position = 0; position < predicates.length; position++) {
      const predicate = predicates[position] as string;
      const values = objects[position] as Term[];
      const step = set.steps.get(predicate) ?? set.addStep(predicate, byObject.get(predicate) ?? [], none);
      for (const prepared of step.checks) checkValues(prepared, node, values, results);
      for (const value of values) if (value.kind === "node") check(value, step.forObjects, results);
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

function checkValues(
  { shape, maxCount, datatypes, test }: Prepared,
  node: Node,
  values: Term[],
  results: ShapeResult[],
): void {
  if (values.length > maxCount) results.push({ shape, node, component: "MaxCount" });
  for (const value of values) {
    if (datatypes && value.kind === "literal" && (value.datatype === datatypes[0] || value.datatype === datatypes[1]))
      continue;
    const component = test?.(value);
    if (component) results.push({ shape, node, value, component });
  }
}

const NO_SHAPES: Prepared[] = [];

function isChecked(shape: Shape): boolean {
  return shape.check !== undefined || (shape.property ?? []).some(isChecked);
}

function prepare(shape: Shape): Prepared {
  const { path = "", minCount = 0, maxCount = Infinity, property = [] } = shape;
  const [test, nested] = [prepareValueTest(shape), property.map(prepare)];
  const prepared: Prepared = {
    shape,
    path: interned(path),
    minCount,
    maxCount,
    test,
    nested,
    alone: [],
    datatypes: onlyDatatypes(shape),
  };
  prepared.alone.push(prepared);
  return prepared;
}
