import { groupBy, unique } from "../../../base/collections.js";
import { findingAt } from "../../../base/findings/finding.js";
import { localName, OWL, RDF, RDFS, SH, WOTC } from "../../../base/rdf/namespaces.js";
import { countOf, quote } from "../../../base/text/wording.js";
import { standardType } from "../../model/xsd-types.js";
import { hasTerms } from "../members/value-lists.js";
import { isAnnotation } from "../statements/entities.js";
import { isJsonName } from "../statements/reader.js";
import { isWellKnown, namespaceOf } from "../statements/standard-terms.js";
import { literal } from "./draft-statements.js";
import { translateExtensionContexts } from "./extension-contexts.js";
import type { Use } from "./shapes/property-shapes.js";
import type { Naming, Translation } from "./translation.js";

/** Translates the terms of contexts into the names and containers of what they stand for. */
export function translateNames(translation: Translation, uses: readonly Use[]): void {
  const { draft, store } = translation;
  const byProperty = groupBy(uses, ({ property }) => property);
  const shaped = new Set(uses.map(({ property }) => namespaceOf(property)));
  const terms = translation.namings.filter(({ target }) => !target.startsWith("@"));
  reportUndefined(translation, terms);

  const listed = listValueClasses(translation, terms);
  const defined = terms.filter(({ target }) => translation.kindOf(target));
  const extensions = translateExtensionContexts(translation, defined);
  for (const [iri, namings] of groupBy(defined, ({ target }) => target)) {
    const [naming = namings[0], synonym] = unique(
      namings.filter(({ name }) => !name.includes(":")),
      ({ name }) => name,
    );
    if (!naming) continue;
    if (synonym)
      store.ignored(
        synonym.at,
        `${store.short(iri)} is called ${quote(naming.name)} already, so this name is ignored.`,
      );
    translateName(translation, naming, listed);
    if (translation.kindOf(iri) !== "property") continue;
    const stated = store.peek(iri, `${WOTC}container`).at(-1)?.object.value ?? `${WOTC}array`;
    if (naming.containers.includes("@list") && stated === `${WOTC}array` && !store.has(iri, `${WOTC}ordered`))
      draft.say(iri, naming, [`${WOTC}ordered`, literal(true)]);
    if (naming.containers.includes("@graph"))
      store.ignored(naming.at, `The values of ${quote(naming.name)} are not put in graphs of their own.`);
    if (store.has(iri, `${WOTC}container`)) continue;
    if (isAnnotation(store, iri) && !byProperty.has(iri)) continue;
    // A file with annotations means the defaults that it leaves alone, so only a stated container adds to it.
    if (translation.isAnnotated(iri) && naming.containers.length === 0) continue;
    translateValues(translation, naming, byProperty.get(iri) ?? []);
    const isBinding = !naming.isCore && !extensions.has(translation.headerOf(iri) ?? "");
    if (isBinding && !shaped.has(namespaceOf(iri))) placeOnForms(translation, naming);
  }

  const plain = defined.filter(({ isCore, name }) => isCore && !name.includes(":"));
  for (const naming of unique(plain, ({ target }) => translation.headerOf(target))) {
    const header = translation.headerOf(naming.target);
    if (header && !store.has(header, `${WOTC}unprefixed`))
      draft.say(header, naming, [`${WOTC}unprefixed`, literal(true)]);
  }
  for (const naming of unique(defined, ({ index }) => index)) {
    const key = naming.index ?? "";
    const isMember = byProperty.has(key) || translation.isAnnotated(key);
    if (translation.kindOf(key) === "property" && !isMember) draft.say(key, naming, [`${WOTC}rdfOnly`, literal(true)]);
  }
}

/** Makes a closed list of each class whose subclasses stand as values. Returns those subclasses. */
function listValueClasses(translation: Translation, terms: readonly Naming[]): string[] {
  const { draft } = translation;
  const ranges = terms.flatMap((naming) => translation.rangesOf(naming.target).map((iri) => ({ iri, naming })));
  return unique(ranges, ({ iri }) => iri).flatMap(({ iri, naming }) => {
    const values = translation.valueClassesOf(iri);
    if (values.length > 0) draft.say(iri, naming, [`${OWL}oneOf`, draft.list(naming, values)]);
    return values;
  });
}

function translateName(translation: Translation, naming: Naming, listed: readonly string[]): void {
  const { store, draft, reader } = translation;
  const { name, target, at } = naming;
  const isValue =
    translation.kindOf(target) === "individual" ||
    listed.includes(target) ||
    reader.subjectsOf(target, `${RDF}first`).length > 0;
  if (name.includes(":") || !(isValue || translation.kindOf(target) === "property")) return;
  const stated = store.peek(target, `${WOTC}jsonName`).at(-1)?.object.value;
  if (stated !== undefined && stated !== name) {
    const message = `The context calls ${store.short(target)} ${quote(name)}, and the ontology ${quote(stated)}. The ontology is followed.`;
    store.report(at, "warning", "ontology-drift", message);
  } else if (!isJsonName(name)) store.ignored(at, `${quote(name)} can't be the name of a term, and is ignored.`);
  else if (stated === undefined && name !== localName(target))
    draft.say(target, naming, [`${WOTC}jsonName`, literal(name)]);
}

