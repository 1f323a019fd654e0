/** The tests of a value's type and size that ontologies, SHACL and a Thing's own data schemas have in common. */
import type { Json } from "./json.js";

/** By the names of JSON Schema. A bound that is no number is passed over. */
export type Bounds = Partial<Record<BoundName, unknown>>;
export type BoundName = keyof typeof KEEPS;

const atLeast = (size: number, bound: number): boolean => size >= bound;
const atMost = (size: number, bound: number): boolean => size <= bound;

/** Whether a number, a length or a count keeps a bound. */
export const KEEPS = {
  minimum: atLeast,
  maximum: atMost,
  exclusiveMinimum: (size: number, bound: number): boolean => size > bound,
  exclusiveMaximum: (size: number, bound: number): boolean => size < bound,
  minLength: atLeast,
  maxLength: atMost,
  minItems: atLeast,
  maxItems: atMost,
};

const OF_NUMBERS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"] as const;

/** Whether a value has a `type` of JSON Schema. */
export function isOfType(value: Json, type: string): boolean {
  if (type === "integer") return Number.isInteger(value);
  return type === (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
}

/** The length of a text in Unicode characters. One past U+FFFF takes two units of a JavaScript string. */
export function characterCount(text: string): number {
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length;
}

/** The first bound that a number, a text or an array breaks. */
export function brokenBound(value: Json, bounds: Bounds): BoundName | undefined {
  const breaks = (name: BoundName, sizeOf: () => number): boolean => {
    const bound = bounds[name];
    return typeof bound === "number" && !KEEPS[name](sizeOf(), bound);
  };
  if (typeof value === "number") return OF_NUMBERS.find((name) => breaks(name, () => value));
  if (typeof value === "string")
    return (["minLength", "maxLength"] as const).find((name) => breaks(name, () => characterCount(value)));
  if (Array.isArray(value)) return (["minItems", "maxItems"] as const).find((name) => breaks(name, () => value.length));
  return undefined;
}
