import rdf from "@rdfjs/data-model";
import type * as Rdf from "@rdfjs/types";
import { cached } from "../../base/collections.js";
import { LANG_STRING, literal, Node, reference, type Reference, type Term } from "./graph.js";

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
  const numbers = new Map(nodes.map((node, index) => [node, index]));
  const graph = graphName === undefined ? rdf.defaultGraph() : rdf.namedNode(graphName);
  const resource = (term: Exclude<Term, { kind: "literal" }>): Rdf.NamedNode | Rdf.BlankNode =>
    term.kind === "node" && term.value === "" ? rdf.blankNode(label + numbers.get(term)) : rdf.namedNode(term.value);
  const quads: Rdf.Quad[] = [];
  for (const node of nodes) {
    const subject = resource(node);
    for (const [iri, objects] of node.edges) {
      const predicate = rdf.namedNode(iri);
      for (const term of objects) {
        const object =
          term.kind === "literal"
            ? rdf.literal(term.value, term.language || rdf.namedNode(term.datatype))
            : resource(term);
        quads.push(rdf.quad(subject, predicate, object, graph));
      }
    }
  }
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
