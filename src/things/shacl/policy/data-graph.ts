import { append, cached } from "../../../base/collections.js";
import { RDFS } from "../../../base/rdf/namespaces.js";
import { RDF_TYPE, termKey, type Node, type Term } from "../../jsonld/graph.js";
import type { Target } from "./shape.js";
import { distinct } from "../values/terms.js";

const SUBCLASS_OF = `${RDFS}subClassOf`;
const NONE: readonly never[] = [];

/** A graph as shapes ask about it. Each index is made when it is first needed. */
export class DataGraph {
  readonly nodes: readonly Node[];
  readonly #placed: ReadonlyMap<string, readonly Node[]>;
  readonly #subjects = new Map<string, Node[]>();
  readonly #instances = new Map<string, readonly Term[]>();
  #inverses?: Map<string, Map<unknown, Node[]>>;
  #subclasses?: Map<string, Set<unknown>>;
  #named?: Map<string, Node>;

  /** `placed` has the nodes that a class targets although they have no such type. */
  constructor(nodes: readonly Node[], placed: ReadonlyMap<string, readonly Node[]> = new Map()) {
    this.nodes = nodes;
    this.#placed = placed;
  }

  /** The node that a reference names, if the graph says anything of it, and otherwise the term itself. */
  resolve(term: Term): Term {
    if (term.kind !== "iri") return term;
    this.#named ??= new Map(this.nodes.filter(({ value }) => value !== "").map((node) => [node.value, node]));
    return this.#named.get(term.value) ?? term;
  }

  objects(subject: Term, predicate: string): readonly Term[] {
    const node = this.resolve(subject);
    return node.kind === "node" ? node.objects(predicate) : NONE;
  }

  subjects(predicate: string, object: Term): readonly Node[] {
    return this.#inverse(predicate).get(termKey(object)) ?? NONE;
  }

  /** Whether a term has the class, or one that the graph says is below it, as a type. */
  isInstance(term: Term, iri: string): boolean {
    const types = this.objects(term, RDF_TYPE);
    for (const type of types) if (type.value === iri && type.kind !== "literal") return true;
    if (types.length === 0 || this.#subjectsOf(SUBCLASS_OF).length === 0) return false;
    const subclasses = this.#subclassesOf(iri);
    return types.some((type) => subclasses.has(termKey(type)));
  }

  /** The focus nodes of a target, each once. */
  targeted(target: Target): readonly Term[] {
    if (target.kind === "node") return [target.node];
    const { kind, iri } = target;
    if (kind === "subjectsOf") return this.#subjectsOf(iri);
    if (kind === "objectsOf") return this.step(this.#subjectsOf(iri), (node) => this.objects(node, iri));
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

  /** The keys of a class and of all below it. */
  #subclassesOf(iri: string): Set<unknown> {
    return cached((this.#subclasses ??= new Map()), iri, () => {
      const keys = new Set<unknown>([iri]);
      for (const key of keys) for (const below of this.#inverse(SUBCLASS_OF).get(key) ?? NONE) keys.add(termKey(below));
      return keys;
    });
  }
}
