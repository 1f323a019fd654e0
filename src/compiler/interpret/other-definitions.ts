import { defined } from "../../base/collections.js";
import { localName, OWL, RDF, RDFS, WOTC } from "../../base/rdf/namespaces.js";
import type { DatatypeDef, IndividualDef, PropertyDef } from "../model/model.js";
import { describe } from "./descriptions.js";
import type { MemberBuilder } from "./members/member-builder.js";
import { readRange } from "./members/ranges.js";
import { readSections } from "./sections.js";
import { ENTITY_TYPES, isAnnotation, RANGES } from "./statements/entities.js";
import type { Reader } from "./statements/reader.js";

export function buildProperties(reader: Reader, builder: MemberBuilder): PropertyDef[] {
  const { store, entities, vocabularies } = reader;
  return entities.properties.map((iri) => {
    const typed = (type: string): boolean => store.has(iri, `${RDF}type`, `${OWL}${type}Property`);
    // The range of an annotation is about ontologies, which the model does not check.
    const types = isAnnotation(store, iri) ? [] : (builder.facetsOf(iri).types ?? []);
    const named = store.values(iri, ...RANGES).filter((range) => !range.startsWith("_:"));
    const inferred = types.flatMap((type) =>
      type.kind === "class" ? type.class : type.kind === "literal" ? type.datatype : [],
    );
    const holdsObjects = typed("Object") || (!typed("Datatype") && types.some(({ kind }) => kind === "class"));
    reader.jsonName(iri);
    return {
      ...describe(store, iri, vocabularies.prefixOf(iri)),
      kind: typed("Annotation") ? "annotation" : holdsObjects ? "object" : "datatype",
      parents: store.values(iri, `${RDFS}subPropertyOf`).filter((parent) => parent !== iri),
      domains: builder.places.domainsOf(iri),
      ranges: named.length > 0 ? named : [...new Set(inferred)],
    };
  });
}

export function buildIndividuals(reader: Reader): IndividualDef[] {
  const { store, entities, vocabularies } = reader;
  // A tag may be a class as well, as that of Thing Models is in the W3C's ontology.
  const tagClasses = entities.classes.filter((iri) => store.has(iri, `${RDF}type`, `${WOTC}TypeTag`));
  return [...entities.individuals, ...tagClasses].map((iri) => {
    const vocabulary = vocabularies.prefixOf(iri);
    const types = store.values(iri, `${RDF}type`).filter((type) => !ENTITY_TYPES.includes(type));
    const described = { ...describe(store, iri, vocabulary), types };
    if (!types.includes(`${WOTC}TypeTag`)) return { ...described, name: reader.namedValue(iri).name };
    const tag = defined({
      classes: store.values(iri, `${WOTC}tagFor`),
      only: reader.only(iri),
      marksModel: store.has(iri, `${WOTC}documentName`) || undefined,
      instanceForm: store.text(iri, `${WOTC}instanceForm`),
      rule: store.text(iri, `${WOTC}assertion`) ?? `${vocabulary}-tag-${localName(iri)}`,
    });
    return { ...described, name: reader.jsonName(iri).name, tag };
  });
}

export function buildDatatypes(reader: Reader): DatatypeDef[] {
  const { store, entities, vocabularies } = reader;
  return entities.datatypes.map((iri) => {
    const at = store.placeOf(iri);
    const use = {
      subject: iri,
      predicate: `${RDFS}range`,
      object: { kind: "iri", value: iri } as const,
      at,
      subjectAt: at,
      predicateAt: at,
      source: 0,
    };
    const type = readRange(reader, use).find((candidate) => candidate.kind === "literal");
    const described = describe(store, iri, vocabularies.prefixOf(iri));
    return defined({ ...described, type, sections: readSections(reader, iri, described.description) });
  });
}
