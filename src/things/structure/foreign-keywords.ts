import { cached } from "../../base/collections.js";
import type { Json, JsonObject } from "../../base/json/json.js";
import { Layouts } from "./layout.js";
import type { Structure } from "./walk.js";

const known = new WeakMap<Layouts, Set<string>>();

/**
 * Whether an unknown member is or holds what JSON-LD is strict about: a keyword, or a name to which the context gives a
 * structure. It is quick, and spares nearly all documents the search for what a processor would refuse.
 */
export function mayBeRefused({ instances, layouts }: Structure): boolean {
  for (const { unknown, source } of instances) {
    if (unknown.length === 0) continue;
    const strict = strictNames(layouts);
    for (const name of unknown) if (isSuspect(name, source[name] as Json, strict)) return true;
  }
  return false;
}

function strictNames(layouts: Layouts): Set<string> {
  return cached(known, layouts, () => {
    const members = layouts.index.model.classes.flatMap((definition) => definition.members);
    return new Set(
      members
        .filter(({ container, predicate }) => /map/i.test(container) || predicate === "@id")
        .map(({ name }) => name),
    );
  });
}

function isSuspect(name: string, value: Json, strict: Set<string>): boolean {
  if (name === "@type" ? typeof value !== "string" : name.startsWith("@") || strict.has(name)) return true;
  if (typeof value !== "object" || value === null) return false;
  for (const key of Object.keys(value)) if (isSuspect(key, (value as JsonObject)[key] as Json, strict)) return true;
  return false;
}
