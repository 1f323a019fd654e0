/** The idioms of protocol bindings, whose shapes target every form and mean only their own protocol's. */
import { SH, WOTC } from "../../../../base/rdf/namespaces.js";
import type { NamedType } from "../../../model/model.js";
import type { Value } from "../../../read/statement.js";
import { readRange } from "../../members/ranges.js";
import { RANGES } from "../../statements/entities.js";
import type { PredicateObject } from "../draft-statements.js";
import type { Use } from "./property-shapes.js";
import { defaultWhen, leastWritten, presenceTest, valueTest } from "./restrictions.js";
import type { Translation } from "../translation.js";
import { FACETS } from "./values.js";

const UNCONSTRAINING = ["path", "order", "name", "description", "group"].map((name) => SH + name);

/**
 * Translates a node shape that picks out some values of one term, such as an operation, to give other terms a default
 * for them. As a constraint it would refuse every other operation. Returns false for any other shape.
 */
export function translateDefaults(translation: Translation, holder: string, uses: readonly Use[]): boolean {
  const { store } = translation;
  const saysOnly = (shape: string, ...names: string[]): boolean => {
    const said = store
      .about(shape)
      .filter(({ predicate }) => predicate.startsWith(SH) && !UNCONSTRAINING.includes(predicate));
    return said.length > 0 && said.every(({ predicate }) => names.includes(predicate.slice(SH.length)));
  };
  const isOperation = (use: Use): boolean => isCoreUse(translation, use) && namesOf(translation, use) !== undefined;
  const picksOperation = (use: Use): boolean =>
    isCoreUse(translation, use) &&
    store.peek(use.shape, `${SH}hasValue`).some(({ object }) => object.kind === "iri" || isOperation(use));
  const listing = uses.filter(({ shape }) => saysOnly(shape, "hasValue", "in"));
  const selector = uses.find(picksOperation) ?? listing.find(isOperation) ?? listing[0];
  // A property shape whose path is at fault is no use, and still shows what the node shape is for.
  const others = store.peek(holder, `${SH}property`).filter(({ object }) => object.value !== selector?.shape);
  if (!selector || others.length === 0) return false;
  const stating = isOperation(selector) ? ["defaultValue", "hasValue"] : ["defaultValue"];
  if (!picksOperation(selector) && !others.every(({ object }) => saysOnly(object.value, ...stating))) return false;
  const values = selector.values.valuesOf(selector.shape) ?? [];
  for (const use of uses) if (use !== selector) defaultWhen(translation, use, valueTest(translation, selector, values));
  return true;
}

/** Whether a shape of a class that bindings extend speaks of a term that every protocol shares. */
export function isCoreUse(translation: Translation, use: Use): boolean {
  const isShared = translation.reader.vocabularies.of(use.property)?.unprefixed === true;
  return isShared && translation.places.bindable.includes(use.class);
}

/** Translates what a binding demands of a term of the core into conditions on the use of one of its own `terms`. */
export function translateCoreUse(translation: Translation, use: Use, terms: readonly string[]): void {
  const { store, draft } = translation;
  const { shape, property } = use;
  const origin = { at: use.at, source: translation.sourceOf(terms[0] ?? "") ?? use.source };
  const severity: PredicateObject = [`${WOTC}severity`, use.isSoft ? `${WOTC}warning` : undefined];
  const condition = (when: Value, ...thens: PredicateObject[]): void =>
    draft.say(use.class, origin, [`${WOTC}condition`, draft.node(origin, [`${WOTC}when`, when], ...thens, severity)]);
  const inUse = (): Value => presenceTest(translation, origin, terms);

  const values = use.values.valuesOf(shape);
  const isFixed = values && !store.has(shape, `${SH}in`);
  const isRequired = leastWritten(translation, shape) > 0;
  if (isFixed) condition(inUse(), [`${WOTC}requires`, valueTest(translation, use, values)]);
  else if (isRequired) condition(inUse(), [`${WOTC}requires`, property]);
  if (store.count(shape, `${SH}maxCount`) === 0) condition(inUse(), [`${WOTC}forbids`, property]);
  const offList = values && !isFixed ? offListTest(translation, use, values) : undefined;
  if (offList) condition(offList, ...terms.map((term): PredicateObject => [`${WOTC}forbids`, term]));
  if (store.has(shape, `${SH}defaultValue`)) defaultWhen(translation, use, inUse());

  store.all(shape, `${SH}datatype`, `${SH}nodeKind`);
  const [facet] = store.all(shape, ...FACETS);
  if (facet) {
    const message = `This is not checked: a pattern, length or bound on ${store.short(property)} would hold for every protocol.`;
    store.ignored(facet.predicateAt, message);
  }
}

/** The term's list of named values, if the ontology gives it one. */
function namesOf({ reader }: Translation, { property }: Use): NamedType | undefined {
  const [range] = reader.store.latest(property, ...RANGES);
  return range && readRange(reader, range).find((type) => type.kind === "named");
}

/** A test that passes if the term has a value that is not one of these. Undefined if it can't have one. */
function offListTest(translation: Translation, use: Use, values: Value[]): Value | undefined {
  const named = namesOf(translation, use);
  if (!named) return valueTest(translation, use, values, `${WOTC}otherThan`);
  const others = named.values.filter(({ iri, name }) => !values.some(({ value }) => value === iri || value === name));
  const iris = others.map(({ iri }): Value => ({ kind: "iri", value: iri }));
  return iris.length > 0 ? valueTest(translation, use, iris) : undefined;
}
