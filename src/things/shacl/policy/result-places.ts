import { append, cached, unique } from "../../../base/collections.js";
import type { OriginTerm } from "../../../base/findings/finding.js";
import { asArray } from "../../../base/json/json.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { isSecretName } from "../../../base/text/secrets.js";
import { RDF_TYPE, termKey, type Node, type Term } from "../../jsonld/graph.js";
import type { Instance } from "../../structure/instance.js";
import type { Layout } from "../../structure/layout.js";
import { prefixOf, type Spelling } from "../../structure/spelling.js";
import type { PolicyResult } from "./shape.js";
import { isSameTerm } from "../values/terms.js";

export interface ResultPlace {
  pointer: string;
  /** The JSON name of the member in question, written or not. */
  member?: string;
}

interface Holder {
  node: Node;
  predicate: string;
}

/** So many searches of a graph cost less than an index of it. */
const FEW_SEARCHES = 12;

/** Finds the JSON behind the terms of a result. */
export class ResultPlaces {
  readonly #nodes: readonly Node[];
  readonly #instances = new Map<Term, Instance>();
  readonly #declared: ReadonlyMap<string, string>;
  #holders?: Map<unknown, Holder[]>;
  #searches = 0;
  #secrets?: Set<unknown>;
  #lastReach?: { focus: Node; steps: ReadonlySet<string>; nodes: Set<Node> };

  constructor(nodes: readonly Node[], ofInstances: ReadonlyMap<Instance, Node>, { declared }: Spelling) {
    this.#declared = declared;
    this.#nodes = nodes;
    ofInstances.forEach((node, instance) => this.#instances.set(node, instance));
  }

  /** A term as a report shows it. */
  originTerm(term: Term): OriginTerm {
    if (term.kind === "literal")
      return { ...term, isSecret: (this.#secrets ??= this.#findSecrets()).has(termKey(term)) };
    if (term.kind === "iri" || term.value !== "") return { kind: "iri", value: term.value };
    return { kind: "blank", value: this.#instances.get(term)?.pointer ?? String(this.#nodes.indexOf(term)) };
  }

  /**
   * SHACL has one result for a value, however often it is written. `steps` are the predicates of the shape's path, and
   * `targets` those whose objects it targets.
   */
  of({ focus, path, value }: PolicyResult, steps: ReadonlySet<string>, targets: ReadonlySet<string>): ResultPlace[] {
    if (typeof path === "string" && this.#instances.has(focus)) return [this.#at(focus, path, value)];
    const term = value ?? focus;
    const own = this.#instances.get(term);
    if (own) return [{ pointer: own.pointer }];

    const holders = this.#holdersOf(term);
    const reach = term === focus || focus.kind !== "node" ? undefined : this.#reach(focus, steps);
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

  #at(focus: Term, path?: string, value?: Term, depth = 0): ResultPlace {
    const instance = this.#instances.get(focus);
    if (!instance) {
      // An extension's object: go by the triple that leads to it.
      const [holder] = depth > 200 ? [] : this.#holdersOf(focus);
      return holder ? this.#at(holder.node, holder.predicate, focus, depth + 1) : { pointer: "" };
    }
    if (path === undefined) return { pointer: instance.pointer };
    const known = namesIn(instance.layout).get(path);
    const member =
      known ??
      (path === RDF_TYPE ? "@type" : undefined) ??
      instance.unknown.find((name) => this.#iriOf(name) === path) ??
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

  /** What the document's context makes of a name that the model does not have. */
  #iriOf(name: string): string {
    const written = this.#declared.get(name) ?? name;
    const namespace = this.#declared.get(prefixOf(written) ?? "");
    return namespace === undefined ? written : namespace + written.slice(written.indexOf(":") + 1);
  }

  /** The keys of the terms that a member holds which is named like a credential, in JSON or in RDF. */
  #findSecrets(): Set<unknown> {
    const predicates = unique(this.#nodes.flatMap(({ edges }) => edges.predicates));
    const secret = new Set([
      ...predicates.filter((predicate) => isSecretName(localName(predicate))),
      ...[...this.#declared.keys()].filter(isSecretName).map((name) => this.#iriOf(name)),
    ]);
    const held = this.#nodes.flatMap((node) =>
      node.edges.predicates.flatMap((each) => (secret.has(each) ? node.objects(each) : [])),
    );
    return new Set(held.map(termKey));
  }

  /** The results of one focus node come one after the other. */
  #reach(focus: Node, steps: ReadonlySet<string>): Set<Node> {
    if (this.#lastReach?.focus !== focus || this.#lastReach.steps !== steps)
      this.#lastReach = { focus, steps, nodes: reachable(focus, steps) };
    return this.#lastReach.nodes;
  }

  #holdersOf(term: Term): Holder[] {
    if (this.#searches++ < FEW_SEARCHES) return searchHolders(this.#nodes, term);
    if (!this.#holders) {
      this.#holders = new Map();
      for (const node of this.#nodes)
        for (const [predicate, objects] of node.edges)
          for (const object of objects) append(this.#holders, termKey(object), { node, predicate });
    }
    return this.#holders.get(termKey(term)) ?? [];
  }
}

function searchHolders(nodes: readonly Node[], term: Term): Holder[] {
  const holders: Holder[] = [];
  for (const node of nodes) {
    const { predicates, objects } = node.edges;
    for (let position = 0; position < predicates.length; position++)
      for (const object of objects[position] as Term[])
        if (isSameTerm(object, term)) holders.push({ node, predicate: predicates[position] as string });
  }
  return holders;
}

const names = new WeakMap<Layout, Map<string, string>>();

/** The name of the first member that has each predicate. */
function namesIn(layout: Layout): Map<string, string> {
  return cached(names, layout, () => {
    const members = [...layout.members.values()].map(({ member }) => member).reverse();
    return new Map(members.map(({ predicate, name }) => [predicate, name]));
  });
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
