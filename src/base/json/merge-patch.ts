import { getMember, isObject, type Json } from "./json.js";

/** JSON Merge Patch (RFC 7396). Neither argument is changed. */
export function mergePatch(target: Json | undefined, patch: Json): Json {
  if (!isObject(patch)) return patch;
  const base = isObject(target) ? target : {};
  const merged = new Map(Object.entries(base));
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) merged.delete(name);
    else merged.set(name, mergePatch(getMember(base, name), value));
  }
  return Object.fromEntries(merged);
}
