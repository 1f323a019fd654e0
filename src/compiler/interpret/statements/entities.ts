import { isOurs, localName, OWL, RDF, RDFS, SCHEMA, SKOS, WOTC } from "../../../base/rdf/namespaces.js";
import { isWellKnown } from "./standard-terms.js";
import type { Store } from "./store.js";

/** The named subjects of the sources, sorted by what they are. Each list is in the order of first mention. */
export interface Entities {
  ontologies: string[];
  classes: string[];
  properties: string[];
  datatypes: string[];
  individuals: string[];
  /** The list that has the IRI, if any. */
  kindOf(iri: string): EntityKind | undefined;
}

export type EntityKind = "ontology" | "class" | "property" | "datatype" | "individual";

export const DOMAINS = [`${RDFS}domain`, `${SCHEMA}domainIncludes`, "https://schema.org/domainIncludes"];
export const RANGE_INCLUDES = [`${SCHEMA}rangeIncludes`, "https://schema.org/rangeIncludes"];
export const RANGES = [`${RDFS}range`, ...RANGE_INCLUDES];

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
  const kinds = new Map<string, EntityKind>();
  const take = (kind: EntityKind, test: (subject: string) => boolean): string[] => {
    const found = named.filter((subject) => !kinds.has(subject) && test(subject));
    for (const subject of found) kinds.set(subject, kind);
    return found;
  };
  const ontologies = take("ontology", (subject) => typed(subject, `${OWL}Ontology`));
  const datatypes = take(
    "datatype",
    (subject) => typed(subject, `${RDFS}Datatype`) || says(subject, `${OWL}onDatatype`),
  );
  const classes = take(
    "class",
    (subject) =>
      typed(subject, `${OWL}Class`, `${RDFS}Class`, `${OWL}DeprecatedClass`) ||
      (says(subject, `${RDFS}subClassOf`, `${OWL}oneOf`) && !typed(subject, `${OWL}NamedIndividual`)),
  );
  const properties = take(
    "property",
    (subject) =>
      typed(subject, `${RDF}Property`, `${OWL}DeprecatedProperty`, ...PROPERTY_TYPES) ||
      says(subject, `${RDFS}subPropertyOf`, ...RANGES, ...DOMAINS),
  );
  // A list of units names their class, and leaves its definition to another file.
  const isForeignClass = (subject: string, type: string): boolean =>
    !kinds.has(type) &&
    !type.startsWith("_:") &&
    !type.startsWith(WOTC) &&
    !isOurs(subject) &&
    (type === `${SKOS}Concept` || !isWellKnown(type)) &&
    !isWellKnown(subject) &&
    localName(subject) !== "";
  const individuals = take(
    "individual",
    (subject) =>
      typed(subject, `${OWL}NamedIndividual`, `${WOTC}TypeTag`) ||
      store
        .peek(subject, `${RDF}type`)
        .some(({ object }) => kinds.get(object.value) === "class" || isForeignClass(subject, object.value)),
  );
  return { ontologies, classes, properties, datatypes, individuals, kindOf: (iri) => kinds.get(iri) };
}

/** Whether a property only says things about ontologies, and so stands in no document. */
export function isAnnotation(store: Store, iri: string): boolean {
  return store.has(iri, `${RDF}type`, `${OWL}AnnotationProperty`) && store.peek(iri, ...DOMAINS).length === 0;
}
