import type { Shape, ShapeValue } from "../../compiler/emit/shapes/shape.js";
import { literal, nativeLiteral, reference, XSD_DOUBLE, XSD_INTEGER, XSD_STRING, type Term } from "../jsonld/graph.js";

/** Gives the component that a value fails, or undefined if it fails none. */
export type ValueTest = (value: Term) => string | undefined;

const NO_TERMS: readonly Term[] = [];

/** The constraints of a shape that hold for each of its values, as one prepared function. Undefined if it has none. */
export function prepareValueTest(shape: Shape): ValueTest | undefined {
  const tests: [component: string, passes: (value: Term) => boolean][] = [];
  const { nodeKind, pattern, minLength, maxLength } = shape;
  const datatype = shape.datatype && shape.datatype;
  const isBlank = (value: Term): boolean => value.kind === "node" && value.value === "";
  const bound = (
    component: string,
    limit: number | undefined,
    passes: (number: number, limit: number) => boolean,
  ): void => {
    const isNumber = (value: Term): boolean =>
      value.kind === "literal" && (value.datatype === XSD_INTEGER || value.datatype === XSD_DOUBLE);
    if (limit !== undefined) tests.push([component, (value) => isNumber(value) && passes(Number(value.value), limit)]);
  };

  if (datatype) tests.push(["Datatype", (value) => value.kind === "literal" && value.datatype === datatype]);
  if (nodeKind === "IRI") tests.push(["NodeKind", (value) => value.kind !== "literal" && !isBlank(value)]);
  else if (nodeKind) tests.push(["NodeKind", (value) => (value.kind === "literal") === (nodeKind === "Literal")]);
  if (shape.in) tests.push(["In", prepareList(shape.in)]);
  if (minLength !== undefined) tests.push(["MinLength", (value) => !isBlank(value) && value.value.length >= minLength]);
  if (maxLength !== undefined) tests.push(["MaxLength", (value) => !isBlank(value) && value.value.length <= maxLength]);
  if (pattern !== undefined) {
    const expression = new RegExp(pattern);
    tests.push(["Pattern", (value) => !isBlank(value) && expression.test(value.value)]);
  }
  bound("MinInclusive", shape.minInclusive, (number, limit) => number >= limit);
  bound("MaxInclusive", shape.maxInclusive, (number, limit) => number <= limit);
  bound("MinExclusive", shape.minExclusive, (number, limit) => number > limit);
  bound("MaxExclusive", shape.maxExclusive, (number, limit) => number < limit);
  if (shape.not) {
    const conforms = prepareConformance(shape.not);
    tests.push(["Not", (value) => !conforms(value)]);
  }
  if (shape.or)
    tests.push([
      "Or",
      shape.or.map(prepareConformance).reduceRight((others, conforms) => (value) => conforms(value) || others(value)),
    ]);
  if (shape.xone) {
    const alternatives = shape.xone.map(prepareConformance);
    tests.push(["Xone", (value) => alternatives.filter((conforms) => conforms(value)).length === 1]);
  }

  return tests.reduceRight<ValueTest | undefined>(
    (next, [component, passes]) =>
      next ? (value) => (passes(value) ? next(value) : component) : (value) => (passes(value) ? undefined : component),
    undefined,
  );
}

function prepareList(values: readonly ShapeValue[]): (value: Term) => boolean {
  const terms = values.map((value) =>
    typeof value === "object"
      ? reference(value.iri)
      : typeof value === "string"
        ? literal(value, XSD_STRING)
        : nativeLiteral(value),
  );
  const iris = new Set(terms.filter(({ kind }) => kind === "iri").map(({ value }) => value));
  const literals = terms.filter((term) => term.kind === "literal");
  return (value) =>
    value.kind === "literal"
      ? literals.some((term) => term.value === value.value && term.datatype === value.datatype)
      : iris.has(value.value);
}

function valuesAt(focus: Term, path: string): readonly Term[] {
  return focus.kind === "node" ? focus.objects(path) : NO_TERMS;
}

/** Whether a term conforms to a shape inside `sh:or`, `sh:xone` or `sh:not`. */
function prepareConformance(shape: Shape): (focus: Term) => boolean {
  const { minCount = 0, maxCount = Infinity } = shape;
  const path = shape.path && shape.path;
  const test = prepareValueTest(shape);
  const nested = (shape.property ?? []).map(prepareConformance);
  const fits = (value: Term): boolean =>
    test?.(value) === undefined && (nested.length === 0 || nested.every((conforms) => conforms(value)));
  if (path === undefined) return fits;
  return (focus) => {
    const values = valuesAt(focus, path);
    return values.length >= minCount && values.length <= maxCount && values.every(fits);
  };
}
