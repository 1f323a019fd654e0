import { OWL, RDF, RDFS, SCHEMA, WOTC } from "../base/namespaces.js";
import type { Store } from "./store.js";

/** The named subjects of the sources, sorted by what they are. Each list is in the order of first mention. */
export interface Entities {
  ontologies: string[];
  classes: string[];
  properties: string[];
  datatypes: string[];
  individuals: string[];
}

export const DOMAINS = [`${RDFS}domain`, `${SCHEMA}domainIncludes`, "https://schema.org/domainIncludes"];
export const RANGE_INCLUDES = [`${SCHEMA}rangeIncludes`, "https://schema.org/rangeIncludes"];

const PROPERTY_TYPES = ["Object", "Datatype", "Annotation", "Functional"].map((kind) => `${OWL}${kind}Property`);

/** The types that say what kind of entity a subject is, and nothing more. */
export const ENTITY_TYPES = [
  ...PROPERTY_TYPES,
  ...[`${RDF}Property`, `${RDFS}Class`, `${RDFS}Datatype`, `${OWL}Class`, `${OWL}Ontology`, `${OWL}Restriction`],
  ...[`${OWL}NamedIndividual`, `${OWL}DeprecatedClass`, `${OWL}DeprecatedProperty`],
];

export function findEntities(store: Store): Entities {
  const named = store.subjects().filter((subject) => !subject.startsWith("_:"));
  const typed = (subject: string, ...types: string[]): boolean =>
    types.some((t) => store.has(subject, `${RDF}type`, t));
  const says = (subject: string, ...predicates: string[]): boolean => predicates.some((p) => store.has(subject, p));
  const taken = new Set<string>();
  const take = (test: (subject: string) => boolean): string[] => {
    const found = named.filter((subject) => !taken.has(subject) && test(subject));
    for (const subject of found) taken.add(subject);
    return found;
  };
  const ontologies = take((subject) => typed(subject, `${OWL}Ontology`));
  const datatypes = take((subject) => typed(subject, `${RDFS}Datatype`));
  const classes = take(
    (subject) =>
      typed(subject, `${OWL}Class`, `${RDFS}Class`, `${OWL}DeprecatedClass`) || says(subject, `${RDFS}subClassOf`),
  );
  const properties = take(
    (subject) =>
      typed(subject, `${RDF}Property`, `${OWL}DeprecatedProperty`, ...PROPERTY_TYPES) ||
      says(subject, `${RDFS}range`, ...DOMAINS),
  );
  const individuals = take((subject) => typed(subject, `${OWL}NamedIndividual`, `${WOTC}TypeTag`, ...classes));
  return { ontologies, classes, properties, datatypes, individuals };
}
