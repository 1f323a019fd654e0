/** Reading graphs that `expand` did not write: those of the published context, and those written by hand. */
import { cached } from "../../../base/collections.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { RDF_TYPE, type Node } from "../../jsonld/graph.js";
import type { Hints } from "./hints.js";
import type { NamingScope, Reading } from "./namer.js";

/**
 * The member that a predicate was meant as, if our context would not say so. Where the published context lacks a scope,
 * a member falls into the namespace `fallback`, or gets the predicate of its namesake in another class.
 */
export function foreignReading(
  { names, keys, members, known }: Hints,
  fallback: string,
  node: Node,
  reading: Reading,
  scope: NamingScope,
): Reading | undefined {
  const { predicate } = reading;
  const [member, local] = [members.get(predicate), localName(predicate)];
  if (member && names.has(reading.name)) return undefined;
  // A key that names no entry would come out under one of the context's inner names.
  if (!member && keys.has(predicate)) return { ...reading, name: local };
  const name = member?.name ?? (predicate === fallback + local ? local : "");
  const meant = scope.context.terms.get(name)?.iri ?? "";
  if (!known.has(meant) || (meant !== RDF_TYPE && node.edges.has(meant))) return undefined;
  const asMeant = scope.readingAs(name, predicate);
  return member ? { ...asMeant, keyPredicate: asMeant.keyPredicate && (member.keyProperty ?? null) } : asMeant;
}

/** Names for the definitions of one document that have none in the graph. */
export class MadeUpNames {
  readonly #names = new Map<Node, string>();
  /** How many of them start so. */
  readonly #stems = new Map<string, number>();

  /** From the node's IRI, or else from its class, as `basic` from `BasicSecurityScheme`. */
  of(node: Node): string {
    return cached(this.#names, node, () => {
      const [type = ""] = node
        .objects(RDF_TYPE)
        .map(({ value }) => localName(value))
        .sort();
      const stem =
        localName(node.value) || type.replace(/(?<=.)Scheme$|(?<=...)SecurityScheme$/, "").toLowerCase() || "unnamed";
      const count = (this.#stems.get(stem) ?? 0) + 1;
      this.#stems.set(stem, count);
      return count > 1 ? `${stem}-${count}` : stem;
    });
  }
}
