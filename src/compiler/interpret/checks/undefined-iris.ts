import { groupBy, unique } from "../../../base/collections.js";
import type { Location } from "../../../base/findings/finding.js";
import { localName, RDF, RDFS, WOTC } from "../../../base/rdf/namespaces.js";
import type { Described } from "../../model/model.js";
import type { Reader } from "../statements/reader.js";
import { isWellKnown, namespaceOf, STANDARD_TERMS } from "../statements/standard-terms.js";

/** Their objects are documents, which may well have an address inside a namespace. */
const LINKS = [`${RDFS}seeAlso`, `${RDFS}isDefinedBy`];

/** Warns of IRIs that lie in a known namespace and are none of its terms, wherever nothing else has met them. */
export function reportTypos({ store, entities, vocabularies }: Reader, things: readonly Described[]): void {
  const byNamespace = groupBy(
    things.map(({ iri }) => iri),
    namespaceOf,
  );
  const check = (iri: string, at: Location, isPredicate = false): boolean => {
    if (entities.kindOf(iri) || localName(iri) === "") return false;
    const [standard, vocabulary] = [STANDARD_TERMS.get(namespaceOf(iri)), vocabularies.byNamespace(iri)];
    if (standard ? standard.includes(iri) : !vocabulary || isWellKnown(iri)) return false;
    if (vocabulary?.otherTerms.includes(localName(iri))) return false;
    const neighbours = byNamespace.get(namespaceOf(iri)) ?? [];
    const hint = store.suggest(
      iri,
      standard ?? neighbours.filter((each) => !isPredicate || entities.kindOf(each) === "property"),
    );
    store.report(at, "warning", "ontology-undefined-term", `${store.short(iri)} is not defined.${hint}`);
    return true;
  };
  for (const statement of store.statements) {
    const { predicate, object, at, predicateAt } = statement;
    if (check(predicate, predicateAt, true)) store.consume(statement);
    else if (object.kind === "literal") check(object.datatype, at);
    // A list may be all that there is of its values, and a key property needs no definition.
    else if (object.kind === "iri" && ![...LINKS, `${RDF}first`, `${WOTC}keyProperty`].includes(predicate)) {
      if (!store.hasFindingAt(at) && check(object.value, at)) store.consume(statement);
    }
  }

  // A typo in the subject of an overlay would make a new class or property of it.
  for (const { iri, at } of things) {
    const vocabulary = vocabularies.byNamespace(iri);
    if (store.has(iri, `${RDF}type`) || !vocabulary || vocabulary.at.file === at.file) continue;
    const message = `${store.short(iri)} is not defined by its ontology, so this makes a new ${entities.kindOf(iri)}.`;
    store.report(
      at,
      "warning",
      "ontology-undefined-term",
      message + store.suggest(iri, byNamespace.get(namespaceOf(iri)) ?? []),
    );
  }
}

/** A term's IRI goes into contexts and shapes, where a relative one would mean something else in each place. */
export function reportRelativeIris({ store }: Reader, things: readonly Described[]): void {
  const relative = things.filter(({ iri }) => !/^[A-Za-z][A-Za-z0-9+.-]*:/.test(iri));
  for (const { iri, at } of unique(relative, (thing) => thing.at.file)) {
    store.report(
      at,
      "error",
      "ontology-bad-value",
      `<${iri}> is a relative IRI. Declare a @base, or write it in full.`,
    );
  }
}
