import { remember } from "../../../base/collections.js";
import { splitUri } from "../../../base/uri/uri.js";
import { XSD_STRING, type Graph, type Term } from "../../jsonld/graph.js";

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
export function dropReserved({ nodes, dropped }: Graph, added: ReadonlySet<string>): void {
  const isReserved = (predicate: string): boolean => added.has(predicate);
  for (const { edges } of nodes) {
    if (!edges.predicates.some(isReserved)) continue;
    dropped.push(...edges.predicates.filter(isReserved));
    edges.update((objects, predicate) => (isReserved(predicate) ? [] : objects));
  }
}

const verdicts = new Map<string, boolean>();

/** The same few predicates, types and datatypes are in every document. */
function isStorable(iri: string): boolean {
  return verdicts.get(iri) ?? remember(verdicts, iri, isWritableIri(iri));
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
  const isIri = lenient ? fitsSyntax : isStorable;
  const isLanguageTag = lenient ? (tag: string): boolean => /^[a-z]+(-[a-z0-9]+){0,99}$/.test(tag) : isTag;
  const tags = new Map<string, boolean>();
  const spoilt = new Set<string>();
  const check = (text: string, isFine: boolean): boolean => {
    if (!isFine && spoilt.size < spoilt.add(text).size) dropped.push(text);
    return isFine;
  };
  const isPredicate = (iri: string): boolean => check(iri, isIri(iri));
  const isWritable = (term: Term): boolean => {
    if (term.kind !== "literal") return term.value === "" || check(term.value, isIri(term.value));
    const { datatype, language } = term;
    if (language === "") return datatype === XSD_STRING || check(datatype, isIri(datatype));
    return check(language, tags.get(language) ?? remember(tags, language, isLanguageTag(language)));
  };
  const areWritable = (objects: Term[]): boolean => objects.every(isWritable);
  for (const node of nodes) {
    if (!isWritable(node)) node.value = "";
  }
  for (const { edges } of nodes) {
    if (!edges.predicates.every(isPredicate) || !edges.objects.every(areWritable))
      edges.update((objects, predicate) => (isPredicate(predicate) ? objects.filter(isWritable) : []));
  }
}
