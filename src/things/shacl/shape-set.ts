import { cached } from "../../base/collections.js";
import type { Shape } from "../../compiler/emit/shapes/shape.js";
import { Node, reference } from "../jsonld/graph.js";
import { onlyDatatypes, pathsBehind, takesAnyNode } from "./analysis.js";
import { prepareValueTest, type ValueTest } from "./value-tests.js";

/** A shape with its constraints prepared. */
export interface Prepared {
  shape: Shape;
  path: string;
  minCount: number;
  maxCount: number;
  test: ValueTest | undefined;
  /** The property shapes below it. */
  nested: Prepared[];
  /** A list of just this shape. Sets that grow by the same lists are the same sets. */
  alone: Prepared[];
  /** If all that it asks of a value is one of these datatypes, as most shapes do. */
  datatypes: string[] | undefined;
  /** If it holds for every node that has none of these predicates, as most conditions do. */
  triggers: string[] | undefined;
}

/** All that follows from one predicate on the nodes that a set of shapes applies to. */
export interface Step {
  checks: Prepared[];
  /** What passes them all, and needs no call: so many values, literals of these datatypes, these IRIs, any node. */
  most: number;
  datatypes: string[];
  iris: Set<string>;
  takesNodes: boolean;
  /** How many of the set's required members are there, if this one is. */
  supplies: number;
  /** Some dormant shape has to be looked at. */
  wakes: boolean;
  /** The shapes that its objects get: those that target them, and the property shapes nested in `checks`. */
  forObjects: ShapeSet;
}

/**
 * The shapes that apply to a node. Nodes of one kind have the same set, so each set is made once, and then one look-up
 * per triple finds all of its checks.
 */
export class ShapeSet {
  readonly shapes: readonly Prepared[];
  /** The shapes on the node itself. The dormant ones hold unless the node has one of their triggers. */
  readonly onNode: Prepared[];
  readonly dormant: Prepared[];
  readonly required: Prepared[];
  readonly steps = new Map<string, Step>();
  readonly #onPaths: Prepared[];
  readonly #larger = new Map<Prepared[], ShapeSet>();

  constructor(shapes: readonly Prepared[]) {
    this.shapes = shapes;
    const onNode = shapes.filter(({ path, test }) => path === "" && test);
    this.onNode = onNode.filter(({ triggers }) => !triggers);
    this.dormant = onNode.filter(({ triggers }) => triggers);
    this.#onPaths = shapes.flatMap((each) => (each.path === "" ? each.nested : [each]));
    this.required = this.#onPaths.filter(({ minCount }) => minCount > 0);
  }

  with(more: Prepared[] | undefined): ShapeSet {
    if (!more) return this;
    return (
      this.#larger.get(more) ??
      cached(this.#larger, more, () =>
        more.every((each) => this.shapes.includes(each)) ? this : new ShapeSet([...new Set([...this.shapes, ...more])]),
      )
    );
  }

  /** The graphs that are checked have only the model's predicates, so this stays small. `known` are the IRIs that shapes name. */
  addStep(predicate: string, targeting: readonly Prepared[], none: ShapeSet, known: readonly string[]): Step {
    const onPath = this.#onPaths.filter(({ path }) => path === predicate);
    const forObjects = [...targeting, ...onPath.flatMap(({ nested }) => nested)].reduce(
      (set, each) => set.with(each.alone),
      none,
    );
    const checks = onPath.filter(({ test, maxCount }) => test ?? maxCount < Infinity);
    const passes = (datatype: string): boolean =>
      checks.every(({ test, datatypes }) => !test || datatypes?.includes(datatype));
    const passesIri = (iri: string): boolean => checks.every(({ test }) => test?.(reference(iri)) === undefined);
    const step = {
      checks,
      datatypes: [...new Set(checks.flatMap(({ datatypes }) => datatypes ?? []))].filter(passes),
      most: Math.min(...checks.map(({ maxCount }) => maxCount)),
      iris: new Set(known.filter(passesIri)),
      takesNodes: checks.every(({ test, shape }) => !test || takesAnyNode(shape)),
      supplies: this.required.filter(({ path, minCount }) => path === predicate && minCount === 1).length,
      wakes: this.dormant.some(({ triggers }) => triggers?.includes(predicate)),
      forObjects,
    };
    this.steps.set(predicate, step);
    return step;
  }
}

export function prepare(shape: Shape): Prepared {
  const { path = "", minCount = 0, maxCount = Infinity, property = [] } = shape;
  const [test, nested] = [prepareValueTest(shape), property.map(prepare)];
  const prepared: Prepared = {
    shape,
    path: path,
    minCount,
    maxCount,
    test,
    nested,
    alone: [],
    datatypes: onlyDatatypes(shape),
    triggers: path === "" && test?.(new Node("")) === undefined ? pathsBehind(shape) : undefined,
  };
  prepared.alone.push(prepared);
  return prepared;
}
