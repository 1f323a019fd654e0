import { cached } from "../../base/collections.js";
import type { Json } from "../../base/json/json.js";
import type { LiteralType, Scalar } from "./model.js";

/** Whether a value has the JSON type that a literal type calls for. */
export function hasJsonType(value: Json, { json }: Pick<LiteralType, "json">): value is Scalar {
  return json === "integer" ? Number.isInteger(value) : typeof value === json;
}

/** Whether the type asks more of a value than its JSON type. */
export function hasFacets(type: LiteralType): boolean {
  const { values, pattern, minLength, maxLength, minimum, maximum, exclusiveMinimum, exclusiveMaximum } = type;
  return [values, pattern, minLength, maxLength, minimum, maximum, exclusiveMinimum, exclusiveMaximum].some(
    (facet) => facet !== undefined,
  );
}

/** Whether a value of the right JSON type is on the list, matches the pattern and lies within the bounds. */
export function fitsFacets(value: Scalar, type: LiteralType): boolean {
  return facetsTest(type)(value);
}

const tests = new WeakMap<LiteralType, (value: Scalar) => boolean>();

/** The same, prepared for many values. */
function facetsTest(type: LiteralType): (value: Scalar) => boolean {
  return cached(tests, type, () => prepareFacets(type));
}

function prepareFacets(type: LiteralType): (value: Scalar) => boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = type;
  const { values, minLength = 0, maxLength = Infinity, pattern } = type;
  let expression: RegExp | undefined;
  return (value) => {
    if (values && !values.includes(value)) return false;
    if (typeof value === "number")
      return value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
    if (typeof value === "boolean") return true;
    if (value.length < minLength || value.length > maxLength) return false;
    return !pattern || (expression ??= new RegExp(pattern)).test(value);
  };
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

/** Whether a value fits one of the types, prepared for many values. */
export function literalsTest(types: readonly LiteralType[]): (value: Json) => boolean {
  return (value) => types.some((type) => fitsLiteral(value, type));
}
