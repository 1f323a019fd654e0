/** The triples that `expand` adds to plain JSON-LD. `ontology/wotc.ttl` describes them. */
import { WOTC } from "../../base/rdf/namespaces.js";

export const INDEX = `${WOTC}index`;
export const VERBATIM = `${WOTC}verbatim`;
export const IMPLIED = `${WOTC}implied`;
export const RESOLVED_TARGET = `${WOTC}resolvedTarget`;
export const SECURED_BY = `${WOTC}securedBy`;
export const COMBINES = `${WOTC}combines`;
export const OPEN = `${WOTC}open`;

export const ADDED = new Set([INDEX, VERBATIM, IMPLIED, RESOLVED_TARGET, SECURED_BY, COMBINES, OPEN]);
