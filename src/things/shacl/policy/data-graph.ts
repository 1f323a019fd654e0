import { append, cached } from "../../../base/collections.js";
import { RDFS } from "../../../base/rdf/namespaces.js";
import { RDF_TYPE, reference, termKey, type Node, type Term } from "../../jsonld/graph.js";
import type { Target } from "./shape.js";
import { distinct } from "../values/terms.js";

const SUBCLASS_OF = `${RDFS}subClassOf`;
const NONE: readonly never[] = [];

/** Further triples that shapes see, and that hold no focus node. */
export interface Layer {
  graph: DataGraph;
  /** Nodes that the graph in front has a copy of. */
  except?: ReadonlySet<Node>;
}

/** A graph as shapes ask about it. Each index is made when it is first needed. */
export class DataGraph {
  readonly nodes: readonly Node[];
  readonly layers: readonly Layer[];
  readonly #placed: ReadonlyMap<string, readonly Node[]>;
  readonly #subjects = new Map<string, Node[]>();
  readonly #instances = new Map<string, readonly Term[]>();
  #inverses?: Map<string, Map<unknown, Node[]>>;
  #subclasses?: Map<string, ReadonlySet<unknown>>;
  #named?: Map<string, Node>;

  /** `placed` has the nodes that a class targets although they have no such type. */
  constructor(
    nodes: readonly Node[],
    placed: ReadonlyMap<string, readonly Node[]> = new Map(),
    layers: readonly Layer[] = NONE,
  ) {
    this.nodes = nodes;
    this.layers = layers;
    this.#placed = placed;
  }

  /** The node that a reference names, if the graph says anything of it, and otherwise the term itself. */
  resolve(term: Term): Term {
    return term.kind === "iri" ? (this.#nodeNamed(term.value) ?? this.#behind(term.value)[0] ?? term) : term;
  }

  objects(subject: Term, predicate: string): readonly Term[] {
    if (this.layers.length > 0 && subject.kind !== "literal" && subject.value !== "") {
      const nodes = [this.#nodeNamed(subject.value) ?? [], this.#behind(subject.value)].flat();
      return this.step(nodes, (node) => (node as Node).objects(predicate));
    }
    const node = this.resolve(subject);
    return node.kind === "node" ? node.objects(predicate) : NONE;
  }

  subjects(predicate: string, object: Term): readonly Term[] {
    const own = this.#inverse(predicate).get(termKey(object)) ?? NONE;
    if (this.layers.length === 0) return own;
    const behind = this.layers.flatMap(({ graph, except }) =>
      graph.subjects(predicate, object).filter((node) => !except?.has(node as Node)),
    );
    return distinct([...own, ...behind]);
  }

  /** Whether a term has the class, or one that the graph says is below it, as a type. */
  isInstance(term: Term, iri: string): boolean {
    const types = this.objects(term, RDF_TYPE);
    for (const type of types) if (type.value === iri && type.kind !== "literal") return true;
    if (types.length === 0 || !this.#hasSubclasses) return false;
    const subclasses = this.subclassesOf(iri);
    return types.some((type) => subclasses.has(termKey(type)));
  }

  /** The keys of a class and of all below it. */
  subclassesOf(iri: string): ReadonlySet<unknown> {
    return cached((this.#subclasses ??= new Map()), iri, () => {
      const [only, ...others] = this.layers.filter(({ graph }) => graph.#hasSubclasses);
      // A background outlasts the document, and so does what it has worked out.
      if (only && others.length === 0 && this.#subjectsOf(SUBCLASS_OF).length === 0)
        return only.graph.subclassesOf(iri);
      const classes = new Map<unknown, Term>([[iri, reference(iri)]]);
      for (const term of classes.values())
        for (const below of this.subjects(SUBCLASS_OF, term)) classes.set(termKey(below), below);
      return new Set(classes.keys());
    });
  }

  /** The focus nodes of a target, each once. */
  targeted(target: Target): readonly Term[] {
    if (target.kind === "node") return [target.node];
    const { kind, iri } = target;
    if (kind === "subjectsOf") return this.#subjectsOf(iri);
    if (kind === "objectsOf") return this.step(this.#subjectsOf(iri), (node) => (node as Node).objects(iri));
    return cached(this.#instances, iri, () => {
      const placed = this.#placed.get(iri) ?? NONE;
      const typed = this.#subjectsOf(RDF_TYPE).filter((node) => this.isInstance(node, iri));
      return typed.length === 0 ? placed : distinct([...placed, ...typed]);
    });
  }

  /** All that one step leads to from any of the terms, each once. */
  step(terms: readonly Term[], next: (term: Term, data: DataGraph) => readonly Term[]): readonly Term[] {
    if (terms.length === 1) return next(terms[0] as Term, this);
    const found: Term[] = [];
    for (const term of terms) for (const each of next(term, this)) found.push(each);
    return distinct(found);
  }

  #subjectsOf(predicate: string): Node[] {
    return (
      this.#subjects.get(predicate) ??
      cached(this.#subjects, predicate, () => this.nodes.filter(({ edges }) => edges.has(predicate)))
    );
  }

  #inverse(predicate: string): Map<unknown, Node[]> {
    return cached((this.#inverses ??= new Map()), predicate, () => {
      const subjects = new Map<unknown, Node[]>();
      for (const node of this.#subjectsOf(predicate))
        for (const object of node.objects(predicate)) append(subjects, termKey(object), node);
      return subjects;
    });
  }

  get #hasSubclasses(): boolean {
    return this.#subjectsOf(SUBCLASS_OF).length > 0 || this.layers.some(({ graph }) => graph.#hasSubclasses);
  }

  #nodeNamed(iri: string): Node | undefined {
    this.#named ??= new Map(this.nodes.filter(({ value }) => value !== "").map((node) => [node.value, node]));
    return this.#named.get(iri);
  }

  /** The nodes of the layers that have an IRI. */
  #behind(iri: string): Node[] {
    return this.layers.flatMap(({ graph, except }) =>
      [graph.#nodeNamed(iri) ?? [], graph.#behind(iri)].flat().filter((node) => !except?.has(node)),
    );
  }
}

/** The nodes of all layers behind a graph. */
export function nodesBehind({ layers }: DataGraph): Node[] {
  return layers.flatMap(({ graph, except }) =>
    [...graph.nodes, ...nodesBehind(graph)].filter((node) => !except?.has(node)),
  );
}
