import { RDF, RDFS, WOTC } from "../base/namespaces.js";
import { didYouMean } from "../base/suggest.js";
import { ENTITY_TYPES } from "./entities.js";
import type { Store } from "./store.js";

/** Warns of each statement that had no effect on the model. `known` are the subjects that did become part of it. */
export function reportLeftovers(store: Store, known: ReadonlySet<string>): void {
  const annotations = [...known].filter((iri) => iri.startsWith(WOTC)).map((iri) => store.short(iri));
  const nested = new Set(store.statements.filter((s) => s.object.kind === "blank").map((s) => s.object.value));
  const wasRead = (subject: string): boolean => store.about(subject).some((statement) => store.isRead(statement));

  for (const subject of store.subjects()) {
    const statements = store.about(subject);
    if (!known.has(subject) && !wasRead(subject)) {
      // What hangs below an ignored statement is covered by that statement's warning.
      if (nested.has(subject)) continue;
      const message = `Nothing says that ${store.short(subject)} is a class, a property or a value, so all that is said of it is ignored.`;
      const hint = didYouMean(
        store.short(subject),
        [...known].map((iri) => store.short(iri)),
      );
      store.report(store.placeOf(subject), "warning", "ontology-ignored", message + hint);
      continue;
    }
    for (const statement of statements) {
      const { predicate, object, at } = statement;
      const declares = predicate === `${RDF}type` && ENTITY_TYPES.includes(object.value);
      if (store.isRead(statement) || declares || (nested.has(subject) && predicate === `${RDFS}label`)) continue;
      const name = store.short(predicate);
      store.report(at, "warning", "ontology-ignored", `${name} has no effect here.${didYouMean(name, annotations)}`);
    }
  }
}
