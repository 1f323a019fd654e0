import { findingAt, type Finding } from "../../base/findings/finding.js";
import { shortIri } from "../../base/rdf/namespaces.js";
import type { Model } from "../model/model.js";

/** Finds the things among `declared` that a reader of their page would learn nothing about. */
export function checkDocumentation(model: Model, declared: ReadonlySet<string>): Finding[] {
  const namespaces = model.vocabularies.map(({ namespace }) => namespace);
  const things = [model.classes, model.properties, model.datatypes, model.individuals].flat();
  // Ontology editors declare the annotations and people that a file mentions. Those are described elsewhere.
  const own = things.filter(({ iri }) => declared.has(iri) && namespaces.some((each) => iri.startsWith(each)));
  return own.flatMap(({ iri, label, description, at }) => {
    const missing = (what: string, predicate: string): Finding =>
      findingAt(
        at,
        "warning",
        `ontology-missing-${what}`,
        `${shortIri(iri, model.prefixes)} has no ${what}. Give it an ${predicate}.`,
      );
    return [
      label ? [] : missing("label", "rdfs:label"),
      description ? [] : missing("description", "rdfs:comment"),
    ].flat();
  });
}
