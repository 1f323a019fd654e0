import { cached } from "../../../base/collections.js";
import { fitsFacets } from "../../../compiler/model/literal-facets.js";
import { classesOf, isDiscriminator } from "../../../compiler/model/model-index.js";
import type { Member, Model } from "../../../compiler/model/model.js";
import { LANG_STRING } from "../../jsonld/graph.js";
import { ADDED, iriProperties, itemProperties } from "../added-terms.js";

/** What a context does not say of the predicates, and the way back to JSON needs. */
export interface Hints {
  /** The predicates that only `expand` states, and that give no member. */
  added: Set<string>;
  /** The JSON names of all members, each with its rank in an object. */
  names: Map<string, number>;
  /** Predicates whose member is an array even with one value. */
  arrays: Set<string>;
  /** Predicates whose values have no order, and may be one or an array. */
  sets: Set<string>;
  /** Predicates that hold map keys, or that refer to them. */
  keys: Set<string>;
  /** For the predicate of a root's map, those of the members that name its entries. */
  referrers: Map<string, string[]>;
  /** For a predicate whose values can only be names in JSON, the root's map that defines them. */
  referred: Map<string, Member>;
  /** The namespaces whose terms JSON writes without a prefix. */
  namespaces: string[];
  /** For each predicate, a member that has it. */
  members: Map<string, Member>;
  /** The predicates of all members. */
  known: Set<string>;
  /** Predicates whose values are strings in JSON. */
  strings: Set<string>;
  /** Predicates whose one value is in the document's language. */
  texts: string[];
  /** The discriminators that take an extension's values. */
  extensible: Set<string>;
  /** The types that make a node a document's root, and the predicates that only a root has to have. */
  rootTypes: string[];
  rootPredicates: string[];
  isLanguageTag(tag: string): boolean;
}

const known = new WeakMap<Model, Hints>();

export function hintsOf(model: Model): Hints {
  return cached(known, model, () => collect(model));
}

function collect(model: Model): Hints {
  const { classes, individuals, vocabularies, root = "" } = model;
  // What the context does not define comes back as any extension's terms do, whichever release wrote the triples.
  const undefinedIn = new Set(vocabularies.filter(({ prefixOnly }) => prefixOnly).map(({ vocabulary }) => vocabulary));
  const members = classes
    .flatMap((definition) => definition.members)
    .filter(({ vocabulary }) => !undefinedIn.has(vocabulary));
  const predicates = (test: (member: Member) => boolean): Set<string> =>
    new Set(members.filter(test).map(({ predicate }) => predicate));
  const isScalar = ({ types }: Member): boolean => types.some(({ kind }) => kind === "literal" || kind === "named");
  // What says what an object is comes first, and what holds further objects last.
  const weight = (member: Member): number =>
    member.name.startsWith("@") ? 0 : isDiscriminator(member) ? 1 : classesOf(member).length > 0 ? 3 : 2;
  const ordered = [...members].sort((a, b) => weight(a) - weight(b));
  const tag = members.find(({ container }) => container === "languageMap")?.keyType;
  return {
    added: new Set([...ADDED, ...iriProperties(model).values(), ...itemProperties(model).values()]),
    namespaces: vocabularies.filter(({ unprefixed }) => unprefixed).map(({ namespace }) => namespace),
    referred: new Map(
      members.flatMap(({ predicate, refersTo }) => {
        const map = members.find(({ owner, name }) => owner === root && name === refersTo);
        const takesObjects = members.some((each) => each.predicate === predicate && classesOf(each).length > 0);
        return map && !takesObjects ? [[predicate, map] as const] : [];
      }),
    ),
    names: new Map([...new Set(ordered.map(({ name }) => name))].map((name, rank) => [name, rank])),
    arrays: predicates(({ container }) => container === "array"),
    sets: predicates(
      (member) => isScalar(member) && (member.container === "array" || member.container === "oneOrArray"),
    ),
    keys: new Set([
      ...predicates(({ refersTo }) => refersTo !== undefined),
      ...members.flatMap(({ keyProperty }) => keyProperty ?? []),
    ]),
    referrers: new Map(
      members
        .filter(({ owner, container }) => owner === root && container === "map")
        .map(({ name, predicate }) => [predicate, [...predicates(({ refersTo }) => refersTo === name)]]),
    ),
    members: new Map(members.map((member) => [member.predicate, member])),
    known: predicates(() => true),
    strings: predicates(({ types }) => types.every((type) => type.kind === "literal" && type.json === "string")),
    texts: [
      ...predicates(
        ({ types, container }) =>
          container === "single" && types.some((type) => type.kind === "literal" && type.datatype === LANG_STRING),
      ),
    ],
    extensible: new Set(
      members
        .filter(
          (member) => isDiscriminator(member) && member.types.some((type) => type.kind === "named" && type.extensible),
        )
        .map(({ name }) => name),
    ),
    rootTypes: [root, ...individuals.filter((individual) => individual.tag?.marksModel).map(({ iri }) => iri)],
    rootPredicates: [
      ...predicates(
        ({ owner, container, minItems }) => owner === root && container === "map" && minItems !== undefined,
      ),
    ],
    isLanguageTag: (text) =>
      /^[a-z]{1,8}(-[a-z0-9]{1,8}){0,30}$/i.test(text) && (!tag || fitsFacets(canonicalTag(text), tag)),
  };
}

/** A language tag in its usual case, as in `zh-Hant-HK`. RDF keeps only lower case. */
export function canonicalTag(tag: string): string {
  if (!tag.includes("-")) return tag.toLowerCase();
  const subtags = tag.toLowerCase().split("-");
  const singleton = subtags.findIndex((subtag) => subtag.length === 1);
  return subtags
    .map((subtag, index) => {
      if (index === 0 || (singleton >= 0 && index > singleton)) return subtag;
      return subtag.length === 2
        ? subtag.toUpperCase()
        : /^[a-z]{4}$/.test(subtag)
          ? subtag.charAt(0).toUpperCase() + subtag.slice(1)
          : subtag;
    })
    .join("-");
}
