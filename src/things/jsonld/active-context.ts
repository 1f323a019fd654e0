import { cached } from "../../base/collections.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";

/** The document uses JSON-LD beyond what the compiled engine covers, or is not JSON-LD. The reference engine takes it. */
export class Unsupported extends Error {}

export interface TermDefinition {
  /** An IRI or a keyword. Null for a term that maps to nothing. */
  iri: string | null;
  isPrefix: boolean;
  type?: string;
  container?: "@set" | "@index" | "@language";
  index?: string;
  /** Null where the term turns the default language off. */
  language?: string | null;
  context?: JsonObject;
}

const ABSOLUTE = /^[A-Za-z][A-Za-z0-9+,.-]*:\S*$/;
const KEYWORD_FORM = /^@[A-Za-z]+$/;
const KEYWORDS = new Set(
  `base container context default direction embed explicit graph id import included index json language list nest none
   omitDefault prefix preserve propagate protected requireAll reverse set type value version vocab`
    .split(/\s+/)
    .map((name) => `@${name}`),
);
const DEFINITION_KEYS = new Set(["@id", "@type", "@container", "@index", "@language", "@context", "@prefix"]);

export function isAbsoluteIri(text: string): boolean {
  return ABSOLUTE.test(text);
}

/** The state of JSON-LD's context processing. It never changes, so all that is derived from it is kept. */
export class ActiveContext {
  readonly terms: Map<string, TermDefinition>;
  vocab: string | undefined;
  language: string | undefined;
  readonly #derived = new Map<JsonObject, ActiveContext>();

  constructor(parent?: ActiveContext) {
    this.terms = new Map(parent?.terms);
    this.vocab = parent?.vocab;
    this.language = parent?.language;
  }

  /** This context with a term's scoped context applied. */
  scoped(local: JsonObject | undefined): ActiveContext {
    if (!local) return this;
    return cached(this.#derived, local, () => {
      const derived = this.extended(local);
      // Applying a context twice is mostly the same as once. Knowing that keeps recursive schemas from making more.
      return derived.#equals(this) ? this : derived;
    });
  }

  /** This context with a context map applied. */
  extended(local: JsonObject): ActiveContext {
    const result = new ActiveContext(this);
    for (const [key, value] of Object.entries(local)) {
      if (key === "@vocab" && (value === null || (typeof value === "string" && /^(https?:\/\/|urn:)\S*$/.test(value))))
        result.vocab = value ?? undefined;
      else if (key === "@language" && (value === null || (typeof value === "string" && value !== "")))
        result.language = value?.toLowerCase();
      else if (
        key === "@direction"
          ? value !== null && value !== "ltr" && value !== "rtl"
          : key.startsWith("@") && !(key === "@version" && value === 1.1)
      ) {
        throw new Unsupported(key);
      }
    }
    const defined = new Map<string, boolean>();
    for (const term of Object.keys(local)) if (!term.startsWith("@")) result.#define(term, local, defined);
    return result;
  }

  /** JSON-LD's IRI expansion with no base. Null for what maps to nothing. */
  expand(value: string, vocab: boolean): string | null {
    if (value.startsWith("@") && KEYWORD_FORM.test(value)) return KEYWORDS.has(value) ? value : null;
    const term = vocab ? this.terms.get(value) : undefined;
    if (term) return term.iri;
    const colon = value.indexOf(":");
    if (colon > 0) {
      if (value.startsWith("_:") || value.startsWith("//", colon + 1)) return value;
      const prefix = this.terms.get(value.slice(0, colon));
      if (prefix?.isPrefix) return prefix.iri + value.slice(colon + 1);
      if (isAbsoluteIri(value)) return value;
    }
    return vocab && this.vocab !== undefined ? this.vocab + value : value;
  }

  #define(term: string, local: JsonObject, defined: Map<string, boolean>): void {
    if (defined.get(term)) return;
    if (
      defined.has(term) ||
      term === "" ||
      term === "__proto__" ||
      term.includes("/") ||
      defined.size - this.terms.size > 100
    )
      throw new Unsupported(term);
    defined.set(term, false);
    const resolve = (value: Json | undefined): string => {
      if (typeof value !== "string") throw new Unsupported(term);
      for (const needed of value.includes("://") ? [] : [value, value.slice(0, Math.max(0, value.indexOf(":")))]) {
        if (Object.hasOwn(local, needed) && !needed.startsWith("@") && !(needed === value && value === term))
          this.#define(needed, local, defined);
      }
      const iri = this.expand(value, true);
      if (iri === null || !(isAbsoluteIri(iri) || KEYWORDS.has(iri))) throw new Unsupported(term);
      return iri;
    };

    const given = local[term];
    const value = isObject(given) ? given : { "@id": given ?? null };
    if (!Object.keys(value).every((key) => DEFINITION_KEYS.has(key))) throw new Unsupported(term);
    const {
      "@id": id = term,
      "@type": type,
      "@container": container,
      "@index": index,
      "@language": language,
      "@context": context,
      "@prefix": prefix,
    } = value;
    const hasColon = term.indexOf(":") > 0;
    this.terms.delete(term);
    // A prefixed term whose prefix is any term, even one that is no prefix, joins their IRIs.
    const joined = hasColon && id === term ? this.#joined(term, local, defined) : undefined;
    const iri = id === null ? null : (joined ?? resolve(id));
    const definition: TermDefinition = {
      iri,
      isPrefix:
        prefix === true || (typeof given === "string" && !hasColon && id !== term && /[:/?#[\]@]$/.test(iri ?? "")),
    };

    const isKeyword = iri?.startsWith("@");
    if (
      (isKeyword && iri !== "@id" && iri !== "@type") ||
      (hasColon && id !== term) ||
      (prefix !== undefined && (prefix !== true || hasColon || isKeyword || iri === null))
    )
      throw new Unsupported(term);
    if (type !== undefined) definition.type = resolve(type);
    if (definition.type?.startsWith("@") && !["@id", "@vocab", "@json"].includes(definition.type))
      throw new Unsupported(term);
    if (
      container === "@set" ||
      container === "@language" ||
      (container === "@index" && typeof index === "string" && !index.startsWith("@"))
    )
      definition.container = container;
    else if (container !== undefined) throw new Unsupported(term);
    if (typeof index === "string" && container === "@index") definition.index = index;
    else if (index !== undefined) throw new Unsupported(term);
    if (language === null || (typeof language === "string" && language !== ""))
      definition.language = language?.toLowerCase() ?? null;
    else if (language !== undefined) throw new Unsupported(term);
    if (isObject(context)) definition.context = context;
    else if (context !== undefined) throw new Unsupported(term);

    this.terms.set(term, definition);
    defined.set(term, true);
  }

  #joined(term: string, local: JsonObject, defined: Map<string, boolean>): string | undefined {
    const prefix = term.slice(0, term.indexOf(":"));
    if (Object.hasOwn(local, prefix)) this.#define(prefix, local, defined);
    const namespace = this.terms.get(prefix)?.iri;
    if (namespace === null) throw new Unsupported(term);
    return namespace === undefined ? undefined : namespace + term.slice(prefix.length + 1);
  }

  #equals(other: ActiveContext): boolean {
    const same = (a: TermDefinition, b: TermDefinition | undefined): boolean =>
      a === b ||
      (a.context === b?.context && JSON.stringify({ ...a, context: 0 }) === JSON.stringify({ ...b, context: 0 }));
    if (this.vocab !== other.vocab || this.language !== other.language || this.terms.size !== other.terms.size)
      return false;
    return [...this.terms].every(([term, definition]) => same(definition, other.terms.get(term)));
  }
}
