import { cached, remember, SMALL } from "../../base/collections.js";
import { asArray, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { localName } from "../../base/rdf/namespaces.js";
import type { Model, Vocabulary } from "../../compiler/model/model.js";

/** The start of a namespace that stands in for one not yet assigned, as in the drafts of bindings. */
export const STAND_IN = /^https?:\/\/(www\.)?example\.(org|com)\//;

const lookups = new WeakMap<Model, Record<"byPrefix" | "byNamespace", Map<string, Vocabulary>>>();

function lookupOf(model: Model): Record<"byPrefix" | "byNamespace", Map<string, Vocabulary>> {
  return cached(lookups, model, () => {
    const { vocabularies } = model;
    const alternates = vocabularies.flatMap((each) => each.alternateNamespaces.map((iri) => [iri, each] as const));
    return {
      byPrefix: new Map(vocabularies.map((each) => [each.vocabulary, each])),
      byNamespace: new Map([...alternates, ...vocabularies.map((each) => [each.namespace, each] as const)]),
    };
  });
}

/** What a document's `@context` declares, and so how it spells the model's prefixed names. */
export class Spelling {
  /** Each term or prefix that the document declares, with its IRI as written. */
  readonly declared = new Map<string, string>();
  /** The terms that `"@prefix": true` makes prefixes, however their IRI ends. */
  readonly forcedPrefixes = new Set<string>();
  /** The terms whose strings are IRIs. */
  readonly iriTerms = new Set<string>();
  /** For each term that has a context of its own, that context. */
  readonly scoped = new Map<string, Json>();
  /** A remote context is missing, and may declare anything. */
  readonly incomplete: boolean;
  readonly #model: Model;
  readonly #maps: readonly JsonObject[];
  readonly #canonical = new Map<string, string>();
  readonly #others = new Map<string, boolean>();

  /** `maps` are the document's context maps, those from remote contexts included, in order. */
  constructor(model: Model, maps: readonly JsonObject[], incomplete: boolean) {
    this.#model = model;
    this.#maps = maps;
    this.incomplete = incomplete;
    for (const map of maps) {
      for (const [term, definition] of Object.entries(map)) {
        const iri = isObject(definition) ? (definition["@id"] ?? term) : definition;
        if (typeof iri === "string" && !term.startsWith("@")) this.declared.set(term, iri);
        else this.declared.delete(term);
        if (isObject(definition) && definition["@prefix"] === true) this.forcedPrefixes.add(term);
        if (isObject(definition) && ["@id", "@vocab"].includes(String(definition["@type"]))) this.iriTerms.add(term);
        else this.iriTerms.delete(term);
        if (isObject(definition) && definition["@context"]) this.scoped.set(term, definition["@context"]);
      }
    }
  }

  /** By the document's own maps alone. */
  static inline(model: Model, context: Json | undefined): Spelling {
    return new Spelling(model, asArray(context).filter(isObject), false);
  }

  /** The vocabulary that a namespace belongs to. */
  vocabularyAt(namespace: string): Vocabulary | undefined {
    return lookupOf(this.#model).byNamespace.get(namespace);
  }

  /** Whether the document binds a vocabulary's usual prefix to something else, and has no other for the vocabulary. */
  isRebound(prefix: string): boolean {
    const namespace = this.declared.get(prefix);
    if (namespace === undefined || !lookupOf(this.#model).byPrefix.has(prefix)) return false;
    return this.vocabularyAt(namespace)?.vocabulary !== prefix && !this.#hasOtherPrefix(prefix);
  }

  /** Whether the document's contexts may give a name a meaning that is not the model's. */
  mayDefine(name: string): boolean {
    const isPlain = prefixOf(name) === undefined;
    const isOwn = (vocab: Json | undefined): boolean =>
      typeof vocab === "string" && !this.vocabularyAt(vocab)?.unprefixed;
    const defines = (context: Json): boolean =>
      !isObject(context) || Object.hasOwn(context, name) || (isPlain && isOwn(context["@vocab"]));
    return this.incomplete || this.#maps.some(defines) || [...this.scoped.values()].flatMap(asArray).some(defines);
  }

  isDeclared(prefix: string): boolean {
    return this.declared.has(prefix) || Object.hasOwn(this.#model.builtInPrefixes, prefix);
  }

  /**
   * A name with the model's prefix for its namespace, whichever the document chose. A name under a usual prefix that
   * is undeclared or rebound stays as it is, so that it is checked all the same.
   */
  canonical(name: string): string {
    if (this.declared.size === 0 && !name.includes("/")) return name;
    return this.#canonical.get(name) ?? remember(this.#canonical, name, this.#respell(name), SMALL);
  }

  #respell(name: string): string {
    // A namespace that lacks its final delimiter would swallow the name.
    const bound = this.vocabularyAt(this.declared.get(prefixOf(name) ?? "") ?? "");
    if (bound && !bound.unprefixed && !this.declared.has(name)) return bound.vocabulary + name.slice(name.indexOf(":"));
    const iri = this.#expand(this.declared.get(name) ?? name);
    const local = localName(iri);
    const vocabulary = this.vocabularyAt(iri.slice(0, iri.length - local.length));
    if (vocabulary) return vocabulary.unprefixed ? name : `${vocabulary.vocabulary}:${local}`;
    const prefix = prefixOf(name);
    return prefix !== undefined && this.declared.has(prefix) && this.#hasOtherPrefix(prefix) ? iri : name;
  }

  #expand(name: string): string {
    const prefix = prefixOf(name);
    const namespace =
      prefix === undefined
        ? undefined
        : (this.declared.get(prefix) ?? lookupOf(this.#model).byPrefix.get(prefix)?.namespace);
    return namespace === undefined ? name : namespace + name.slice((prefix ?? "").length + 1);
  }

  #hasOtherPrefix(prefix: string): boolean {
    return cached(this.#others, prefix, () =>
      [...this.declared].some(
        ([other, namespace]) => other !== prefix && this.vocabularyAt(namespace)?.vocabulary === prefix,
      ),
    );
  }
}

/** The prefix of `prefix:name`. Undefined for a plain name and for a full IRI such as `https://…` or `urn:…`. */
export function prefixOf(name: string): string | undefined {
  const colon = name.indexOf(":");
  if (colon < 1 || name.startsWith("//", colon + 1)) return undefined;
  const prefix = name.slice(0, colon);
  return prefix === "urn" || prefix === "_" ? undefined : prefix;
}
