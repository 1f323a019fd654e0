/** The triples that `expand` adds to plain JSON-LD. `ontology/wotc.ttl` describes them. */
import { cached } from "../../base/collections.js";
import { IRI_PROPERTY, ITEM_PROPERTY, WOTC } from "../../base/rdf/namespaces.js";
import type { Model } from "../../compiler/model/model.js";

export const INDEX = `${WOTC}index`;
export const VERBATIM = `${WOTC}verbatim`;
export const IMPLIED = `${WOTC}implied`;
export const RESOLVED_TARGET = `${WOTC}resolvedTarget`;
export const SECURED_BY = `${WOTC}securedBy`;
export const COMBINES = `${WOTC}combines`;
export const OPEN = `${WOTC}open`;

export const ADDED = new Set([INDEX, VERBATIM, IMPLIED, RESOLVED_TARGET, SECURED_BY, COMBINES, OPEN]);

/** By the IRI of a property, the predicate that `expand` states beside it. */
type Predicates = ReadonlyMap<string, string>;

const known = new WeakMap<Model, Map<string, Predicates>>();
const names = new WeakMap<Predicates, Set<string>>();

/** For each property whose strings may be prefixed names or IRIs, the predicate that states the IRI. */
export function iriProperties(model: Model): Predicates {
  return annotated(model, IRI_PROPERTY);
}

/** For each property whose array is one JSON literal, the predicate that states each item. */
export function itemProperties(model: Model): Predicates {
  return annotated(model, ITEM_PROPERTY);
}

/** The JSON names of the properties that have such a predicate. */
export function namesOf(model: Model, predicates: Predicates): Set<string> {
  return cached(names, predicates, () => {
    const members = model.classes.flatMap((definition) => definition.members);
    return new Set(members.filter(({ property }) => predicates.has(property)).map(({ name }) => name));
  });
}

function annotated(model: Model, annotation: string): Predicates {
  const ofModel = cached(known, model, () => new Map<string, Predicates>());
  return cached(ofModel, annotation, () => {
    const pairs = model.properties.flatMap(({ iri, annotations }) =>
      annotations
        .filter(({ property, isIri }) => property === annotation && isIri)
        .map(({ value }) => [iri, value] as const),
    );
    return new Map(pairs);
  });
}
