/** The members that describe a Thing to people and catalogues, and do not bear on a request. */
import { asArray, canonicalJson, isObject, type Json } from "../../base/json/json.js";
import type { Part } from "../schemas/widening.js";
import { prefixOf } from "../structure/spelling.js";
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
export function respelt(version: ThingVersion, { json, steps }: Part): Part {
  if (!isObject(json)) return { json: {}, steps };
  const name = (each: Json): Json => (typeof each === "string" ? version.spelling.canonical(each) : each);
  const entries = Object.entries(json).map(([key, value]) => [
    name(key),
    key === "@type" ? asSet(asArray(value).map((type) => withNamespace(version, name(type)) ?? null)) : value,
  ]);
  return { json: Object.fromEntries(entries) as Json, steps };
}

/** A prefixed name as the IRI that the document's context makes of it. Any other value stays as it is. */
export function withNamespace({ spelling }: ThingVersion, value: Json | undefined): Json | undefined {
  const prefix = typeof value === "string" ? prefixOf(value) : undefined;
  const namespace = spelling.declared.get(prefix ?? "");
  // The model's own prefixes need no declaration, so they stay.
  return namespace === undefined || spelling.vocabularyAt(namespace)
    ? value
    : namespace + String(value).slice(`${prefix}:`.length);
}

/** One value or several, in an order that depends on nothing but the values. */
export function asSet(values: Json | undefined): Json {
  const sorted = [...new Map(asArray(values).map((value) => [canonicalJson(value), value]))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  return sorted.length === 1 ? (sorted[0]?.[1] ?? null) : sorted.map(([, value]) => value);
}
