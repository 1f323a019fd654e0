import { groupBy } from "../../base/collections.js";
import type { Json, JsonObject } from "../../base/json/json.js";
import { localName, RDF, UNLISTED, XSD } from "../../base/rdf/namespaces.js";
import { classesOf, ModelIndex } from "../model/model-index.js";
import type { Member, Model, ValueType, Vocabulary } from "../model/model.js";

/** What a scope inherits from those around it. */
interface Scope {
  /** Each term's definition, as JSON text. */
  terms: Map<string, string>;
  /** The terms that give their value a structure, and would misread an unknown member of the same name. */
  structural: Set<string>;
  vocab?: string;
  /** The classes of this scope and those around it. */
  path: string[];
  /** The vocabulary whose own context this is. */
  extension?: string;
}

/**
 * The JSON-LD 1.1 context. One name means different things in different classes (`type`, `properties`, `oneOf`), so
 * each term that holds objects has a scoped context with what differs there. Definitions spell out their IRIs, so
 * that a document may bind any prefix as it likes.
 */
export function emitContext(model: Model): JsonObject {
  const index = ModelIndex.of(model);
  const reachable = new Set(index.reachable());
  const others = model.classes.filter((definition) => !reachable.has(definition)).flatMap(({ members }) => members);
  const members = [...(model.root ? index.family(model.root) : []), ...others].filter((member) =>
    isDefinedIn(index, member),
  );
  const used = new Set(
    [...model.classes.flatMap((c) => c.members), ...index.tags].map(({ name }) => name.split(":")[0]),
  );
  const prefixes = Object.entries(model.prefixes).filter(
    ([prefix]) => used.has(prefix) && !members.some((m) => m.name === prefix),
  );
  const scope: Scope = { terms: new Map(), structural: new Set(), path: model.root ? [model.root] : [] };
  const context: JsonObject = { "@version": 1.1 };
  for (const [prefix, namespace] of [...Object.entries(model.builtInPrefixes), ...prefixes]) {
    context[prefix] = prefixDefinition(namespace);
  }
  return { "@context": { ...context, ...defineScope(index, members, scope, undefined) } };
}

/** The context that documents name beside the generated one, to get a vocabulary's prefix and any terms without one. */
export function emitOwnContext(model: Model, { vocabulary, namespace, ownContext }: Vocabulary): JsonObject {
  const context: JsonObject = { "@version": 1.1, [vocabulary]: prefixDefinition(namespace) };
  if (!ownContext) return { "@context": context };
  const index = ModelIndex.of(model);
  const isOwn = (each: { vocabulary: string }): boolean => each.vocabulary === vocabulary;
  const all = model.classes.flatMap(({ members }) => members);
  const held = new Set(all.flatMap(classesOf));
  const members = all.filter((member) => isOwn(member) && (member.needsContext ?? !held.has(member.owner)));
  const types = [...model.classes, ...index.tags].filter(isOwn).map(({ iri }) => [localName(iri), { "@id": iri }]);
  const scope: Scope = { terms: new Map(), structural: new Set(), path: [], extension: vocabulary };
  return { "@context": { ...context, ...Object.fromEntries(types), ...defineScope(index, members, scope, undefined) } };
}

/** A context with the vocabulary's prefix and all its terms, which needs no other of ours beside it. */
export function emitBindingContext(model: Model, own: Vocabulary): JsonObject {
  const { vocabulary, namespace, ownContext } = own;
  if (ownContext) return emitOwnContext(model, own);
  const index = ModelIndex.of(model);
  const context: JsonObject = { "@version": 1.1, [vocabulary]: prefixDefinition(namespace) };
  for (const member of model.classes.flatMap(({ members }) => members)) {
    if (member.vocabulary !== vocabulary || member.predicate.startsWith("@") || member.name.startsWith("@")) continue;
    if (member.keyProperty) context[keyTerm(member)] ??= { "@id": member.keyProperty, "@language": null };
    context[member.name] ??= { "@id": member.predicate, ...termDefinition(index, member) };
  }
  return { "@context": context };
}

