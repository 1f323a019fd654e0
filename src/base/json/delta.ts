/** A JSON value as its differences from another. Unlike a merge patch, it reaches into arrays. */
import { isObject, isSameJson, type Json, type JsonObject } from "./json.js";

/** A value of its own, or the members or items that each come from one of the base's, changed or not. */
export type Delta =
  { is: Json } | { members: Record<string, Delta | null> } | { items: ([from: number, Delta?] | [Delta])[] };

export function deltaBetween(base: Json | undefined, next: Json): Delta {
  if (isObject(base) && isObject(next)) {
    const changed = (name: string): Delta | null =>
      isSameJson(base[name] ?? null, next[name] ?? null) && name in base
        ? null
        : deltaBetween(base[name], next[name] ?? null);
    return { members: Object.fromEntries(Object.keys(next).map((name) => [name, changed(name)])) };
  }
  if (!Array.isArray(base) || !Array.isArray(next)) return { is: next };
  const texts = base.map((item) => JSON.stringify(item));
  const nameOf = (item: Json): Json | undefined => (isObject(item) ? (item.iri ?? item.name) : undefined);
  return {
    items: next.map((item) => {
      const same = texts.indexOf(JSON.stringify(item));
      const named = nameOf(item) === undefined ? -1 : base.findIndex((each) => nameOf(each) === nameOf(item));
      return same >= 0 ? [same] : named >= 0 ? [named, deltaBetween(base[named], item)] : [{ is: item }];
    }),
  };
}

/** The result shares what is unchanged with the base. */
export function applyDelta(base: Json | undefined, delta: Delta | null | undefined): Json {
  if (!delta) return base ?? null;
  if ("is" in delta) return delta.is;
  if ("items" in delta)
    return delta.items.map(([from, change]) =>
      typeof from === "number" ? applyDelta((base as Json[])[from], change) : applyDelta(null, from),
    );
  return Object.fromEntries(
    Object.entries(delta.members).map(([name, change]) => [name, applyDelta((base as JsonObject)[name], change)]),
  );
}
