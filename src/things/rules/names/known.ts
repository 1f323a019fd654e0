import { cached, groupBy } from "../../../base/collections.js";
import { localName } from "../../../base/rdf/namespaces.js";
import type { ModelIndex } from "../../../compiler/model/model-index.js";
import type { Member } from "../../../compiler/model/model.js";

/** The names that a model has, for telling a typo from an extension. */
export interface KnownNames {
  /** The members of all classes, by JSON name. */
  members: Map<string, Member[]>;
  /** Every `prefix:name` that a vocabulary defines, by prefix. */
  prefixed: Map<string, Set<string>>;
}

const cache = new WeakMap<ModelIndex, KnownNames>();

export function knownNames(index: ModelIndex): KnownNames {
  return cached(cache, index, () => collect(index));
}

function collect(index: ModelIndex): KnownNames {
  const { vocabularies, classes, properties, individuals, datatypes } = index.model;
  // An extension's names are everyday words wherever its context does not define them.
  const members = index
    .reachable()
    .flatMap((definition) => definition.members)
    .filter(({ vocabulary }) => !index.vocabulary(vocabulary)?.ownContext);
  const things = [...classes, ...properties, ...individuals, ...datatypes];
  const spelt = [
    ...classes.flatMap((c) => c.members.map(({ name }) => name)),
    ...classes.map((c) => c.selectedBy?.value ?? ""),
    ...index.tags.map(({ name }) => name),
  ];
  const prefixed = vocabularies.map(({ vocabulary: prefix, namespace, otherTerms }): [string, Set<string>] => {
    const locals = [
      ...things.filter(({ iri }) => iri.startsWith(namespace)).map(({ iri }) => localName(iri)),
      ...otherTerms,
      ...classes
        .flatMap((c) => c.members)
        .filter(
          (member) => member.vocabulary === prefix && !/[:@]/.test(member.name) && index.vocabulary(prefix)?.ownContext,
        )
        .map(({ name }) => name),
    ];
    return [
      prefix,
      new Set([
        ...locals.map((local) => `${prefix}:${local}`),
        ...spelt.filter((name) => name.startsWith(`${prefix}:`)),
      ]),
    ];
  });
  return { members: groupBy(members, ({ name }) => name), prefixed: new Map(prefixed) };
}

/** The classes in which a member stands, for a message. */
export function ownersOf(index: ModelIndex, members: readonly Member[]): string[] {
  return [...new Set(members.filter(({ origin }) => origin === "own").map(({ owner }) => index.classOf(owner).name))];
}
