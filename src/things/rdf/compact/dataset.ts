import { cached } from "../../../base/collections.js";
import { findingAt, type Finding, type Location, type Position } from "../../../base/findings/finding.js";
import { LimitError, type Limits } from "../../../base/findings/limits.js";
import type { Node } from "../../jsonld/graph.js";
import { GraphBuilder, type PlainQuad } from "../../jsonld/quads.js";
import { NOT_CARRIED } from "../expand/losses.js";

const START: Position = { line: 1, column: 1 };

/** The graphs of one RDF file, with the place of each node and of its first triple for each predicate. */
export class Dataset {
  readonly findings: Finding[] = [];
  readonly #file: string;
  readonly #limits: Limits;
  readonly #graphs = new Map<string, GraphBuilder>();
  /** Lines and columns in turn: the node's, then those of `edges.predicates`. A store's dump has too many for objects. */
  readonly #places = new Map<Node, number[]>();
  #size = 0;

  constructor(file: string, limits: Limits) {
    this.#file = file;
    this.#limits = limits;
  }

  /** Its triples and nodes. */
  get size(): number {
    return this.#size;
  }

  /** May throw a `LimitError`. */
  add(quad: PlainQuad, subjectAt = START, objectAt = subjectAt): void {
    const { subject, object, graph } = quad;
    const isTripleTerm = subject.termType === "Quad" || object.termType === "Quad";
    if ((isTripleTerm || object.direction) && this.findings.length === 0) {
      const message =
        "Triple terms and the direction of a literal have no form in a Thing Description, and are left out.";
      this.findings.push(findingAt(this.#at(objectAt.line, objectAt.column), "warning", NOT_CARRIED, message));
    }
    if (isTripleTerm) return;
    const builder = cached(this.#graphs, graph.termType + graph.value, () => new GraphBuilder());
    const before = builder.size;
    const node = builder.add(quad);
    this.#size += 1 + builder.size - before + (before === 0 ? 2 : 0);
    if (this.#size > 2 * this.#limits.values) {
      const what = "The file has too many triples and nodes, even at the twice as many that RDF is allowed";
      throw new LimitError(what, "values", this.#limits);
    }
    const places = this.#places.get(node);
    if (!places) this.#places.set(node, [subjectAt.line, subjectAt.column, objectAt.line, objectAt.column]);
    else if (places.length <= 2 * node.edges.size) places.push(objectAt.line, objectAt.column);
  }

  /** The nodes of each graph. Nothing can be added afterwards. */
  finish(): Node[][] {
    return [...this.#graphs.values()].map((builder) => [...builder.finish().values()]);
  }

  placeOf(node?: Node, predicate = ""): Location {
    const index = 2 * ((node?.edges.predicates.indexOf(predicate) ?? -1) + 1);
    const places = (node && this.#places.get(node)) ?? [];
    return this.#at(places[index], places[index + 1]);
  }

  #at(line = 1, column = 1): Location {
    return { file: this.#file, line, column };
  }
}
