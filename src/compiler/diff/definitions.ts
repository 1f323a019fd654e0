/** What changed in the named things of a model, apart from the terms and conditions of its classes. */
import { groupBy, unique } from "../../base/collections.js";
import { localName, shortIri } from "../../base/rdf/namespaces.js";
import { listOf, quote } from "../../base/text/wording.js";
import type {
  Annotation,
  ClassDef,
  Described,
  IndividualDef,
  Member,
  Model,
  Passage,
  PropertyDef,
} from "../model/model.js";
import { compareIris, compareSince, differ, effect, located, pair, type FoundChange, type Effect } from "./change.js";
import { compareTexts, descriptionOf } from "./sentences.js";
import type { Versions } from "./values.js";
import { compareVocabulary } from "./vocabularies.js";

export function pairClasses(old: Model, now: Model): [ClassDef | undefined, ClassDef | undefined][] {
  return pair(
    old.classes,
    now.classes,
    ({ iri }) => iri,
    ({ name }) => name,
  );
}

export function compareThings(versions: Versions): FoundChange[] {
  const [old, now] = [versions.before.model, versions.after.model];
  const short = ({ iri }: Described): string => shortIri(iri, { ...old.prefixes, ...now.prefixes });
  const byIri = <T extends Described>(a: T[], b: T[]): [T | undefined, T | undefined][] =>
    pair(
      a,
      b,
      ({ iri }) => iri,
      ({ vocabulary, iri }) => `${vocabulary} ${localName(iri)}`,
    );
  // A property that is a term of some class is reported there, under its JSON name.
  const members = [old, now].flatMap(({ classes }) => classes.flatMap((definition) => definition.members));
  const terms = groupBy<string, Member>(members, ({ property }) => property);
  // Ontology editors declare the annotations that a file uses, which are no part of its vocabulary.
  const own = ({ properties: all, vocabularies }: Model): PropertyDef[] =>
    all.filter(
      ({ kind, iri }) => kind !== "annotation" || vocabularies.some(({ namespace }) => iri.startsWith(namespace)),
    );
  const properties = byIri(own(old), own(now));
  // Where a shape words a term's rows, the ontology's description is a text of its own.
  const compareTerm = (was: PropertyDef, is: PropertyDef): Effect[] => {
    const isShown = (each: PropertyDef): boolean =>
      terms.get(each.iri)?.some(({ description }) => description === each.description) ?? false;
    const texts = isShown(was) && isShown(is) ? [] : compareOwnDescriptions(descriptionOf(was), descriptionOf(is));
    return [...texts, ...compareNotes(was, is)];
  };
  // A class that is a tag as well is told of as a class.
  const values = ({ individuals, classes }: Model): IndividualDef[] =>
    individuals.filter(({ iri, tag }) => !tag || !classes.some((definition) => definition.iri === iri));
  const isTerm = (things: (Described | undefined)[]): boolean => things.some((thing) => thing && terms.has(thing.iri));
  const vocabularies = pair(
    old.vocabularies,
    now.vocabularies,
    ({ namespace }) => namespace,
    ({ vocabulary }) => vocabulary,
  );
  return [
    ...compareAll("vocabulary", vocabularies, ({ vocabulary }) => vocabulary, compareVocabulary),
    ...compareAll(
      "class",
      pairClasses(old, now),
      ({ name }) => name,
      (a, b) => compareClass(versions, a, b),
    ),
    ...compareAll("value", byIri(values(old), values(now)), ({ name }) => name, compareIndividual),
    ...compareAll("datatype", byIri(old.datatypes, now.datatypes), short, (a, b) => [
      ...(differ(a.type, b.type) ? effect("Its definition changed.") : []),
      ...compareSections(a, b),
    ]),
    ...compareAll(
      "property",
      properties.filter((both) => !isTerm(both)),
      short,
      (a, b) => compareIris(a.iri, b.iri),
    ),
    ...properties
      .filter(isTerm)
      .flatMap(([was, is]) =>
        was && is ? located("changed", terms.get(is.iri)?.at(-1)?.name ?? short(is), is.at, compareTerm(was, is)) : [],
      ),
  ];
}

function compareAll<T extends Described>(
  noun: string,
  pairs: [T | undefined, T | undefined][],
  nameOf: (thing: T) => string,
  compare: (old: T, now: T) => Effect[],
): FoundChange[] {
  return pairs.flatMap(([was, is]) => {
    if (!was) return is ? located("added", nameOf(is), is.at, effect(`A new ${noun}.`)) : [];
    if (!is) return located("removed", nameOf(was), was.at, effect(`The ${noun} is gone.`, false, noun !== "datatype"));
    const effects = [
      compare(was, is),
      was.deprecated === is.deprecated ? [] : effect(is.deprecated ? "Is now deprecated." : "Is no longer deprecated."),
      compareTexts("description", descriptionOf(was), descriptionOf(is)),
      compareSince(was, is),
      compareNotes(was, is),
    ];
    return located("changed", nameOf(is), is.at, effects.flat());
  });
}

