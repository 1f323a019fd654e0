/** The triples that `expand` adds to plain JSON-LD. `ontology/wotc.ttl` describes them. */
import { cached } from "../../base/collections.js";
import { IRI_PROPERTY, WOTC } from "../../base/rdf/namespaces.js";
import type { Model } from "../../compiler/model/model.js";

export const INDEX = `${WOTC}index`;
export const VERBATIM = `${WOTC}verbatim`;
export const IMPLIED = `${WOTC}implied`;
export const RESOLVED_TARGET = `${WOTC}resolvedTarget`;
export const SECURED_BY = `${WOTC}securedBy`;
export const COMBINES = `${WOTC}combines`;
export const OPEN = `${WOTC}open`;

export const ADDED = new Set([INDEX, VERBATIM, IMPLIED, RESOLVED_TARGET, SECURED_BY, COMBINES, OPEN]);

const known = new WeakMap<Model, Map<string, string>>();

/** For each property whose strings may be prefixed names or IRIs, the predicate that states the IRI. */
export function iriProperties(model: Model): Map<string, string> {
  return cached(known, model, () => {
    const pairs = model.properties.flatMap(({ iri, annotations }) =>
      annotations
        .filter(({ property, isIri }) => property === IRI_PROPERTY && isIri)
        .map(({ value }) => [iri, value] as const),
    );
    return new Map(pairs);
  });
}
