import { splitUri } from "../../../base/uri/uri.js";
import type { Graph, Term } from "../../jsonld/graph.js";
import { ADDED } from "../added-terms.js";

/** What RFC 3987 allows in no part of an IRI, and a `%` that starts no escape. */
const FORBIDDEN = /[\p{Cc}\p{Cs}\p{Co}\p{NChar}\ufff0-\uffff\u{e0000}-\u{e0fff} "<>\\^`{|}]|%(?![0-9A-Fa-f]{2})/u;
const AUTHORITY = /^([^@[\]]*@)?(\[[0-9A-Fa-f:.]+\]|[^@:[\]]*)(:\d*)?$/;

/** JSON-LD takes nearly anything with a colon for an IRI. Stores are strict, and refuse a whole file for one bad IRI. */
export function isWritableIri(iri: string): boolean {
  if (FORBIDDEN.test(iri)) return false;
  const { scheme, authority = "", path, query = "", fragment = "" } = splitUri(iri);
  return scheme !== undefined && AUTHORITY.test(authority) && !/[[\]#]/.test(path + query + fragment);
}

/** Removes the triples of a document that would pass for those that `expand` adds, such as a form's `wotc:open`. */
export function dropReserved({ nodes, dropped }: Graph): void {
  for (const { edges } of nodes) {
    const reserved = edges.predicates.filter((predicate) => ADDED.has(predicate));
    dropped.push(...reserved);
    if (reserved.length > 0) edges.update((objects, predicate) => (ADDED.has(predicate) ? [] : objects));
  }
}

/** What N-Quads has no way to write. */
function fitsSyntax(iri: string): boolean {
  return !/[\p{Cc}\p{Cs} "<>\\^`{|}]/u.test(iri);
}

/**
 * Removes the triples that a store would refuse, and adds what spoilt each to the graph's `dropped`. With `lenient`,
 * it removes only those that can't be written at all.
 */
export function dropUnwritable({ nodes, dropped }: Graph, isTag: (tag: string) => boolean, lenient: boolean): void {
  const isIri = lenient ? fitsSyntax : isWritableIri;
  const isLanguageTag = lenient ? (tag: string): boolean => /^[a-z]+(-[a-z0-9]+){0,99}$/.test(tag) : isTag;
  const known = new Map<string, boolean>();
  const check = (text: string, test: (text: string) => boolean): boolean => {
    const isFine = known.get(text) ?? test(text);
    if (!known.has(text) && !isFine) dropped.push(text);
    known.set(text, isFine);
    return isFine;
  };
  const isWritable = (term: Term): boolean => {
    if (term.kind !== "literal") return term.value === "" || check(term.value, isIri);
    return term.language === "" ? check(term.datatype, isIri) : check(term.language, isLanguageTag);
  };
  for (const node of nodes) {
    if (!isWritable(node)) node.value = "";
  }
  for (const { edges } of nodes) {
    if (
      edges.predicates.every((predicate) => check(predicate, isIri)) &&
      edges.objects.every((objects) => objects.every(isWritable))
    )
      continue;
    edges.update((objects, predicate) => (check(predicate, isIri) ? objects.filter(isWritable) : []));
  }
}
