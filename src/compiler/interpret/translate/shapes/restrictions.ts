import { OWL, RDF, RDFS, SH, SKOS, VS, WOTC } from "../../../../base/rdf/namespaces.js";
import type { Value } from "../../../read/statement.js";
import { DESCRIPTIONS, SCOPE_NOTE } from "../../descriptions.js";
import { DRAFT } from "../../statements/draft-terms.js";
import { literal, type StatementOrigin, type PredicateObject } from "../draft-statements.js";
import type { Use } from "./property-shapes.js";
import type { Translation } from "../translation.js";

/** Adds a restriction to a class, and returns its node. */
export function restrict(
  { draft }: Translation,
  iri: string,
  property: string,
  origin: StatementOrigin,
  ...pairs: PredicateObject[]
): string {
  const node = draft.node(origin, [`${OWL}onProperty`, property], [`${WOTC}narrows`, literal(true)], ...pairs);
  draft.say(iri, origin, [`${RDFS}subClassOf`, node]);
  return node.value;
}

/** Translates a property shape into a restriction. `container` is what to assume if the shape sets no limit of one. */
export function translateUse(translation: Translation, use: Use, container: string | undefined): void {
  const { store, draft } = translation;
  const { shape, values } = use;
  const fallback = store.one(shape, `${SH}defaultValue`);
  const isLanguageMap = store.flag(shape, `${SH}uniqueLang`);
  const node = restrict(
    translation,
    use.class,
    use.property,
    use,
    ...presenceOf(translation, use),
    [`${WOTC}container`, isLanguageMap ? `${WOTC}languageMap` : container],
    [`${OWL}allValuesFrom`, values.rangeOf(shape)],
    [`${WOTC}default`, fallback && values.valueOf(fallback)],
    [DRAFT.fromShape, fallback && literal(true)],
  );
  // Our annotations and a deprecation mean on a property shape what they mean on a restriction.
  const kept = [...DESCRIPTIONS, SCOPE_NOTE, `${SKOS}example`, `${OWL}deprecated`, `${VS}term_status`];
  const isDescribed = store.peek(shape, ...DESCRIPTIONS).length > 0;
  for (const statement of store.about(shape)) {
    const { predicate } = statement;
    if (kept.includes(predicate) || predicate.startsWith(WOTC)) draft.repeat(node, predicate, statement);
    if (predicate === `${SH}description` && !isDescribed) draft.repeat(node, `${RDFS}comment`, statement);
  }
}

/** The shape's counts, as a restriction states them. */
export function presenceOf(translation: Translation, { shape, isSoft }: Use): PredicateObject[] {
  const { store } = translation;
  const least = leastWritten(translation, shape) || (store.has(shape, `${SH}hasValue`) ? 1 : 0);
  const most = store.count(shape, `${SH}maxCount`);
  const required: PredicateObject = isSoft
    ? [`${WOTC}assignment`, `${WOTC}recommended`]
    : [`${OWL}minCardinality`, literal(least)];
  return [...(least > 0 ? [required] : []), [`${OWL}maxCardinality`, most === undefined ? undefined : literal(most)]];
}

/** How many values a document has to write. A default supplies the one that a shape demands. */
export function leastWritten({ store }: Translation, shape: string): number {
  const least = store.count(shape, `${SH}minCount`) ?? 0;
  return least === 1 && store.has(shape, `${SH}defaultValue`) ? 0 : least;
}

/** Gives a term a default that applies where a test passes. */
export function defaultWhen(translation: Translation, use: Use, test: Value): void {
  const { store } = translation;
  const fallback = store.one(use.shape, `${SH}defaultValue`) ?? store.all(use.shape, `${SH}hasValue`)[0];
  if (!fallback) return;
  const node = translation.draft.node(fallback, [`${WOTC}when`, test], [`${RDF}value`, use.values.valueOf(fallback)]);
  restrict(translation, use.class, use.property, use, [`${WOTC}default`, node], [DRAFT.fromShape, literal(true)]);
}

/** A test that passes if the term has one of the values. */
export function valueTest({ draft }: Translation, use: Use, values: Value[], predicate = `${OWL}hasValue`): Value {
  return draft.node(
    use,
    [`${OWL}onProperty`, use.property],
    ...values.map((value): PredicateObject => [predicate, value]),
  );
}

export function presenceTest({ draft }: Translation, origin: StatementOrigin, properties: readonly string[]): Value {
  return draft.node(origin, ...properties.map((property): PredicateObject => [`${WOTC}present`, property]));
}
