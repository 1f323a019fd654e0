/** Which JSON types a place in data such as a `default` may have. A list of schemas stands for a choice among them. */
import { asArray, getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { digitsOf } from "../../base/json/large-integers.js";
import type { Instance } from "../structure/instance.js";
import { hasPlaceholder } from "../structure/walk.js";

/** The choices for the data of a schema. A branch of `oneOf` also has to fit the schemas around it. */
export function schemasAt(instance: Instance): JsonObject[] {
  let schema = instance.source;
  for (let branch = instance; branch.member === "oneOf" && branch.parent; branch = branch.parent)
    schema = within(branch.parent.source, schema);
  return choicesOf(schema);
}

/** The choices for an item, or for a member. One that says nothing of it is no reason to doubt the others. */
export function schemasBelow(schemas: readonly JsonObject[], step: string | number): JsonObject[] {
  return schemas
    .map(({ items, properties }) => {
      if (typeof step === "number") return Array.isArray(items) ? items[step] : items;
      return isObject(properties) ? getMember(properties, step) : undefined;
    })
    .filter(isObject)
    .flatMap(choicesOf);
}

/** Undefined if any will do. `fill` replaces the placeholders in a `type`. */
export function typesOf(schemas: readonly JsonObject[], fill: (text: string) => string): Set<string> | undefined {
  const types = schemas.flatMap((schema): (string | undefined)[] => {
    if (typeof schema.type === "string") return [fill(schema.type)];
    const listed = schema.const === undefined ? asArray(schema.enum) : [schema.const];
    const isClosed = listed.length > 0 && !listed.some(hasPlaceholder);
    return isClosed ? listed.map(typeOf) : [undefined];
  });
  const known = types.flatMap((type) => (type === undefined || hasPlaceholder(type) ? [] : type));
  return known.length > 0 && known.length === types.length ? new Set(known) : undefined;
}

/** The narrowest `type` that a value has. */
export function typeOf(value: Json): string {
  if (value === null || Array.isArray(value)) return value ? "array" : "null";
  return Number.isInteger(value) || digitsOf(value) !== undefined ? "integer" : typeof value;
}

function choicesOf(schema: JsonObject): JsonObject[] {
  const branches = asArray(schema.oneOf).filter(isObject);
  return branches.length === 0 ? [schema] : branches.flatMap((branch) => choicesOf(within(schema, branch)));
}

/** A branch, with what it leaves to the schema around it. */
function within(outer: JsonObject, branch: JsonObject): JsonObject {
  const { type, items, properties } = outer;
  const both = isObject(properties) && isObject(branch.properties) && { ...properties, ...branch.properties };
  return {
    ...(type && { type }),
    ...(items && { items }),
    ...(properties && { properties }),
    ...branch,
    ...(both && { properties: both }),
  };
}
