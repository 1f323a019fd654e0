/** Which rows the table of a class has, and in which order, where shapes describe that class. */
import { groupBy, unique } from "../../../../base/collections.js";
import { RDF, RDFS, SH, WOTC } from "../../../../base/rdf/namespaces.js";
import { DRAFT } from "../../statements/draft-terms.js";
import { literal } from "../draft-statements.js";
import type { Use } from "./property-shapes.js";
import { restrict } from "./restrictions.js";
import { orderOf } from "./sections.js";
import type { Translation } from "../translation.js";

/** Shapes that cover this share of the context's terms are the specification's tables, and no overlay. */
const COMPLETE = 0.75;

/** Orders each class's terms by `sh:order`, after its `keywords`. */
export function translateOrder(
  translation: Translation,
  uses: readonly Use[],
  keywords: Map<string, string[]>,
  discriminators: Map<string, string>,
): void {
  const { draft } = translation;
  const byClass = groupBy(uses, (use) => use.class);
  for (const iri of unique([...byClass.keys(), ...keywords.keys()])) {
    const group = byClass.get(iri) ?? [];
    const first = group[0] ?? translation.namings.find(({ isCore }) => isCore);
    if (!first) continue;
    if (translation.isAnnotated(iri)) {
      orderAddedTerms(translation, iri, group);
      continue;
    }
    const rank = (use: Use): number => rankOf(translation, use);
    // The shapes that came with the class list its terms before a binding's do.
    const isForeign = (use: Use): number =>
      Number(translation.namings.every((n) => !n.isCore || n.target !== use.property) && use.property !== `${RDF}type`);
    const sorted = group.toSorted((a, b) => isForeign(a) - isForeign(b) || rank(a) - rank(b));
    const terms = sorted.flatMap(({ property }) =>
      property === `${RDF}type` ? (discriminators.get(iri) ?? []) : property,
    );
    draft.say(iri, first, [`${WOTC}order`, draft.list(first, unique([...(keywords.get(iri) ?? []), ...terms]))]);
  }
}

/** A class with annotations keeps the order of its own terms, and each file of shapes orders those that it adds. */
function orderAddedTerms(translation: Translation, iri: string, uses: readonly Use[]): void {
  const { draft, store, reader } = translation;
  const added = uses.filter(
    ({ property }) => property !== `${RDF}type` && !reader.vocabularies.of(property)?.unprefixed,
  );
  for (const group of groupBy(added, ({ source }) => source).values()) {
    const [first] = group;
    if (!first || !group.some(({ shape }) => store.has(shape, `${SH}order`))) continue;
    const sorted = group.toSorted((a, b) => rankOf(translation, a) - rankOf(translation, b));
    draft.say(iri, first, [DRAFT.addedOrder, draft.list(first, unique(sorted.map(({ property }) => property)))]);
  }
}

function rankOf(translation: Translation, { shape }: Use): number {
  return Number(orderOf(translation, shape)?.object.value ?? Number.MAX_SAFE_INTEGER);
}

/** An ontology also has terms that exist only in RDF. Where shapes list the terms of documents, those are left out. */
export function leaveOutUnshaped(translation: Translation, uses: readonly Use[]): void {
  const { store, reader, places, hierarchy, namings } = translation;
  const core = namings.filter(
    ({ isCore, name, target }) => isCore && !name.includes(":") && reader.entities.kindOf(target) === "property",
  );
  const named = new Set(core.map(({ target }) => target));
  const shaped = groupBy(uses, ({ property }) => property);
  if ([...named].filter((iri) => shaped.has(iri)).length <= named.size * COMPLETE) return;

  const keys = new Set(core.map(({ index }) => index));
  const vocabularies = new Set([...named].map((iri) => reader.vocabularies.byNamespace(iri)));
  const files = new Set([...vocabularies].map((each) => each && translation.sourceOf(each.iri)));
  for (const [iri, [origin]] of groupBy(uses, (use) => use.class)) {
    for (const property of places.propertiesOf(iri)) {
      const isListed = shaped.get(property)?.some((use) => hierarchy.isA(iri, use.class));
      const isOverlay = translation.isAnnotated(property) || !files.has(translation.sourceOf(property));
      if (!origin || isListed || isOverlay || keys.has(property)) continue;
      restrict(translation, iri, property, origin, [`${WOTC}rdfOnly`, literal(true)]);
      if (reader.subjectsOf(property, `${RDFS}subPropertyOf`).length > 0) continue;
      const message = `No shape of ${store.short(iri)} lists ${store.short(property)}, so documents do not get that term.`;
      store.report(store.placeOf(property), "warning", "ontology-drift", message);
    }
  }
}
