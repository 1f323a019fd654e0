import { append, unique } from "../../base/collections.js";
import { asArray } from "../../base/json/json.js";
import { localName } from "../../base/rdf/namespaces.js";
import { RDF_TYPE, termKey, type Graph, type Node, type Term } from "../jsonld/graph.js";
import type { Instance } from "../structure/instance.js";
import type { LibraryResult } from "./library-engine.js";

export interface Place {
  pointer: string;
  /** The JSON name of the member in question, written or not. */
  member?: string;
}

interface Holder {
  node: Node;
  predicate: string;
}

/** Finds the JSON behind the terms of a result. */
export class Places {
  readonly #graph: Graph;
  readonly #instances: Map<Term, Instance>;
  #holders?: Map<unknown, Holder[]>;

  constructor(graph: Graph, nodes: ReadonlyMap<Instance, Node>) {
    this.#graph = graph;
    this.#instances = new Map([...nodes].map(([instance, node]) => [node, instance]));
  }

  /**
   * SHACL has one result for a value, however often it is written. `steps` are the predicates of the shape's path, and
   * `targets` those whose objects it targets.
   */
  of({ focus, path, value }: LibraryResult, steps: ReadonlySet<string>, targets: ReadonlySet<string>): Place[] {
    if (path !== undefined && this.#instances.has(focus)) return [this.#at(focus, path, value)];
    const term = value ?? focus;
    const own = this.#instances.get(term);
    if (own) return [{ pointer: own.pointer }];

    const holders = this.#holdersOf(term);
    const reach = term === focus || focus.kind !== "node" ? undefined : reachable(focus, steps);
    const fitting = holders.filter(({ node, predicate }) =>
      reach ? reach.has(node) && steps.has(predicate) : targets.has(predicate) || steps.has(predicate),
    );
    const found = fitting.length > 0 ? fitting : reach ? [] : holders.slice(0, 1);
    if (found.length === 0) return [this.#at(focus)];
    return unique(
      found.map(({ node, predicate }) => this.#at(node, predicate, term)),
      ({ pointer }) => pointer,
    );
  }

  #at(focus: Term, path?: string, value?: Term, depth = 0): Place {
    const instance = this.#instances.get(focus);
    if (!instance) {
      // An extension's object: go by the triple that leads to it.
      const [holder] = depth > 200 ? [] : this.#holdersOf(focus);
      return holder ? this.#at(holder.node, holder.predicate, focus, depth + 1) : { pointer: "" };
    }
    if (path === undefined) return { pointer: instance.pointer };
    const known = [...instance.layout.slots.values()].find(({ member }) => member.predicate === path)?.member.name;
    const member =
      known ??
      (path === RDF_TYPE ? "@type" : undefined) ??
      instance.unknown.find((name) => localName(name) === localName(path)) ??
      localName(path);
    const held = value && this.#instances.get(value);
    if (held) return { pointer: held.pointer, member };

    // Both `@type` and a discriminator become `rdf:type`.
    for (const name of path === RDF_TYPE ? [member, "@type"] : [member]) {
      const index = asArray(instance.written(name)).findIndex(
        (item) => value && typeof item !== "object" && isSpelling(String(item), value),
      );
      if (index >= 0) return { pointer: instance.pointerToValue(name, index), member: name };
    }
    return { pointer: instance.written(member) === undefined ? instance.pointer : instance.pointerTo(member), member };
  }

  #holdersOf(term: Term): Holder[] {
    if (!this.#holders) {
      this.#holders = new Map();
      for (const node of this.#graph.nodes)
        for (const [predicate, objects] of node.edges)
          for (const object of objects) append(this.#holders, termKey(object), { node, predicate });
    }
    return this.#holders.get(termKey(term)) ?? [];
  }
}

function isSpelling(text: string, { kind, value }: Term): boolean {
  return kind === "literal" ? text === value : localName(text).toLowerCase() === localName(value).toLowerCase();
}

function reachable(start: Node, predicates: ReadonlySet<string>): Set<Node> {
  const nodes = new Set([start]);
  for (const node of nodes)
    for (const predicate of predicates)
      for (const object of node.objects(predicate)) if (object.kind === "node") nodes.add(object);
  return nodes;
}
