import rdf from "@rdfjs/data-model";
import type * as Rdf from "@rdfjs/types";
import { cached } from "../../base/collections.js";
import { LANG_STRING, literal, Node, reference, XSD_STRING, type Reference, type Term } from "./graph.js";

/** What a `GraphBuilder` needs of a term. jsonld.js gives terms without methods. */
interface PlainTerm {
  termType: string;
  value: string;
  language?: string;
  direction?: string | null;
  datatype?: { value: string };
}

export interface PlainQuad {
  subject: PlainTerm;
  predicate: PlainTerm;
  object: PlainTerm;
  graph: PlainTerm;
}

/** Nodes as RDF/JS quads. A blank node's label is `label` and its place among the nodes. */
export function toQuads(nodes: readonly Node[], label: string, graphName?: string): Rdf.Quad[] {
  const graph = graphName === undefined ? rdf.defaultGraph() : rdf.namedNode(graphName);
  const subjects = new Map<Term, Rdf.NamedNode | Rdf.BlankNode>();
  nodes.forEach((node, index) =>
    subjects.set(node, node.value === "" ? rdf.blankNode(label + index) : rdf.namedNode(node.value)),
  );
  const objectOf = (term: Term): Rdf.Quad_Object => {
    if (term.kind === "literal")
      return rdf.literal(
        term.value,
        term.language || (term.datatype === XSD_STRING ? undefined : rdf.namedNode(term.datatype)),
      );
    if (term.kind === "iri" || term.value !== "") return rdf.namedNode(term.value);
    return subjects.get(term) ?? rdf.blankNode(label);
  };
  const quads: Rdf.Quad[] = [];
  subjects.forEach((subject, node) => {
    const { predicates, objects } = (node as Node).edges;
    for (let position = 0; position < predicates.length; position++) {
      const predicate = rdf.namedNode(predicates[position] as string);
      for (const term of objects[position] ?? []) quads.push(rdf.quad(subject, predicate, objectOf(term), graph));
    }
  });
  return quads;
}

/** Makes the nodes of one graph from its quads, and keeps none of these. */
export class GraphBuilder {
  readonly #nodes = new Map<string, Node>();
  readonly #iris = new Map<string, Reference>();

  /** The number of nodes. */
  get size(): number {
    return this.#nodes.size;
  }

  /** Adds a triple, and gives its subject. */
  add({ subject, predicate, object }: PlainQuad): Node {
    const node = this.#node(subject);
    const { termType, value, language, datatype } = object;
    node.add(
      this.#iri(predicate.value).value,
      termType === "Literal"
        ? literal(value, language ? LANG_STRING : this.#iri(datatype?.value ?? "").value, language?.toLowerCase())
        : termType === "BlankNode"
          ? this.#node(object)
          : this.#iri(value),
    );
    return node;
  }

  /** The nodes by their label (`_:b0`) or IRI. */
  finish(): Map<string, Node> {
    for (const node of this.#nodes.values()) {
      for (const objects of node.edges.objects)
        for (const [index, term] of objects.entries())
          if (term.kind === "iri") objects[index] = this.#nodes.get(term.value) ?? term;
      node.dedupe();
    }
    return this.#nodes;
  }

  #node({ termType, value }: PlainTerm): Node {
    const isBlank = termType === "BlankNode";
    return cached(this.#nodes, isBlank ? `_:${value}` : value, () => new Node(isBlank ? "" : value));
  }

  /** One copy of each IRI, however often it is written. */
  #iri(value: string): Reference {
    return cached(this.#iris, value, () => reference(value));
  }
}

/** The nodes of one graph's quads, by their label (`_:b0`) or IRI. */
export function fromQuads(quads: readonly PlainQuad[]): Map<string, Node> {
  const builder = new GraphBuilder();
  for (const quad of quads) builder.add(quad);
  return builder.finish();
}
