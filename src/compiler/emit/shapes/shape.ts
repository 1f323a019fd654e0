import type { Severity } from "../../../base/findings/finding.js";
import type { Scalar } from "../../model/model.js";

/** An IRI, or a literal with the datatype that JSON-LD gives the value. */
export type ShapeValue = Scalar | { iri: string };

/** The part of SHACL Core that we generate. Members are named after SHACL's predicates. */
export interface Shape {
  iri?: string;
  targetClass?: string[];
  targetSubjectsOf?: string[];
  targetObjectsOf?: string[];
  path?: string;
  /** The path goes on to each item of the RDF list that it leads to. */
  toItems?: boolean;
  inversePath?: string;
  property?: Shape[];
  minCount?: number;
  maxCount?: number;
  datatype?: string;
  nodeKind?: "IRI" | "Literal" | "BlankNodeOrIRI";
  in?: ShapeValue[];
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minInclusive?: number;
  maxInclusive?: number;
  minExclusive?: number;
  maxExclusive?: number;
  not?: Shape;
  and?: Shape[];
  or?: Shape[];
  xone?: Shape[];
  qualifiedValueShape?: Shape;
  qualifiedMinCount?: number;
  defaultValue?: ShapeValue;
  severity?: Severity;
  message?: string;
  rule?: string;
  /**
   * The constraint of the model that a result of this shape stands for. A shape without one serves plain SHACL
   * engines only: our validator finds its faults in the JSON, where it can point at them.
   */
  check?: Checking;
}

export type Checking =
  | { kind: "presence" | "count" | "value" | "forbidden"; class: string; member: string }
  /** `position` is its place among the class's own. */
  | { kind: "condition" | "choice"; class: string; position: number };

/** The shapes of one vocabulary, which are complete without those of the others. */
export interface ShapesFile {
  vocabulary: string;
  namespace: string;
  shapes: Shape[];
}
