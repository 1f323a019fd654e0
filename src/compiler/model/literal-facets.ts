import { cached } from "../../base/collections.js";
import { brokenBound, isOfType } from "../../base/json/bounds.js";
import type { Json } from "../../base/json/json.js";
import type { LiteralType, Scalar } from "./model.js";

/** Whether a value has the JSON type that a literal type calls for. */
export function hasJsonType(value: Json, { json }: Pick<LiteralType, "json">): value is Scalar {
  return isOfType(value, json);
}

/** Whether the type asks more of a value than its JSON type. */
export function hasFacets(type: LiteralType): boolean {
  const { values, pattern, minLength, maxLength, minimum, maximum, exclusiveMinimum, exclusiveMaximum } = type;
  return [values, pattern, minLength, maxLength, minimum, maximum, exclusiveMinimum, exclusiveMaximum].some(
    (facet) => facet !== undefined,
  );
}

const expressions = new WeakMap<LiteralType, RegExp>();

/** Whether a value of the right JSON type is on the list, lies within the bounds and matches the pattern. */
export function fitsFacets(value: Scalar, type: LiteralType): boolean {
  const { values, pattern } = type;
  if ((values && !values.includes(value)) || brokenBound(value, type)) return false;
  if (typeof value !== "string" || pattern === undefined) return true;
  return cached(expressions, type, () => compilePattern(pattern)).test(value);
}

/** A pattern of the model, ready to run. It matches characters, and not the halves of those past U+FFFF. */
export function compilePattern(pattern: string): RegExp {
  return new RegExp(pattern, "u");
}

/** Whether no value can meet all of the type's facets. What patterns exclude is seen only against a list. */
export function isEmpty(type: LiteralType): boolean {
  if (type.values) {
    const others = { ...type, values: undefined };
    return !type.values.some((value) => fitsFacets(value, others));
  }
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = type;
  if ((type.minLength ?? 0) > (type.maxLength ?? Infinity)) return true;
  if (type.json === "integer") {
    const [lowest, highest] = integerBounds(type);
    return lowest > highest;
  }
  return minimum > maximum || exclusiveMinimum >= Math.min(maximum, exclusiveMaximum) || minimum >= exclusiveMaximum;
}

/** The least and the greatest whole number within the type's bounds. */
export function integerBounds(type: LiteralType): [lowest: number, highest: number] {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = type;
  return [
    Math.max(Math.ceil(minimum), Math.floor(exclusiveMinimum) + 1),
    Math.min(Math.floor(maximum), Math.ceil(exclusiveMaximum) - 1),
  ];
}

/** Whether a value has both the JSON type and the facets of a literal type. */
export function fitsLiteral(value: Json, type: LiteralType): boolean {
  return hasJsonType(value, type) && fitsFacets(value, type);
}

/** A test for fitting one of the types. */
export function literalsTest(types: readonly LiteralType[]): (value: Json) => boolean {
  return (value) => types.some((type) => fitsLiteral(value, type));
}
