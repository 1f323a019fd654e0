import type * as Rdf from "@rdfjs/types";
import { groupBy } from "../../base/collections.js";
import { RDF } from "../../base/rdf/namespaces.js";

const keyOf = ({ termType, value }: Rdf.Term): string => `${termType} ${value}`;

/** Shapes as triples, indexed. Every search ends, also where the triples loop. */
export class ShapesGraph {
  readonly quads: Rdf.Quad[];
  readonly #bySubject: Map<string, Rdf.Quad[]>;
  readonly #byObject: Map<string, Rdf.Quad[]>;

  constructor(quads: Rdf.Quad[]) {
    this.quads = quads;
    this.#bySubject = groupBy(quads, ({ subject }) => keyOf(subject));
    this.#byObject = groupBy(quads, ({ object }) => keyOf(object));
  }

  about(subject: Rdf.Term): Rdf.Quad[] {
    return this.#bySubject.get(keyOf(subject)) ?? [];
  }

  objects(subject: Rdf.Term, iri: string): Rdf.Term[] {
    return this.about(subject).flatMap(({ predicate, object }) => (predicate.value === iri ? object : []));
  }

  /** The objects of a predicate, whatever the subject. */
  valuesOf(iri: string): Set<string> {
    return new Set(this.quads.flatMap(({ predicate, object }) => (predicate.value === iri ? object.value : [])));
  }

  /** The items of a list. Undefined for anything else, and for a list that does not end. */
  list(head: Rdf.Term): Rdf.Term[] | undefined {
    const items = new Map<string, Rdf.Term>();
    for (let cell = head; cell.value !== `${RDF}nil`;) {
      const [[first], [rest, ...others]] = [this.objects(cell, `${RDF}first`), this.objects(cell, `${RDF}rest`)];
      if (!first || !rest || others.length > 0 || items.has(keyOf(cell))) return undefined;
      items.set(keyOf(cell), first);
      cell = rest;
    }
    return [...items.values()];
  }

  /** A term and what holds it, outwards up to the first IRI. */
  holders(term: Rdf.Term): Rdf.Term[] {
    const chain = new Map([[keyOf(term), term]]);
    for (const [key, { termType }] of chain) {
      const holder = termType === "BlankNode" ? this.#byObject.get(key)?.[0]?.subject : undefined;
      if (holder) chain.set(keyOf(holder), holder);
    }
    return [...chain.values()];
  }

  /** The IRIs in a structure of blank nodes, such as a path. */
  irisBelow(top: Rdf.Term): string[] {
    const terms = new Map([[keyOf(top), top]]);
    for (const term of terms.values())
      if (term.termType === "BlankNode") for (const { object } of this.about(term)) terms.set(keyOf(object), object);
    return [...terms.values()].flatMap(({ termType, value }) => (termType === "NamedNode" ? value : []));
  }
}
