/** The members that describe a Thing to people and catalogues, and do not bear on a request. */
import { asArray, canonicalJson, isObject, type Json } from "../../base/json/json.js";
import type { Part } from "../schemas/widening.js";
import { inMember, namesIn, type Both, type Difference, type ThingVersions } from "./difference.js";
import type { ThingVersion } from "./version.js";

/** A remark on each member that differs, apart from those that are compared elsewhere. */
export function compareAnnotations(
  versions: ThingVersions,
  holders: Both<Part>,
  isComparedElsewhere: (name: string) => boolean,
): Difference[] {
  const spelt = [respelt(versions[0], holders[0]), respelt(versions[1], holders[1])] as const;
  return namesIn(spelt)
    .filter((name) => !isComparedElsewhere(name) && !name.startsWith("tm:"))
    .flatMap((name) => inMember(spelt, name, "remark"));
}

/** With the usual prefixes, and with tags in one order. */
export function respelt({ spelling }: ThingVersion, { json, steps }: Part): Part {
  if (!isObject(json)) return { json: {}, steps };
  const name = (each: Json): Json => (typeof each === "string" ? spelling.canonical(each) : each);
  const entries = Object.entries(json).map(([key, value]) => [
    name(key),
    key === "@type" ? asSet(asArray(value).map(name)) : value,
  ]);
  return { json: Object.fromEntries(entries) as Json, steps };
}

/** One value or several, in an order that depends on nothing but the values. */
export function asSet(values: Json | undefined): Json {
  const sorted = [...new Map(asArray(values).map((value) => [canonicalJson(value), value]))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  return sorted.length === 1 ? (sorted[0]?.[1] ?? null) : sorted.map(([, value]) => value);
}
