import type { Shape } from "../../compiler/emit/shapes/shape.js";
import type { Graph, Node, Term } from "../jsonld/graph.js";

/** A result of one of the generated shapes that has a `check`. */
export interface ShapeResult {
  shape: Shape;
  /** The node that the constraint is about. */
  node: Node;
  /** The offending value, for a constraint on each value of a member. */
  value?: Term;
  /** The local name of the SHACL constraint component, without `ConstraintComponent`. */
  component: string;
}

/** Runs a model's shapes on a graph. */
export type ShapesEngine = (graph: Graph) => ShapeResult[] | Promise<ShapeResult[]>;
