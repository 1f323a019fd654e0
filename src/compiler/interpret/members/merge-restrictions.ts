import { defined, unique } from "../../../base/collections.js";
import { quote } from "../../../base/text/wording.js";
import type { Assignment, Container, ValueType } from "../../model/model.js";
import { valuePhrase } from "../../model/phrases.js";
import { isWithin, narrowTypes, type IsA } from "../../model/type-algebra.js";
import type { Store } from "../statements/store.js";
import type { Facets } from "./facets.js";

const STRICTNESS: Assignment[] = ["optional", "recommended", "mandatory", "forbidden"];

/** The term whose facets are being put together. */
export interface Layering {
  store: Store;
  isA: IsA;
  /** Its JSON name. */
  name: string;
}

/**
 * Lays a class's restrictions on one term over what holds without them. Those of one file hold together. A later
 * file's override them facet by facet, unless they say that they only narrow, as those made from shapes do.
 */
export function applyRestrictions(term: Layering, base: Facets, restrictions: readonly Facets[]): Facets {
  let facets = base;
  let typed: Facets | undefined;
  for (const [index, layer] of restrictions.entries()) {
    const together = layer.narrows === true || restrictions[index - 1]?.source === layer.source;
    const sharesFile = (typed ?? base).source === layer.source;
    if (layer.types && facets.types && !overlap(term, facets.types, layer.types)) {
      if (layer.narrows && !typed?.narrows) reportDrift(term, facets.types, layer);
      else if (layer.narrows || sharesFile) reportDisjoint(term, facets.types, layer);
    }
    const merged = together ? narrowFacets(term, facets, layer) : { ...facets, ...layer };
    // The first restriction of a file replaces the property's range, which is how one class gets a longer list.
    facets =
      layer.types && !layer.narrows && typed?.source !== layer.source ? { ...merged, types: layer.types } : merged;
    if (layer.types) typed = layer;
  }
  return facets;
}

/** Keeps a subclass's term within what it inherits: an instance of a subclass has to pass as one of its parent. */
export function keepWithin(term: Layering, inherited: Facets, own: Facets, parent: string): Facets {
  const { store, name, isA } = term;
  const types = own.types ?? [];
  if (inherited.types && own.types && !overlap(term, inherited.types, types))
    reportDisjoint(term, inherited.types, own);
  const fits = !inherited.types || types.every((type) => isWithin(type, inherited.types ?? [], isA));
  const [narrowed, was] = [narrowFacets(term, inherited, own), containerOf(inherited)];
  const facets: Facets = defined({
    ...narrowed,
    defaults: own.defaults,
    types: fits ? own.types : narrowTypes(inherited.types ?? [], types, isA),
    container: was === containerOf(narrowed) || (was === "oneOrArray" && !isMap(own)) ? narrowed.container : was,
  });
  if (facets.types?.length === 0) facets.types = inherited.types;
  const loosens = facets.assignment !== own.assignment || (own.container && facets.container !== own.container);
  // Where a later file narrows the parent, the subclass is not at fault.
  if ((!fits || loosens) && own.source >= inherited.source && !own.narrows) {
    const message = `A subclass can only narrow ${quote(name)}, so what ${parent} demands of it still holds.`;
    if (overlap(term, inherited.types ?? types, types) || types.length === 0) store.ignored(own.at, message);
  }
  return facets;
}

function narrowFacets({ store, name, isA }: Layering, a: Facets, b: Facets): Facets {
  const assignments = [a.assignment, b.assignment];
  if (assignments.includes("mandatory") && assignments.includes("forbidden")) {
    store.contradiction(b.at, `${quote(name)} is required and forbidden at once.`);
  }
  const most = (x?: number, y?: number): number | undefined => (x === undefined ? y : Math.max(x, y ?? x));
  const least = (x?: number, y?: number): number | undefined => (x === undefined ? y : Math.min(x, y ?? x));
  const types = a.types && b.types && narrowTypes(a.types, b.types, isA);
  const defaults = (a.source === b.source ? [a, b] : [b, a]).flatMap((facets) => facets.defaults ?? []);
  const always = [b, a].flatMap((facets) => facets.defaults ?? []).find(({ when }) => !when);
  const conditional = unique(
    defaults.filter(({ when }) => when),
    (entry) => JSON.stringify(entry),
  );
  return {
    ...a,
    ...b,
    ...defined({
      assignment: STRICTNESS.findLast((assignment) => assignments.includes(assignment)),
      minCardinality: most(a.minCardinality, b.minCardinality),
      maxCardinality: least(a.maxCardinality, b.maxCardinality),
      minItems: most(a.minItems, b.minItems),
      maxItems: least(a.maxItems, b.maxItems),
      types: types?.length ? types : undefined,
      defaults: defaults.length > 0 ? [...conditional, ...(always ? [always] : [])] : undefined,
    }),
  };
}

/** Any two classes may share an instance, and a named value may be an instance of any. */
function overlap({ isA }: Layering, a: readonly ValueType[], b: readonly ValueType[]): boolean {
  const has = (types: readonly ValueType[], ...kinds: string[]): boolean =>
    types.some(({ kind }) => kinds.includes(kind));
  const holdObjects = (has(a, "class") && has(b, "class", "named")) || (has(a, "named") && has(b, "class"));
  return holdObjects || narrowTypes(a, b, isA).length > 0;
}

function reportDisjoint({ store, name }: Layering, before: readonly ValueType[], { types = [], at }: Facets): void {
  store.contradiction(at, `${quote(name)} can't be both ${valuePhrase(before)} and ${valuePhrase(types)}.`);
}

function reportDrift({ store, name }: Layering, range: readonly ValueType[], { types = [], at }: Facets): void {
  const message = `This shape makes ${quote(name)} ${valuePhrase(types)}, and the ontology ${valuePhrase(range)}. The shape is followed.`;
  store.report(at, "warning", "ontology-drift", message);
}

function isMap({ container }: Facets): boolean {
  return container === "map" || container === "languageMap";
}

/** How JSON holds the values: as stated, or else as the counts imply. */
export function containerOf({
  container,
  minCardinality = 0,
  maxCardinality = 0,
  minItems,
  maxItems,
  isOrdered,
}: Facets): Container {
  if (container) return container;
  if (isOrdered || minCardinality > 1 || minItems !== undefined || maxItems !== undefined) return "array";
  return maxCardinality > 1 ? "oneOrArray" : "single";
}
