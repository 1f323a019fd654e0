export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
export const OWL = "http://www.w3.org/2002/07/owl#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const SH = "http://www.w3.org/ns/shacl#";
export const SKOS = "http://www.w3.org/2004/02/skos/core#";
export const SCHEMA = "http://schema.org/";
export const DCT = "http://purl.org/dc/terms/";
export const DC = "http://purl.org/dc/elements/1.1/";
export const VANN = "http://purl.org/vocab/vann/";
export const VS = "http://www.w3.org/2003/06/sw-vocab-status/ns#";

/** Our annotation vocabulary, defined in `ontology/wotc.ttl`. */
export const WOTC = "urn:wot-compiler:ns#";

/** The annotation that says that a property's strings may be IRIs. Its value is the predicate that `expand` states them with. */
export const IRI_PROPERTY = `${WOTC}iriProperty`;
/** The annotation that names the predicate for each item of an array that is one JSON literal. */
export const ITEM_PROPERTY = `${WOTC}itemProperty`;

/** Where the generated context puts a name that is not on its term's list, so that shapes can see the fault. */
export const UNLISTED = "urn:wot-compiler:unlisted:";

/** What follows the last `#`, `/` or `:`. */
export function localName(iri: string): string {
  return iri.slice(Math.max(iri.lastIndexOf("#"), iri.lastIndexOf("/"), iri.lastIndexOf(":")) + 1);
}

/** `prefix:name` where one of the prefixes covers the IRI, and otherwise the IRI. */
export function shortIri(iri: string, prefixes: Readonly<Record<string, string>>): string {
  const name = localName(iri);
  const namespace = iri.slice(0, iri.length - name.length);
  const prefix = Object.keys(prefixes).find((candidate) => prefixes[candidate] === namespace);
  return prefix === undefined ? iri : `${prefix}:${name}`;
}

/** Whether an IRI is one that only this project defines. */
export function isOurs(iri: string): boolean {
  return iri.startsWith("urn:wot-compiler:");
}
