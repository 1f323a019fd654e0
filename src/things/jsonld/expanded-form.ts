import { isObject, setMember, type Json, type JsonObject } from "../../base/json/json.js";
import { isAbsoluteIri } from "./active-context.js";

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

const MOST_VALUES = 200;
/** Names with this ending sort right after the name itself, so blank nodes keep their order. */
const PART = /!\d{8}\ue000$/;

/**
 * jsonld.js compares each value of a property with all before it, which takes minutes for a map of 70,000 entries.
 * So this spreads many values over properties of their own. A value that is in two of them gives its triple twice.
 */
export function splitLongValues(node: JsonObject): void {
  for (const [name, values] of Object.entries(node)) {
    if (!Array.isArray(values) || values.length <= MOST_VALUES || !isAbsoluteIri(name)) continue;
    node[name] = values.slice(0, MOST_VALUES);
    for (let from = MOST_VALUES; from < values.length; from += MOST_VALUES)
      node[`${name}!${String(from).padStart(8, "0")}\ue000`] = values.slice(from, from + MOST_VALUES);
  }
}

/** The property that `splitLongValues` has made this one of. */
export function unsplitName(name: string): string {
  return name.replace(PART, "");
}
