import type { Shape, ShapeValue } from "../../compiler/emit/shapes/shape.js";
import { compilePattern } from "../../compiler/model/literal-facets.js";
import { literal, nativeLiteral, reference, XSD_STRING, type Term } from "../jsonld/graph.js";
import { among } from "./values/terms.js";
import { hasDatatype, VALUE_TESTS, type TermTest } from "./values/tests.js";

/** A generated shape, ready to run. */
export interface PreparedShape {
  shape: Shape;
  /** Empty for a node shape. */
  path: string;
  minCount: number;
  maxCount: number;
  /** The constraints that hold for each of its values. */
  tests: { component: string; passes: TermTest }[];
  /** The property shapes below it. */
  nested: PreparedShape[];
}

export function prepareShape(shape: Shape): PreparedShape {
  const { path = "", minCount = 0, maxCount = Infinity, property = [] } = shape;
  return { shape, path, minCount, maxCount, tests: testsOf(shape), nested: property.map(prepareShape) };
}

/** The first constraint component that a value fails. */
export function failedComponent({ tests }: PreparedShape, value: Term): string | undefined {
  for (const { component, passes } of tests) if (!passes(value)) return component;
  return undefined;
}

function testsOf(shape: Shape): PreparedShape["tests"] {
  const tests: PreparedShape["tests"] = [];
  const add = <T>(component: string, parameter: T | undefined, prepare: (parameter: T) => TermTest): void => {
    if (parameter !== undefined) tests.push({ component, passes: prepare(parameter) });
  };
  // How a value may be spelt is for its pattern to say: a TD's times may have a small "t", which XML Schema's may not.
  add("Datatype", shape.datatype, (iri) => (value) => hasDatatype(value, iri));
  add("NodeKind", shape.nodeKind, VALUE_TESTS.NodeKind);
  add("In", shape.in?.map(termOf), among);
  add("MinLength", shape.minLength, VALUE_TESTS.MinLength);
  add("MaxLength", shape.maxLength, VALUE_TESTS.MaxLength);
  add("Pattern", shape.pattern, (pattern) => VALUE_TESTS.Pattern(compilePattern(pattern)));
  add("MinInclusive", shape.minInclusive, (bound) => VALUE_TESTS.MinInclusive(nativeLiteral(bound)));
  add("MaxInclusive", shape.maxInclusive, (bound) => VALUE_TESTS.MaxInclusive(nativeLiteral(bound)));
  add("MinExclusive", shape.minExclusive, (bound) => VALUE_TESTS.MinExclusive(nativeLiteral(bound)));
  add("MaxExclusive", shape.maxExclusive, (bound) => VALUE_TESTS.MaxExclusive(nativeLiteral(bound)));
  add("Not", shape.not && prepareShape(shape.not), (inner) => (value) => !conforms(inner, value));
  add("Or", shape.or?.map(prepareShape), (inner) => (value) => inner.some((each) => conforms(each, value)));
  add("Xone", shape.xone?.map(prepareShape), (inner) => (value) => {
    return inner.filter((each) => conforms(each, value)).length === 1;
  });
  return tests;
}

function termOf(value: ShapeValue): Term {
  if (typeof value === "object") return reference(value.iri);
  return typeof value === "string" ? literal(value, XSD_STRING) : nativeLiteral(value);
}

/** Whether a term conforms to a shape inside `sh:or`, `sh:xone` or `sh:not`. */
function conforms(prepared: PreparedShape, focus: Term): boolean {
  const { path, minCount, maxCount } = prepared;
  if (path === "") return isFitting(prepared, focus);
  const values = focus.kind === "node" ? focus.objects(path) : [];
  return values.length >= minCount && values.length <= maxCount && values.every((value) => isFitting(prepared, value));
}

function isFitting(prepared: PreparedShape, value: Term): boolean {
  return failedComponent(prepared, value) === undefined && prepared.nested.every((each) => conforms(each, value));
}
