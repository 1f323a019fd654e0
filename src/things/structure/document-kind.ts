import { cached } from "../../base/collections.js";
import { asArray, isObject, type Json } from "../../base/json/json.js";
import type { DocumentKind, IndividualDef, Model } from "../../compiler/model/model.js";
import { Spelling } from "./spelling.js";

const markers = new WeakMap<Model, IndividualDef | undefined>();

/** A document is a Thing Model if its root carries the tag that marks one. */
export function kindOf(model: Model, document: Json, spelling?: Spelling): DocumentKind {
  if (!isObject(document) || document["@type"] === undefined) return "td";
  const marker = cached(markers, model, () => model.individuals.find(({ tag }) => tag?.marksModel));
  if (!marker) return "td";
  const names = spelling ?? Spelling.inline(model, document["@context"]);
  return asArray(document["@type"]).some((type) => typeof type === "string" && names.canonical(type) === marker.name)
    ? "tm"
    : "td";
}

/** The URIs that the generated context stands in for, oldest first. */
export function contextUris(model: Model, which: "uris" | "formerUris" = "uris"): string[] {
  const members = model.classes.find(({ iri }) => iri === model.root)?.members ?? [];
  return members.flatMap(({ types }) => types.flatMap((type) => (type.kind === "context" ? (type[which] ?? []) : [])));
}