function compareNotes(old: Described, now: Described): Effect[] {
  const properties = unique([...now.annotations, ...old.annotations].map(({ property }) => localName(property)));
  const annotations = properties.flatMap((name) => {
    const [had = [], has = []] = [old, now].map((each) =>
      each.annotations.filter(({ property }) => localName(property) === name),
    );
    const passages = (some: Annotation[]): Passage[] =>
      some
        .flatMap(({ value, place, isIri }) => (isIri ? [] : { text: value, place }))
        .sort((a, b) => (a.text < b.text ? -1 : 1));
    const iris = (some: Annotation[]): string =>
      listOf(some.flatMap(({ value, isIri }) => (isIri ? `<${value}>` : [])).sort(), "and") || "none";
    const linked =
      iris(had) === iris(has) ? [] : effect(`The annotation ${name} is ${iris(has)}, and was ${iris(had)}.`);
    const details = {
      isOfAnnotation: true,
      iris: [...had, ...has].flatMap(({ value, isIri }) => (isIri ? value : [])),
    };
    return [
      ...linked.map((each) => ({ ...each, at: has[0]?.place.at, details })),
      ...compareTexts(`annotation ${name}`, passages(had), passages(has)).map((each) => ({
        ...each,
        details: { isOfAnnotation: true },
      })),
    ];
  });
  const label = ({ label: text }: Described): string => (text === undefined ? "none" : quote(text));
  return [
    old.label === now.label ? [] : effect(`The label changed. It is ${label(now)}, and was ${label(old)}.`),
    differ(old.replacedBy, now.replacedBy)
      ? effect(`Its replacement is ${now.replacedBy?.join(" or ") ?? "none"}.`)
      : [],
    annotations,
  ].flat();
}

/** What shapes say for the sections of a specification. */
function compareSections(old: Pick<ClassDef, "sections">, now: Pick<ClassDef, "sections">): Effect[] {
  const pairs = pair(old.sections ?? [], now.sections ?? [], ({ vocabulary }) => vocabulary);
  return pairs.flatMap(([was, is]) => [
    ...compareTexts("introduction", asList(was?.introduction), asList(is?.introduction)),
    ...compareTexts("note", was?.notes ?? [], is?.notes ?? []),
  ]);
}

function asList(passage: Passage | undefined): Passage[] {
  return passage ? [passage] : [];
}

/** The description in an ontology, where a shape has another. */
function compareOwnDescriptions(old: readonly Passage[], now: readonly Passage[]): Effect[] {
  const inRows = compareTexts("description", old, now);
  return compareTexts("ontology's description", old, now).map((each, index) => ({
    ...each,
    details: { sameAs: inRows[index]?.message },
  }));
}

function compareClass({ before, after, successors }: Versions, old: ClassDef, now: ClassDef): Effect[] {
  const kept = old.parents.map((parent) => successors.get(parent));
  const lost = old.parents
    .filter((_, place) => !after.isA(now.iri, kept[place] ?? ""))
    .map((iri) => before.classOf(iri).name);
  const gained = now.parents.filter((parent) => !kept.includes(parent)).map((iri) => after.classOf(iri).name);
  const [wasRoot, isRoot] = [before.model.root === old.iri, after.model.root === now.iri];
  return [
    compareIris(old.iri, now.iri),
    old.name === now.name ? [] : effect(`Was named ${old.name}.`, false, true, { formerName: old.name }),
    lost.length > 0 ? effect(`Is no longer a subclass of ${listOf(lost, "or")}.`, false, true) : [],
    gained.length > 0 ? effect(`Is now a subclass of ${listOf(gained, "and")}.`) : [],
    wasRoot === isRoot ? [] : effect(`Is ${isRoot ? "now" : "no longer"} the root of documents.`, isRoot, true),
    differ(old.examples, now.examples) ? effect("The examples changed.") : [],
    compareSections(old, now),
    old.comment && now.comment ? compareOwnDescriptions([old.comment], [now.comment]) : [],
  ].flat();
}

/** A value's place on a list is reported with the terms that have that list. */
function compareIndividual(old: IndividualDef, now: IndividualDef): Effect[] {
  const isStricter = (a: IndividualDef["tag"], b: IndividualDef["tag"]): boolean =>
    a !== undefined && (!b || (a.only ?? b.only) !== b.only || b.classes.some((iri) => !a.classes.includes(iri)));
  return [
    compareIris(old.iri, now.iri),
    old.name === now.name ? [] : effect(`Was named "${old.name}".`, false, true, { formerName: old.name }),
    differ(old.tag, now.tag)
      ? effect(
          "Where it may stand in @type, or what it does there, changed.",
          isStricter(now.tag, old.tag),
          isStricter(old.tag, now.tag),
        )
      : [],
  ].flat();
}