function prefixDefinition(namespace: string): Json {
  return /[:/?#[\]@]$/.test(namespace) ? namespace : { "@id": namespace, "@prefix": true };
}

/** Whether a member belongs in the generated context, or else in that of the given extension. */
function isDefinedIn(index: ModelIndex, member: Member, extension?: string): boolean {
  const { prefixOnly, ownContext } = index.vocabulary(member.vocabulary) ?? {};
  return ownContext ? member.vocabulary === extension : !prefixOnly;
}

/** The definitions of a scope that differ from those around it. `entry` is the term that leads into it. */
function defineScope(index: ModelIndex, given: Member[], outer: Scope, entry: Member | undefined): JsonObject {
  const members = withHoisted(index, given).filter((member) => isDefinedIn(index, member, outer.extension));
  // An extension leaves unknown members where the generated context puts them.
  const vocab = outer.extension
    ? undefined
    : (index.vocabulary(defaultVocabulary(members) ?? "")?.namespace ?? outer.vocab);
  const scope: Scope = { ...outer, terms: new Map(outer.terms), structural: new Set(), vocab };
  const context = new Map<string, Json>(vocab && vocab !== outer.vocab ? [["@vocab", vocab]] : []);
  const define = (name: string, definition: Json, always = false): void => {
    if (always || scope.terms.get(name) !== JSON.stringify(definition)) context.set(name, definition);
    scope.terms.set(name, JSON.stringify(definition));
  };
  const isMember = (name: string): boolean => members.some((member) => member.name === name);

  // A processor looks the entry's term up again inside its own scope, so that one has to stay as it is.
  for (const name of outer.structural) {
    if (name === entry?.name) scope.structural.add(name);
    else if (!isMember(name) && !outer.extension) define(name, (vocab ?? UNLISTED) + name);
  }
  // An unknown member must not pass for the key of the entry that it stands in.
  const key = localName(entry?.keyProperty ?? "");
  if (entry?.keyProperty === vocab + key && !isMember(key)) define(key, UNLISTED + key);

  for (const member of members) {
    if (member.keyProperty) define(keyTerm(member), { "@id": member.keyProperty, "@language": null });
    // A nested context holds only what differs from its surroundings, so it is not valid in other surroundings.
    define(member.name, termDefinition(index, member), isScoped(index, member));
    if (isStructural(member)) scope.structural.add(member.name);
  }
  for (const member of members.filter((each) => isScoped(index, each))) {
    const classes = classesOf(member);
    // jsonld.js would apply the context of a term that is named like the entry to the entry's own objects too.
    if (member.name === entry?.name || classes.every((iri) => outer.path.includes(iri))) continue;
    const inner = { ...scope, path: [...outer.path, ...classes] };
    const nested = defineScope(
      index,
      classes.flatMap((iri) => index.family(iri)),
      inner,
      member,
    );
    context.set(member.name, { ...termDefinition(index, member), "@context": nested });
  }
  return Object.fromEntries(context);
}

/**
 * The term for a map's keys. Where a map holds another of the same name, processors differ on whose `@index` they
 * read, but all expand it in the outer scope. So both say the same, and the term's definition makes the difference.
 */
function keyTerm({ name }: Member): string {
  return `${name.replace(/\W/g, "_")}Key`;
}

/** A prefixed term means the same everywhere, so a class that has no others needs no scope of its own. */
function isScoped(index: ModelIndex, member: Member): boolean {
  return classesOf(member).some((iri) => index.family(iri).some(({ name }) => !/[:@]/.test(name)));
}

function withHoisted(index: ModelIndex, members: Member[]): Member[] {
  const byName = new Map<string, Member>();
  const add = (member: Member): void => {
    if (!member.name.startsWith("@") && !byName.has(member.name)) byName.set(member.name, member);
  };
  members.forEach(add);
  for (const member of byName.values()) {
    if (!isScoped(index, member)) for (const iri of classesOf(member)) index.family(iri).forEach(add);
  }
  return [...byName.values()];
}

/** Unknown plain members fall into the vocabulary that most of the known ones have. */
export function defaultVocabulary(members: readonly Member[]): string | undefined {
  const groups = [
    ...groupBy(
      members.filter(({ name, needsContext }) => !name.includes(":") && !needsContext),
      (member) => member.vocabulary,
    ),
  ];
  return groups.sort((a, b) => b[1].length - a[1].length)[0]?.[0];
}

function isStructural(member: Member): boolean {
  const { name, predicate } = member;
  return (
    !name.includes(":") && (predicate.startsWith("@") || predicate === `${RDF}type` || classesOf(member).length > 0)
  );
}

function termDefinition(index: ModelIndex, member: Member): JsonObject {
  const { name, predicate, container, types } = member;
  // A prefixed name takes its IRI from the prefix. Stating another would be an error where a document rebinds it.
  const definition: JsonObject = name.includes(":") ? {} : { "@id": predicate };
  if (predicate.startsWith("@")) return definition;
  if (container === "languageMap") return { ...definition, "@container": "@language" };
  if (types.some(({ kind }) => kind === "json")) return { ...definition, "@type": "@json" };
  if (member.keyProperty) return { ...definition, "@container": "@index", "@index": keyTerm(member) };
  if (container === "map") definition["@container"] = "@index";
  if (container === "array") definition["@container"] = member.isOrdered ? "@list" : "@set";

  const named = types.flatMap((type) => (type.kind === "named" ? type.values : []));
  if (named.length > 0) {
    const values = named.map(({ name: value, iri }): [string, string] => {
      const [prefix = "", suffix] = value.split(":");
      return suffix === undefined ? [value, iri] : [prefix, iri.slice(0, -suffix.length)];
    });
    const known = values.filter(
      ([value]) => !Object.hasOwn(index.model.builtInPrefixes, value) && !index.vocabulary(value),
    );
    const plain = values.filter(([value]) => named.some((each) => each.name === value));
    return {
      ...definition,
      "@type": "@vocab",
      "@context": { "@vocab": UNLISTED, ...Object.fromEntries([...known, ...plain]) },
    };
  }
  const datatype = coercedDatatype(types);
  if (datatype) return { ...definition, "@type": datatype };
  const isText = types.some((type) => type.kind === "literal" && type.datatype === `${RDF}langString`);
  const isString = types.some((type) => type.kind === "literal" && type.json === "string");
  return isString && !isText ? { ...definition, "@language": null } : definition;
}

/**
 * The datatype that the context gives a term's strings. Plain strings and numbers keep the one that JSON-LD gives them,
 * since a coercion would disguise a value of the wrong JSON type.
 */
export function coercedDatatype(types: readonly ValueType[]): string | undefined {
  const [type] = types;
  if (types.length !== 1 || type?.kind !== "literal" || type.json !== "string") return undefined;
  return type.datatype === `${XSD}string` || !type.datatype.startsWith(XSD) ? undefined : type.datatype;
}
