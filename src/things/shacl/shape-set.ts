import { cached } from "../../base/collections.js";
import type { PreparedShape } from "./prepare-shape.js";

/** All that follows from one predicate on the nodes that a set of shapes applies to. */
interface OnPredicate {
  /** The property shapes that ask something of its objects. */
  constraints: PreparedShape[];
  /** The shapes that its objects get: those that target them, and those nested in its property shapes. */
  forObjects: ShapeSet;
}

/**
 * The shapes that apply to a node. Nodes at one place of a document have the same set, so each set is made once, and
 * then one look-up for a predicate finds all of its constraints.
 */
export class ShapeSet {
  /** The shapes that constrain the node itself. */
  readonly onNode: PreparedShape[];
  /** The property shapes that have an `sh:minCount`. */
  readonly required: PreparedShape[];
  readonly #shapes: readonly PreparedShape[];
  readonly #onPaths: PreparedShape[];
  readonly #byObject: ReadonlyMap<string, PreparedShape[]>;
  readonly #byPredicate = new Map<string, OnPredicate>();
  readonly #larger = new Map<PreparedShape[], ShapeSet>();
  /** The sets that have been made for objects, which a schema within a schema comes back to. */
  readonly #known: ShapeSet[];

  /** `byObject` has all shapes with an `sh:targetObjectsOf`, by that predicate. */
  constructor(
    shapes: readonly PreparedShape[],
    byObject: ReadonlyMap<string, PreparedShape[]>,
    known: ShapeSet[] = [],
  ) {
    this.#shapes = shapes;
    this.#byObject = byObject;
    this.#known = known;
    this.#onPaths = shapes.flatMap((each) => (each.path === "" ? each.nested : [each]));
    this.onNode = shapes.filter(({ path, tests }) => path === "" && tests.length > 0);
    this.required = this.#onPaths.filter(({ minCount }) => minCount > 0);
  }

  with(more: PreparedShape[] | undefined): ShapeSet {
    return more ? cached(this.#larger, more, () => this.#setOf([...this.#shapes, ...more])) : this;
  }

  /** The graphs that are checked have only the model's predicates, so what is kept stays small. */
  on(predicate: string): OnPredicate {
    return cached(this.#byPredicate, predicate, () => {
      const onPath = this.#onPaths.filter(({ path }) => path === predicate);
      return {
        constraints: onPath.filter(({ tests, maxCount }) => tests.length > 0 || maxCount < Infinity),
        forObjects: this.#setOf([...(this.#byObject.get(predicate) ?? []), ...onPath.flatMap(({ nested }) => nested)]),
      };
    });
  }

  #setOf(listed: PreparedShape[]): ShapeSet {
    const shapes = [...new Set(listed)];
    const isSame = (set: ShapeSet): boolean =>
      set.#shapes.length === shapes.length && set.#shapes.every((each, index) => each === shapes[index]);
    const known = this.#known.find(isSame);
    if (known) return known;
    const set = new ShapeSet(shapes, this.#byObject, this.#known);
    this.#known.push(set);
    return set;
  }
}
