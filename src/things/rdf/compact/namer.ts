import { cached, remember } from "../../../base/collections.js";
import type { JsonObject } from "../../../base/json/json.js";
import { UNLISTED } from "../../../base/rdf/namespaces.js";
import { Unsupported, type ActiveContext, type TermDefinition } from "../../jsonld/active-context.js";
import type { Hints } from "./hints.js";

/** How a context reads the member that stands for a predicate. */
export interface Reading {
  name: string;
  predicate: string;
  /** The context expands the name to the predicate, so no other predicate has this name. */
  isOwnName: boolean;
  term: TermDefinition | undefined;
  /** The scopes of its strings and of its objects. */
  scalars: NamingScope;
  inner: NamingScope;
  /** The `@type` that its strings get. */
  type: string | undefined;
  /** For a map, the predicate of its keys. */
  keyPredicate: string | null;
  /** Any literal is a string in JSON. */
  isText: boolean;
  /** It is an array even with one value. */
  isArray: boolean;
  /** Its values have no order, and may be one or an array. */
  isSet: boolean;
}

/** Documents that declare different things share a context only if the compiled engine does not cover theirs. */
const MOST_NAMERS = 16;

const namers = new WeakMap<ActiveContext, Map<string, Namer>>();

/**
 * The scope of a document's root. `declared` are the terms and prefixes of its own context, which go before the
 * generated one's. The `unused` prefixes give no name.
 */
export function rootScope(hints: Hints, context: ActiveContext, declared: string[], unused: string[]): NamingScope {
  const known = cached(namers, context, () => new Map<string, Namer>());
  const key = JSON.stringify([declared, unused]);
  const namer =
    known.get(key) ?? remember(known, key, new Namer(hints, new Set(declared), new Set(unused)), { most: MOST_NAMERS });
  return namer.scopeOf(context);
}

/** What the scopes of one document's context share. */
class Namer {
  readonly hints: Hints;
  readonly declared: ReadonlySet<string>;
  readonly unused: ReadonlySet<string>;
  readonly #scopes = new Map<ActiveContext, NamingScope>();

  constructor(hints: Hints, declared: ReadonlySet<string>, unused: ReadonlySet<string>) {
    this.hints = hints;
    this.declared = declared;
    this.unused = unused;
  }

  scopeOf(context: ActiveContext): NamingScope {
    return cached(this.#scopes, context, () => new NamingScope(this, context));
  }
}

interface Name {
  text: string;
  /** The prefix that it uses, and its namespace. */
  prefix?: readonly [string, string];
}

interface Inverse {
  terms: Map<string, string>;
  prefixes: [prefix: string, namespace: string][];
}

/** A context, read backwards: it finds the name that expands to an IRI. All that it works out is kept. */
export class NamingScope {
  readonly context: ActiveContext;
  readonly #namer: Namer;
  readonly #names = new Map<string, Name>();
  readonly #readings = new Map<string, Reading>();
  #inverse: Inverse | undefined;

  constructor(namer: Namer, context: ActiveContext) {
    this.#namer = namer;
    this.context = context;
  }

  /** A term, a name in the default vocabulary, a prefixed name or the IRI itself, in this order of preference. */
  nameOf(iri: string): Name {
    return this.#names.get(iri) ?? remember(this.#names, iri, this.#find(iri));
  }

  readingOf(predicate: string): Reading {
    return (
      this.#readings.get(predicate) ??
      remember(this.#readings, predicate, this.readingAs(this.nameOf(predicate).text, predicate))
    );
  }

  /** The reading of a predicate under a name that may not be its own. */
  readingAs(name: string, predicate: string): Reading {
    const { context } = this;
    const { hints } = this.#namer;
    const term = context.terms.get(name);
    const scalars = this.#scoped(term?.context);
    const again = scalars.context.terms.get(name);
    return {
      name,
      predicate,
      isOwnName: context.expand(name, true) === predicate,
      term,
      scalars,
      inner: scalars.#scoped(again?.context),
      type: again?.type,
      keyPredicate: term?.index === undefined ? null : context.expand(term.index, true),
      isText: hints.strings.has(predicate),
      // The published context gives each item of an array of JSON values a triple.
      isArray: hints.arrays.has(term?.iri ?? predicate),
      isSet: hints.sets.has(predicate),
    };
  }

  /** A scoped context that takes the reference engine is passed over. What that spoils, `expand` has kept verbatim. */
  #scoped(local: JsonObject | undefined): NamingScope {
    try {
      return this.#namer.scopeOf(this.context.scoped(local));
    } catch (error) {
      if (error instanceof Unsupported) return this;
      throw error;
    }
  }

  #find(iri: string): Name {
    const { context } = this;
    const { vocab } = context;
    const { terms, prefixes } = (this.#inverse ??= this.#invert());
    const plain = [terms.get(iri), vocab !== undefined && iri.startsWith(vocab) ? iri.slice(vocab.length) : undefined];
    const name = plain.find((candidate) => candidate !== undefined && context.expand(candidate, true) === iri);
    if (name !== undefined) return { text: name };
    // Stored RDF is older than the bindings' prefixes. When it was made, a name like theirs was an ordinary one.
    const [, bare = ""] = plain;
    if (this.#namer.unused.has(bare) && context.terms.get(bare)?.isPrefix) return { text: bare };
    for (const prefix of prefixes) {
      const text = `${prefix[0]}:${iri.slice(prefix[1].length)}`;
      if (iri.startsWith(prefix[1]) && context.expand(text, true) === iri) return { text, prefix };
    }
    return { text: iri };
  }

  #invert(): Inverse {
    const { hints, declared, unused } = this.#namer;
    const { terms } = this.context;
    const inverse: Inverse = { terms: new Map(), prefixes: [] };
    const keyTerms = new Set([...terms.values()].map(({ index }) => index));
    for (const [term, { iri, isPrefix }] of terms) {
      if (iri === null || keyTerms.has(term) || term.includes(":") || (isPrefix && unused.has(term))) continue;
      if (isPrefix) inverse.prefixes.push([term, iri]);
      else if (!hints.names.has(inverse.terms.get(iri) ?? "") || hints.names.has(term)) inverse.terms.set(iri, term);
    }
    const rank = (prefix: string): number => Number(declared.has(prefix));
    inverse.prefixes.sort(([a, first], [b, second]) => rank(b) - rank(a) || second.length - first.length);
    return inverse;
  }
}

const listed = new WeakMap<JsonObject, Set<unknown>>();

/** Whether `rdf:type` is read by a discriminator such as `type`, whose values are names. */
export function discriminates({ term }: Reading): boolean {
  return term?.context !== undefined && term.type === "@vocab";
}

/** Whether a type is a value of the discriminator, and none of `@type`. */
export function selects({ term }: Reading, iri: string): boolean {
  const values = term?.type === "@vocab" ? term.context : undefined;
  if (!values) return false;
  return cached(listed, values, () => new Set(Object.values(values))).has(iri) || iri.startsWith(UNLISTED);
}
