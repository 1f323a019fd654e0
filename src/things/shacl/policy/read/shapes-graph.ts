import type * as Rdf from "@rdfjs/types";
import { groupBy, unique } from "../../../../base/collections.js";
import { RDF, SH } from "../../../../base/rdf/namespaces.js";

/** Equal for equal terms. */
export function keyOf(term: Rdf.Term): string {
  return `${term.termType === "Literal" ? `"${term.datatype.value}@${term.language}` : term.termType} ${term.value}`;
}

/** Shapes as triples, indexed. Every search ends, also where the triples loop. */
export class ShapesGraph {
  readonly quads: Rdf.Quad[];
  readonly #bySubject: Map<string, Rdf.Quad[]>;
  readonly #byObject: Map<string, Rdf.Quad[]>;

  constructor(written: Rdf.Quad[]) {
    const quads = unique(written, ({ subject, predicate, object }) =>
      [subject, predicate, object].map(keyOf).join(" "),
    );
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

  subjects(iri: string, object: Rdf.Term): Rdf.Term[] {
    const quads = this.#byObject.get(keyOf(object)) ?? [];
    return quads.flatMap(({ subject, predicate }) => (predicate.value === iri ? subject : []));
  }

  /** The values of one of SHACL's properties, by its local name. */
  values(shape: Rdf.Term, name: string): Rdf.Term[] {
    return this.objects(shape, SH + name);
  }

  /** The items of a list. Undefined for anything else, and for a list that does not end. */
  list(head: Rdf.Term): Rdf.Term[] | undefined {
    const items = new Map<string, Rdf.Term>();
    for (let cell = head; cell.termType !== "NamedNode" || cell.value !== `${RDF}nil`;) {
      const [firsts, rests] = [this.objects(cell, `${RDF}first`), this.objects(cell, `${RDF}rest`)];
      const [[first], [rest]] = [firsts, rests];
      if (!first || !rest || firsts.length > 1 || rests.length > 1 || items.has(keyOf(cell))) return undefined;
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
}
