import { append, groupBy, unique } from "../../../../base/collections.js";
import { RDF, RDFS, SH, WOTC } from "../../../../base/rdf/namespaces.js";
import { DESCRIPTIONS, LABELS } from "../../descriptions.js";
import { translateAlternatives } from "./alternatives.js";
import { isCoreUse, translateCoreUse, translateDefaults } from "./binding-shapes.js";
import { remarkOnParents } from "./parents.js";
import { usesOf, type Use } from "./property-shapes.js";
import { translateUse } from "./restrictions.js";
import { translateProse } from "./sections.js";
import { ShapeTargets } from "./targets.js";
import type { Translation } from "../translation.js";

/** Translates the node shapes into restrictions on their classes. Returns the property shapes that constrain. */
export function translateShapes(translation: Translation): Use[] {
  const targets = new ShapeTargets(translation);
  const all: Use[] = [];
  const shapesOf = new Map<string, string[]>();
  for (const [shape, classes] of targets.classes) {
    for (const iri of classes) {
      const uses = translation.kindOf(iri) === "class" ? usesOf(translation, targets, shape, iri) : [];
      if (translateDefaults(translation, shape, uses)) continue;
      // Working out a range may lead to further node shapes, which this loop then comes to.
      for (const use of uses)
        if (!isCoreUse(translation, use) && use.property !== `${RDF}type`) use.values.rangeOf(use.shape);
      for (const use of uses) all.push(use);
      append(shapesOf, iri, shape);
      translateProse(translation, shape, iri, uses);
      remarkOnParents(translation, targets, shape, iri);
    }
  }
  const usesByClass = groupBy(all, (use) => use.class);
  for (const [iri, shapes] of shapesOf) {
    const members = (usesByClass.get(iri) ?? []).filter(({ property }) => property !== `${RDF}type`);
    const bindingTerms = bindingTermsBySource(translation, members);
    translateMembers(translation, members, bindingTerms);
    for (const shape of shapes) {
      const terms = bindingTerms.get(translation.sourceOf(shape) ?? -1) ?? [];
      for (const part of targets.partsOf(shape)) translateAlternatives(translation, part, iri, terms);
    }
  }
  return all;
}

/** The terms of its own that each file adds to a class that bindings extend. */
function bindingTermsBySource(translation: Translation, uses: Use[]): Map<number, string[]> {
  const own = uses.filter((use) => translation.places.bindable.includes(use.class) && !isCoreUse(translation, use));
  const groups = [...groupBy(own, ({ source }) => source)];
  return new Map(groups.map(([source, group]) => [source, unique(group.map(({ property }) => property))]));
}

function translateMembers(translation: Translation, uses: Use[], bindingTerms: Map<number, string[]>): void {
  const { store } = translation;
  const counted = new Set(uses.filter(({ shape }) => store.has(shape, `${SH}maxCount`)).map((use) => use.property));
  for (const use of uses) {
    const terms = bindingTerms.get(use.source) ?? [];
    if (isCoreUse(translation, use) && terms.length > 0) translateCoreUse(translation, use, terms);
    else translateUse(translation, use, counted.has(use.property) ? undefined : openContainer(translation, use));
    describeProperty(translation, use);
  }
}

/** With no `sh:maxCount` a term may have several values, unless its ontology or context says how JSON holds it. */
function openContainer(translation: Translation, { property, shape }: Use): string | undefined {
  const { store, namings } = translation;
  const isSettled =
    translation.isAnnotated(property) ||
    translation.isCounted(property) ||
    namings.some(({ target, containers }) => target === property && containers.length > 0) ||
    (store.count(shape, `${SH}minCount`) ?? 0) > 1;
  return isSettled ? undefined : `${WOTC}oneOrArray`;
}

/** A term that only shapes define gets its domain, label and description from them. */
function describeProperty({ store, draft, reader }: Translation, use: Use): void {
  if (reader.entities.kindOf(use.property)) return;
  draft.say(use.property, use, [`${RDFS}domain`, use.class]);
  if (reader.subjectsOf(use.property, `${SH}path`)[0] !== use.shape) return;
  draft.repeat(use.property, `${RDFS}label`, store.peek(use.shape, `${SH}name`, ...LABELS)[0]);
  draft.repeat(use.property, `${RDFS}comment`, store.peek(use.shape, `${SH}description`, ...DESCRIPTIONS)[0]);
}
