import { OWL, RDF, RDFS, WOTC } from "../../../base/rdf/namespaces.js";
import { ENTITY_TYPES } from "../statements/entities.js";
import { isWellKnown, namespaceOf } from "../statements/standard-terms.js";
import type { Store } from "../statements/store.js";

/** The kinds of property that rule some documents out. Others, such as a transitive one, only let more be inferred. */
const UNCHECKED_KINDS = ["InverseFunctional", "Asymmetric", "Irreflexive"].map((kind) => `${OWL}${kind}Property`);

/** As a type, such a kind would pass for an annotation. */
export function reportUncheckedKinds(store: Store): void {
  for (const { predicate, object, at } of store.statements)
    if (predicate === `${RDF}type` && UNCHECKED_KINDS.includes(object.value))
      store.ignored(at, `${store.short(object.value)} is shown on the page, and is not checked.`);
}

/** Warns of each statement that had no effect on the model. `known` are the subjects that did become part of it. */
export function reportLeftovers(store: Store, known: ReadonlySet<string>): void {
  const annotations = [...known].filter((iri) => iri.startsWith(WOTC));
  const candidates = [...known];
  const namespaces = new Set(candidates.filter((iri) => !isWellKnown(iri)).map(namespaceOf));
  const nested = new Set(store.statements.filter((s) => s.object.kind === "blank").map((s) => s.object.value));

  for (const subject of store.subjects()) {
    const statements = store.about(subject);
    if (!known.has(subject) && !store.wasRead(subject)) {
      // What hangs below an ignored statement is covered by that statement's warning.
      if (nested.has(subject)) continue;
      const message = `Nothing says that ${store.short(subject)} is a class, a property or a value, so all that is said of it is ignored.`;
      const rule = namespaces.has(namespaceOf(subject)) ? "ontology-undefined-term" : "ontology-ignored";
      store.report(store.placeOf(subject), "warning", rule, message + store.suggest(subject, candidates));
      continue;
    }
    for (const statement of statements) {
      const { predicate, object, predicateAt } = statement;
      const declares = predicate === `${RDF}type` && ENTITY_TYPES.includes(object.value);
      if (store.isRead(statement) || declares || (nested.has(subject) && predicate === `${RDFS}label`)) continue;
      const hint = predicate.startsWith(WOTC) ? store.suggest(predicate, annotations) : "";
      store.ignored(predicateAt, `${store.short(predicate)} has no effect here.${hint}`);
    }
  }
}
