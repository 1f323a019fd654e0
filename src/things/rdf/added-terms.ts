/** The triples that `expand` adds to plain JSON-LD. `ontology/wotc.ttl` describes them. */
import { cached } from "../../base/collections.js";
import { IRI_PROPERTY, WOTC } from "../../base/rdf/namespaces.js";
import { interned } from "../../base/text/interned.js";
import type { Model } from "../../compiler/model/model.js";

export const INDEX = interned(`${WOTC}index`);
export const VERBATIM = interned(`${WOTC}verbatim`);
export const IMPLIED = interned(`${WOTC}implied`);
export const RESOLVED_TARGET = interned(`${WOTC}resolvedTarget`);
export const SECURED_BY = interned(`${WOTC}securedBy`);
export const COMBINES = interned(`${WOTC}combines`);
export const OPEN = interned(`${WOTC}open`);

export const ADDED = new Set([INDEX, VERBATIM, IMPLIED, RESOLVED_TARGET, SECURED_BY, COMBINES, OPEN]);

const known = new WeakMap<Model, Map<string, string>>();

/** For each property whose strings may be prefixed names or IRIs, the predicate that states the IRI. */
export function iriProperties(model: Model): Map<string, string> {
  return cached(known, model, () => {
    const pairs = model.properties.flatMap(({ iri, annotations }) =>
      annotations
        .filter(({ property, isIri }) => property === IRI_PROPERTY && isIri)
        .map(({ value }) => [iri, interned(value)] as const),
    );
    return new Map(pairs);
  });
}
