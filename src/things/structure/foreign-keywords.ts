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
  const strict = cached(known, layouts, () => {
    const members = layouts.index.model.classes.flatMap((definition) => definition.members);
    return new Set(
      members
        .filter(({ container, predicate }) => /map/i.test(container) || predicate === "@id")
        .map(({ name }) => name),
    );
  });
  const isSuspect = (name: string, value: Json): boolean => {
    if (name === "@type" ? typeof value !== "string" : name.startsWith("@") || strict.has(name)) return true;
    if (typeof value !== "object" || value === null) return false;
    return Object.keys(value).some((key) => isSuspect(key, (value as JsonObject)[key] as Json));
  };
  return instances.some(
    ({ unknown, source }) => unknown.length > 0 && unknown.some((name) => isSuspect(name, source[name] as Json)),
  );
}
