/** What changed in the named things of a model, apart from the terms and conditions of its classes. */
import { localName, shortIri } from "../../base/rdf/namespaces.js";
import { listOf } from "../../base/text/wording.js";
import type { ClassDef, Described, IndividualDef, Model } from "../model/model.js";
import { compareSince, differ, effect, located, pair, type Change, type Effect } from "./change.js";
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

export function compareThings(versions: Versions): Change[] {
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
  const terms = new Map(
    [old, now].flatMap(({ classes }) =>
      classes.flatMap(({ members }) => members.map(({ property, name }) => [property, name] as const)),
    ),
  );
  const properties = byIri(old.properties, now.properties);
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
    ...compareAll("value", byIri(old.individuals, now.individuals), ({ name }) => name, compareIndividual),
    ...compareAll("datatype", byIri(old.datatypes, now.datatypes), short, (a, b) =>
      differ(a.type, b.type) ? effect("Its definition changed.") : [],
    ),
    ...compareAll(
      "property",
      properties.filter((both) => !isTerm(both)),
      short,
      compareIris,
    ),
    ...properties
      .filter(isTerm)
      .flatMap(([was, is]) =>
        was && is ? located("changed", terms.get(is.iri) ?? short(is), is.at, compareNotes(was, is)) : [],
      ),
  ];
}

function compareAll<T extends Described>(
  noun: string,
  pairs: [T | undefined, T | undefined][],
  nameOf: (thing: T) => string,
  compare: (old: T, now: T) => Effect[],
): Change[] {
  return pairs.flatMap(([was, is]) => {
    if (!was) return is ? located("added", nameOf(is), is.at, effect(`A new ${noun}.`)) : [];
    if (!is) return located("removed", nameOf(was), was.at, effect(`The ${noun} is gone.`, false, noun !== "datatype"));
    const effects = [
      compare(was, is),
      was.deprecated === is.deprecated ? [] : effect(is.deprecated ? "Is now deprecated." : "Is no longer deprecated."),
      was.description === is.description ? [] : effect("The description changed."),
      compareSince(was, is),
      compareNotes(was, is),
    ];
    return located("changed", nameOf(is), is.at, effects.flat());
  });
}

function compareNotes(old: Described, now: Described): Effect[] {
  const notes = ({ annotations }: Described): string[] =>
    annotations.map(({ property, value }) => `${property} ${value}`).sort();
  return [
    old.label === now.label ? [] : effect("The label changed."),
    differ(notes(old), notes(now)) ? effect("The annotations changed.") : [],
  ].flat();
}

function compareIris(old: Described, now: Described): Effect[] {
  return old.iri === now.iri ? [] : effect(`Its IRI is <${now.iri}>, and was <${old.iri}>.`, false, true);
}

function compareClass({ before, after, successors }: Versions, old: ClassDef, now: ClassDef): Effect[] {
  const kept = old.parents.map((parent) => successors.get(parent));
  const lost = old.parents
    .filter((_, place) => !after.isA(now.iri, kept[place] ?? ""))
    .map((iri) => before.classOf(iri).name);
  const gained = now.parents.filter((parent) => !kept.includes(parent)).map((iri) => after.classOf(iri).name);
  const [wasRoot, isRoot] = [before.model.root === old.iri, after.model.root === now.iri];
  return [
    compareIris(old, now),
    old.name === now.name ? [] : effect(`Was named ${old.name}.`, false, true),
    lost.length > 0 ? effect(`Is no longer a subclass of ${listOf(lost, "or")}.`, false, true) : [],
    gained.length > 0 ? effect(`Is now a subclass of ${listOf(gained, "and")}.`) : [],
    wasRoot === isRoot ? [] : effect(`Is ${isRoot ? "now" : "no longer"} the root of documents.`, isRoot, true),
    differ(old.examples, now.examples) ? effect("The examples changed.") : [],
  ].flat();
}

/** A value's place on a list is reported with the terms that have that list. */
function compareIndividual(old: IndividualDef, now: IndividualDef): Effect[] {
  const isStricter = (a: IndividualDef["tag"], b: IndividualDef["tag"]): boolean =>
    a !== undefined && (!b || (a.only ?? b.only) !== b.only || b.classes.some((iri) => !a.classes.includes(iri)));
  return [
    compareIris(old, now),
    old.name === now.name ? [] : effect(`Was named "${old.name}".`, false, true),
    differ(old.tag, now.tag)
      ? effect(
          "Where it may stand in @type, or what it does there, changed.",
          isStricter(now.tag, old.tag),
          isStricter(old.tag, now.tag),
        )
      : [],
  ].flat();
}
