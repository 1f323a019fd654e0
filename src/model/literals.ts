import type { Json } from "../base/json.js";
import type { LiteralType, Scalar } from "./model.js";

/** Whether a value has the JSON type that a literal type calls for. */
export function hasJsonType(value: Json, { json }: LiteralType): value is Scalar {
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
  if (type.values && !type.values.includes(value)) return false;
  if (typeof value === "number") {
    const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = type;
    return value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
  }
  if (typeof value === "boolean") return true;
  const { minLength = 0, maxLength = Infinity, pattern } = type;
  return value.length >= minLength && value.length <= maxLength && (!pattern || new RegExp(pattern).test(value));
}
