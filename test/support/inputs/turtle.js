/** The prefixes that tests use, on one line so that line numbers in a test's Turtle start at 2. */
export const PREFIXES = `${Object.entries({
  ex: "https://binding.example/ns#",
  hctl: "https://www.w3.org/2019/wot/hypermedia#",
  jsonschema: "https://www.w3.org/2019/wot/json-schema#",
  owl: "http://www.w3.org/2002/07/owl#",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  schema: "http://schema.org/",
  sh: "http://www.w3.org/ns/shacl#",
  skos: "http://www.w3.org/2004/02/skos/core#",
  td: "https://www.w3.org/2019/wot/td#",
  wotc: "urn:wot-compiler:ns#",
  wotsec: "https://www.w3.org/2019/wot/security#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
})
  .map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .`)
  .join(" ")}\n`;

/** A source for `compile` or `vocab`. */
export function ontology(turtle, file = "ex.ttl") {
  return { file, content: PREFIXES + turtle };
}
