import { unique } from "../../../base/collections.js";
import { termKey, type Term } from "../../jsonld/graph.js";

/** With no more terms than this, comparing each pair is faster than making keys. */
const FEW = 8;

/** RDF's equality of terms. A node is equal to a reference to its IRI. */
export function isSameTerm(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.value !== b.value) return false;
  if (a.kind === "literal") return b.kind === "literal" && a.datatype === b.datatype && a.language === b.language;
  return b.kind !== "literal" && a.value !== "";
}

export function isBlank(term: Term): boolean {
  return term.kind === "node" && term.value === "";
}

/** A test for being one of the terms. */
export function among(terms: readonly Term[]): (term: Term) => boolean {
  if (terms.length <= FEW) return (term) => terms.some((each) => isSameTerm(each, term));
  const keys = new Set(terms.map(termKey));
  return (term) => keys.has(termKey(term));
}

/** Each term once. */
export function distinct(terms: readonly Term[]): readonly Term[] {
  if (terms.length < 2) return terms;
  if (terms.length > FEW) return terms.every(isBlank) ? [...new Set(terms)] : unique(terms, termKey);
  return terms.filter((term, index) => terms.findIndex((each) => isSameTerm(each, term)) === index);
}
