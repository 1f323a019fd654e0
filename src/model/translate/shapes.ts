import { groupBy, unique } from "../../base/collections.js";
import { RDF, RDFS, SH, WOTC } from "../../base/namespaces.js";
import { DESCRIPTIONS, LABELS } from "../describe.js";
import { namespaceOf } from "../standard.js";
import { translateCoreUse, translateDefaults } from "./bindings.js";
import { presenceTest, translateUse } from "./restrictions.js";
import { ShapeTargets } from "./targets.js";
import type { Translation } from "./translation.js";
import { usesOf, type Use } from "./uses.js";

/** Translates the node shapes into restrictions on their classes. Returns the property shapes that constrain. */
export function translateShapes(translation: Translation): Use[] {
  const targets = new ShapeTargets(translation);
  const all: Use[] = [];
  for (const [shape, classes] of targets.classes) {
    for (const iri of classes) {
      const uses = translation.kindOf(iri) === "class" ? usesOf(translation, targets, shape, iri) : [];
      if (translateDefaults(translation, uses)) continue;
      // Working out a range may lead to further node shapes, which this loop then comes to.
      for (const use of uses)
        if (!isCoreUse(translation, use) && use.property !== `${RDF}type`) use.values.rangeOf(use.shape);
      for (const use of uses) all.push(use);
      for (const part of targets.partsOf(shape)) translateAlternatives(translation, part, iri);
      const isOwn = uses.length === 0 || uses.some(({ property }) => namespaceOf(property) === namespaceOf(iri));
      if (isOwn && !translation.isAnnotated(iri)) describeClass(translation, shape, iri);
    }
  }
  for (const uses of groupBy(all, (use) => use.class).values()) translateClass(translation, uses);
  return all;
}

function translateClass(translation: Translation, uses: Use[]): void {
  const { store } = translation;
  const members = uses.filter(({ property }) => property !== `${RDF}type`);
  const counted = new Set(members.filter(({ shape }) => store.has(shape, `${SH}maxCount`)).map((use) => use.property));
  const own = groupBy(
    members.filter((use) => !isCoreUse(translation, use)),
    ({ source }) => source,
  );
  for (const use of members) {
    const terms = unique(own.get(use.source)?.map(({ property }) => property) ?? []);
    if (isCoreUse(translation, use) && terms.length > 0) translateCoreUse(translation, use, terms);
    else translateUse(translation, use, counted.has(use.property) ? undefined : openContainer(translation, use));
    describeProperty(translation, use);
  }
}

/** Whether a shape of a class that bindings extend speaks of a term that every protocol shares. */
function isCoreUse(translation: Translation, use: Use): boolean {
  const isShared = translation.reader.vocabularies.of(use.property)?.unprefixed === true;
  return isShared && translation.places.bindable.includes(use.class);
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

/** `sh:xone` and `sh:or` over shapes that each require one term. */
function translateAlternatives(translation: Translation, shape: string, iri: string): void {
  const { store, draft, reader } = translation;
  for (const statement of store.peek(shape, `${SH}xone`, `${SH}or`)) {
    const paths = reader.store.list(statement).map(({ object }) => {
      const [inner, ...more] = store.peek(object.value, `${SH}property`);
      const said = store
        .about(inner?.object.value ?? object.value)
        .filter(({ predicate }) => predicate !== `${RDF}type`);
      const requires = said.length === 2 && said.some((s) => s.predicate === `${SH}minCount` && s.object.value === "1");
      return requires && more.length === 0
        ? said.find((s) => s.predicate === `${SH}path` && s.object.kind === "iri")
        : undefined;
    });
    if (paths.length < 2 || paths.includes(undefined)) continue;
    store.consume(statement);
    const terms = paths.flatMap((path) => (path && translation.resolve(path, "property", iri)) ?? []);
    const origin = { at: statement.predicateAt, source: translation.sourceOf(terms[0] ?? "") ?? statement.source };
    const condition =
      statement.predicate === `${SH}xone`
        ? draft.node(origin, [`${WOTC}exactlyOne`, draft.list(origin, terms)])
        : draft.node(origin, [`${WOTC}requires`, presenceTest(translation, origin, terms)]);
    draft.say(iri, origin, [`${WOTC}condition`, condition]);
  }
}

/** What a node shape says for people is said of its class. Its label names the shape, and only fills a gap. */
function describeClass({ store, draft }: Translation, shape: string, iri: string): void {
  if (shape === iri) return;
  const isLabelled = store.peek(iri, ...LABELS).length > 0;
  for (const statement of store.about(shape)) {
    const { predicate } = statement;
    const isForPeople = !predicate.startsWith(SH) && predicate !== `${RDF}type`;
    if (isForPeople && !(isLabelled && LABELS.includes(predicate))) draft.repeat(iri, predicate, statement);
    if (predicate === `${SH}description`) draft.repeat(iri, `${RDFS}comment`, statement);
  }
}

/** A term that only shapes define gets its domain, label and description from them. */
function describeProperty({ store, draft, reader }: Translation, use: Use): void {
  if (reader.entities.kindOf(use.property)) return;
  draft.say(use.property, use, [`${RDFS}domain`, use.class]);
  if (reader.subjectsOf(use.property, `${SH}path`)[0] !== use.shape) return;
  draft.repeat(use.property, `${RDFS}label`, store.peek(use.shape, `${SH}name`, ...LABELS)[0]);
  draft.repeat(use.property, `${RDFS}comment`, store.peek(use.shape, `${SH}description`, ...DESCRIPTIONS)[0]);
}