function translateValues(translation: Translation, naming: Naming, uses: readonly Use[]): void {
  const { store, draft, reader, hierarchy } = translation;
  const { target, type, containers, index } = naming;
  const say = (predicate: string, object: string | undefined): void => draft.say(target, naming, [predicate, object]);
  const ranges = translation.rangesOf(target);
  const classes = ranges.filter((iri) => translation.kindOf(iri) === "class" && !translation.isList(iri));
  const isBare = (iri: string): boolean =>
    classes.includes(iri) && ![iri, ...hierarchy.ancestorsOf(iri)].some((each) => hasTerms(reader, each));
  const shapesSay = (...names: string[]): boolean =>
    uses.some(({ shape }) => store.peek(shape, ...names.map((name) => SH + name)).length > 0);
  const holdsObjects =
    uses.length > 0
      ? uses.every(({ shape }) => classes.length > 0 || store.has(shape, `${SH}node`) || store.has(shape, `${SH}class`))
      : classes.length > 0;

  const isUntyped = ranges.every(isBare) && !shapesSay("datatype", "or", "xone", "in", "node", "class");
  const coerced = isUntyped && type && standardType(type) ? type : undefined;
  if (type === "@json" || coerced) say(`${RDFS}range`, coerced ?? `${RDF}JSON`);

  if (containers.includes("@language")) {
    say(`${WOTC}container`, `${WOTC}languageMap`);
    if (ranges.length === 0 && uses.length === 0) say(`${RDFS}range`, `${RDF}langString`);
  } else if (containers.some((container) => ["@index", "@id", "@type"].includes(container))) {
    if (holdsObjects && !coerced) {
      say(`${WOTC}container`, `${WOTC}map`);
      say(`${WOTC}keyProperty`, index);
    } else if (
      containers.includes("@index") &&
      (coerced || (ranges.length > 0 && ranges.every((iri) => standardType(iri))))
    ) {
      say(`${WOTC}container`, `${WOTC}map`);
    } else {
      say(`${RDFS}range`, `${RDF}JSON`);
      store.ignored(
        naming.at,
        `${quote(naming.name)} is a map, and no source gives its entries a class, so any value is taken.`,
      );
    }
  } else if (containers.includes("@set") || containers.includes("@list")) say(`${WOTC}container`, `${WOTC}array`);
  else if (uses.length === 0 && (coerced || holdsObjects) && !translation.isCounted(target)) {
    say(`${WOTC}container`, `${WOTC}oneOrArray`);
  }
}

/** A binding's ontology may describe protocol messages. A term that its context names is meant for documents. */
function placeOnForms(translation: Translation, naming: Naming): void {
  const { places, draft } = translation;
  const domains = places.domainsOf(naming.target);
  if (domains.length === 0 || domains.some((iri) => places.hasPlace(iri))) return;
  for (const iri of places.bindable) draft.say(naming.target, naming, [`${RDFS}domain`, iri]);
}

/** Scoped contexts repeat their definitions, and each fault is reported for the first only. */
function reportUndefined(translation: Translation, terms: readonly Naming[]): void {
  const { store, reader } = translation;
  const { classes, properties, individuals } = reader.entities;
  const report = ({ at, pointer }: Naming, rule: string, message: string): void =>
    store.add({ ...findingAt(at, "warning", rule, message), pointer });
  const named = new Set(terms.map(({ target }) => target));
  const lacking = terms.filter(({ target }) => !translation.kindOf(target) && !isWellKnown(target));
  const distinct = unique(lacking, ({ source, name, target }) => `${source} ${name} ${target}`);
  for (const [namespace, namings] of groupBy(distinct, ({ target }) => namespaceOf(target))) {
    const vocabulary = reader.vocabularies.byNamespace(namespace);
    for (const naming of vocabulary ? namings : []) {
      const { name, target } = naming;
      if (vocabulary?.otherTerms.includes(localName(target))) continue;
      const kin = [...individuals, ...properties, ...classes].filter(
        (iri) => iri.startsWith(namespace) && !named.has(iri),
      );
      const message = `${quote(name)} stands for ${store.short(target)}, which the ontology does not define.`;
      report(naming, "ontology-undefined-term", message + store.suggest(target, kin));
    }
    const message = `No ontology among the files defines <${namespace}>, so ${countOf(namings.length, "name")} for it had no effect.`;
    if (!vocabulary && namings[0]) report(namings[0], "ontology-ignored", message);
  }
}
