import { cached } from "../../../base/collections.js";
import type { ActiveContext } from "../../jsonld/active-context.js";
import type { Hints } from "./hints.js";

interface Inverse {
  terms: Map<string, string>;
  prefixes: [prefix: string, namespace: string][];
  names: Map<string, string>;
}

/** Finds the name that a context expands to an IRI. */
export class Namer {
  /** The prefixes that it has used. */
  readonly used = new Map<string, string>();
  readonly #hints: Hints;
  readonly #declared: ReadonlySet<string>;
  readonly #unused: ReadonlySet<string>;
  readonly #inverses = new Map<ActiveContext, Inverse>();

  /** `declared` are the terms and prefixes of the document's own context, which go before the generated one's. The `unused` prefixes give no name. */
  constructor(hints: Hints, declared: ReadonlySet<string>, unused: ReadonlySet<string>) {
    this.#unused = unused;
    this.#hints = hints;
    this.#declared = declared;
  }

  /** A term, a name in the default vocabulary, a prefixed name or the IRI itself, in this order of preference. */
  nameOf(iri: string, context: ActiveContext): string {
    const inverse = cached(this.#inverses, context, () => this.#invert(context));
    return cached(inverse.names, iri, () => {
      const { vocab } = context;
      const plain = [
        inverse.terms.get(iri),
        vocab !== undefined && iri.startsWith(vocab) ? iri.slice(vocab.length) : undefined,
      ];
      const name = plain.find((candidate) => candidate !== undefined && context.expand(candidate, true) === iri);
      if (name !== undefined) return name;
      for (const [prefix, namespace] of inverse.prefixes) {
        const candidate = `${prefix}:${iri.slice(namespace.length)}`;
        if (!iri.startsWith(namespace) || context.expand(candidate, true) !== iri) continue;
        this.used.set(prefix, namespace);
        return candidate;
      }
      return iri;
    });
  }

  #invert({ terms }: ActiveContext): Inverse {
    const inverse: Inverse = { terms: new Map(), prefixes: [], names: new Map() };
    const keyTerms = new Set([...terms.values()].map(({ index }) => index));
    for (const [term, { iri, isPrefix }] of terms) {
      if (iri === null || keyTerms.has(term) || term.includes(":") || this.#unused.has(term)) continue;
      if (isPrefix) inverse.prefixes.push([term, iri]);
      else if (!this.#hints.names.has(inverse.terms.get(iri) ?? "") || this.#hints.names.has(term))
        inverse.terms.set(iri, term);
    }
    const rank = (prefix: string): number => Number(this.#declared.has(prefix));
    inverse.prefixes.sort(([a, first], [b, second]) => rank(b) - rank(a) || second.length - first.length);
    return inverse;
  }
}
