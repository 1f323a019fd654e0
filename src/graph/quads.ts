import rdf from "@rdfjs/data-model";
import type * as Rdf from "@rdfjs/types";
import { cached } from "../base/collections.js";
import { LANG_STRING, literal, Node, reference, type Term } from "./graph.js";

/** What `fromQuads` needs of a term. jsonld.js gives terms without methods. */
interface PlainTerm {
  termType: string;
  value: string;
  language?: string;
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

/** The nodes of one graph's quads, by their label (`_:b0`) or IRI. `onQuad` sees each quad with its subject's node. */
export function fromQuads<Q extends PlainQuad>(
  quads: readonly Q[],
  onQuad?: (quad: Q, subject: Node) => void,
): Map<string, Node> {
  const nodes = new Map<string, Node>();
  const nodeOf = ({ termType, value }: PlainTerm): Node =>
    termType === "BlankNode"
      ? cached(nodes, `_:${value}`, () => new Node(""))
      : cached(nodes, value, () => new Node(value));
  for (const { subject } of quads) nodeOf(subject);
  for (const quad of quads) {
    const { termType, value, language, datatype } = quad.object;
    const object =
      termType === "Literal"
        ? literal(value, language ? LANG_STRING : (datatype?.value ?? ""), language?.toLowerCase())
        : termType === "BlankNode" || nodes.has(value)
          ? nodeOf(quad.object)
          : reference(value);
    const subject = nodeOf(quad.subject);
    subject.add(quad.predicate.value, object);
    onQuad?.(quad, subject);
  }
  for (const node of nodes.values()) node.dedupe();
  return nodes;
}
