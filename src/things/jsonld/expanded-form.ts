import { isObject, setMember, type Json, type JsonObject } from "../../base/json/json.js";

/** jsonld.js loses a member named `__proto__` when it copies its input, so that name travels in disguise. */
export const [PROTO, DISGUISE] = ["__proto__", "\ue000proto\ue000"];

/**
 * A copy of what `jsonld.expand` gave, out of its disguise. `visit` may change each of its objects, except those inside
 * a JSON literal. Throws, in the manner of jsonld.js, where that lets a fault pass and later stumbles over it.
 */
export function visitExpanded(value: Json, visit?: (object: JsonObject) => void): Json {
  if (typeof value === "string") return value.replaceAll(DISGUISE, PROTO);
  if (Array.isArray(value)) return value.map((item) => visitExpanded(item, visit));
  if (!isObject(value)) return value;
  const copy: JsonObject = {};
  const isJson = value["@type"] === "@json";
  for (const [name, member] of Object.entries(value))
    setMember(copy, name.replaceAll(DISGUISE, PROTO), visitExpanded(member, isJson ? undefined : visit));
  if (!visit || isJson) return copy;
  if ("@value" in copy && "@type" in copy && typeof copy["@type"] !== "string")
    throw Object.assign(new Error('a value has more than one "@type"'), { details: { code: "invalid typed value" } });
  visit(copy);
  return copy;
}
