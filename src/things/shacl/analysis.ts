/** What can be known of a shape without running it. */
import type { Shape } from "../../compiler/emit/shapes/shape.js";

/** The datatypes of an `sh:or` that has nothing else. */
export function alternativeDatatypes({ or }: Shape): string[] | undefined {
  return or?.every((each) => Object.keys(each).join() === "datatype")
    ? or.map((each) => each.datatype ?? "")
    : undefined;
}

const NOT_ON_VALUES = new Set(
  "iri path minCount maxCount defaultValue severity message rule check datatype or".split(" "),
);

/** The datatypes that a shape allows, if it asks nothing else of a value. */
export function onlyDatatypes(shape: Shape): string[] | undefined {
  if (!asksNoMore(shape) || (shape.datatype && shape.or)) return undefined;
  return shape.datatype ? [shape.datatype] : alternativeDatatypes(shape);
}

const ON_FOCUS = "datatype nodeKind in pattern minLength maxLength minInclusive maxInclusive minExclusive maxExclusive";

/** The predicates whose values decide whether a node conforms to a shape. Undefined if the node itself has a say. */
export function pathsBehind(shape: Shape): string[] | undefined {
  if (shape.path) return [shape.path];
  if (ON_FOCUS.split(" ").some((key) => key in shape)) return undefined;
  const { or = [], xone = [], property = [], not } = shape;
  const paths = [...or, ...xone, ...property, ...(not ? [not] : [])].map(pathsBehind);
  return paths.every((each) => each !== undefined) ? paths.flat() : undefined;
}

/** Whether all that a shape asks of a value is to be no literal. */
export function takesAnyNode({ nodeKind, ...rest }: Shape): boolean {
  return nodeKind === "BlankNodeOrIRI" && !rest.datatype && !rest.or && asksNoMore(rest);
}

function asksNoMore(shape: Shape): boolean {
  return Object.keys(shape).every((key) => NOT_ON_VALUES.has(key));
}

/** The IRIs in the lists of a shape and of its property shapes. */
export function listedIris({ in: values = [], property = [] }: Shape): string[] {
  return [...values.flatMap((value) => (typeof value === "object" ? value.iri : [])), ...property.flatMap(listedIris)];
}
