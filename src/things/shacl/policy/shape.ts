/** A policy's shapes, checked and typed. Both engines start from these. */
import type * as Rdf from "@rdfjs/types";
import type { PropertyPath } from "../../../base/rdf/property-path.js";
import type { Literal, Term } from "../../jsonld/graph.js";
import type { DataGraph } from "./data-graph.js";

export interface PolicyShape {
  /** Its node in the graph of shapes. */
  term: Rdf.Term;
  /** Absent in a node shape. */
  path: PropertyPath | undefined;
  targets: Target[];
  /** A deactivated shape has none of these, and no properties. */
  constraints: PolicyConstraint[];
  /** The shapes of `sh:property`, whose results are their own. */
  properties: PolicyShape[];
  /** It is recursive, or nests shapes so deep that checking a node anew each time could take exponential time. */
  isDeep: boolean;
}

export type Target = { kind: "node"; node: Term } | { kind: "class" | "subjectsOf" | "objectsOf"; iri: string };

export const NODE_KINDS = ["IRI", "BlankNode", "Literal", "BlankNodeOrIRI", "BlankNodeOrLiteral", "IRIOrLiteral"];

/** Each constraint component of SHACL Core but `sh:property`, with what it is told. Strings are IRIs. */
export interface Parameters {
  Class: string;
  Datatype: string;
  /** One of `NODE_KINDS`. */
  NodeKind: string;
  MinCount: number;
  MaxCount: number;
  MinExclusive: Literal;
  MinInclusive: Literal;
  MaxExclusive: Literal;
  MaxInclusive: Literal;
  MinLength: number;
  MaxLength: number;
  Pattern: RegExp;
  /** Language ranges. */
  LanguageIn: string[];
  UniqueLang: true;
  Equals: string;
  Disjoint: string;
  LessThan: string;
  LessThanOrEquals: string;
  Not: PolicyShape;
  And: PolicyShape[];
  Or: PolicyShape[];
  Xone: PolicyShape[];
  Node: PolicyShape;
  QualifiedMinCount: Qualified;
  QualifiedMaxCount: Qualified;
  /** The predicates that are allowed. */
  Closed: Set<string>;
  HasValue: Term;
  In: Term[];
}

/** A bound on the values that conform to a shape and to none of its siblings. */
export interface Qualified {
  count: number;
  shape: PolicyShape;
  siblings: PolicyShape[];
}

export type Component = keyof Parameters;
export type PolicyConstraint<C extends Component = Component> = {
  [K in C]: { component: K; parameter: Parameters[K] };
}[C];

/** The local name of the property that states a component's constraint: `minCount`. */
export function parameterName(component: Component): string {
  return component.replace(/^./, (first) => first.toLowerCase());
}

/** One of SHACL's validation results. */
export interface PolicyResult {
  shape: PolicyShape;
  component: Component;
  focus: Term;
  /** The shape's path, or the predicate that a closed shape does not allow. */
  path: PropertyPath | undefined;
  value: Term | undefined;
}

/** Runs a policy's shapes on a graph. It may stop at `most` results of each constraint. */
export type PolicyEngine = (data: DataGraph, most: number) => PolicyResult[];
