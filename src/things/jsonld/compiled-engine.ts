import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { isAbsoluteIri, Unsupported, type ActiveContext } from "./active-context.js";
import { jsonLiteral, Node, RDF_TYPE, type Graph, type Term } from "./graph.js";
import { languageTerm, planFor, plansOf, scalarTerm, typeTerm, type MemberPlan } from "./plan.js";

/** An object has both `@id` and another name for it, such as `id`. Every processor refuses that, and it is not rare. */
export class TwoIdentifiers extends Unsupported {}

/**
 * Expands a document straight to an indexed graph. `context` has the document's `@context` applied already.
 * Throws `Unsupported` for JSON-LD that is rare in Thing Descriptions.
 */
export function expandCompiled(document: JsonObject, context: ActiveContext): Graph {
  const expander = new Expander(document);
  expander.node(document, context);
  return expander.finish();
}

class Expander {
  readonly #nodes: Node[] = [];
  readonly #dropped: string[] = [];
  #named: Set<string> | undefined;
  /** Nodes that may have got a triple twice. */
  readonly #doubtful = new Set<Node>();
  readonly #root: JsonObject;

  constructor(root: JsonObject) {
    this.#root = root;
  }

  finish(): Graph {
    for (const node of this.#doubtful) node.dedupe();
    return { nodes: this.#nodes, dropped: this.#dropped };
  }

  node(source: JsonObject, context: ActiveContext, known = plansOf(context)): Node {
    const node = new Node("", source);
    this.#nodes.push(node);
    let hasId = false;
    for (const name in source) {
      if (name === "@context" && source === this.#root) continue;
      const plan = known.get(name) ?? planFor(name, context, known);
      const { predicate } = plan;
      const value = source[name] as Json;
      if (predicate === null) this.#dropped.push(name);
      else if (predicate === "@id") {
        this.#identify(node, value, context);
        if (hasId) throw new TwoIdentifiers(name);
        hasId = true;
      } else if (predicate === "@type") this.#types(node, value, context);
      else if (plan.kind === "json") this.#add(node, predicate, jsonLiteral(value));
      else if (plan.kind === "values" || !isObject(value)) this.#values(node, predicate, plan, value);
      else if (plan.key) this.#map(node, predicate, plan, plan.key, value);
      else this.#languages(node, predicate, value, plan.scalars);
    }
    // A relative identifier with nothing beside it only refers to something.
    if (hasId && node.value === "" && node.edges.size === 0) throw new Unsupported("@id");
    return node;
  }

  #add(node: Node, predicate: string, object: Term): void {
    const isFurther = node.edges.add(predicate, object);
    if (isFurther && (object.kind !== "node" || object.value !== "")) this.#doubtful.add(node);
  }

  #identify(node: Node, id: Json, context: ActiveContext): void {
    const iri = typeof id === "string" ? context.expand(id, false) : null;
    // Two objects with one identifier would have to be merged.
    if (iri === null || /^(@|_:)/.test(iri) || this.#named?.has(iri)) throw new Unsupported("@id");
    // JSON-LD would drop all triples of such a node. It stays, as a blank one.
    if (!isAbsoluteIri(iri)) return void this.#dropped.push(iri);
    node.value = iri;
    (this.#named ??= new Set()).add(iri);
  }

  #types(node: Node, value: Json, context: ActiveContext): void {
    for (const type of Array.isArray(value) ? value : [value]) {
      const object = typeTerm(type, context);
      if (object) this.#add(node, RDF_TYPE, object);
      else this.#dropped.push(String(type));
    }
  }

  #values(node: Node, predicate: string, plan: MemberPlan, value: Json): void {
    if (Array.isArray(value)) {
      for (const item of value) this.#values(node, predicate, plan, item);
    } else if (value !== null) {
      const object =
        typeof value === "object" ? this.node(value, plan.objects, plan.objectPlans) : this.#scalar(plan, value);
      if (object) this.#add(node, predicate, object);
    }
  }

  #scalar(plan: MemberPlan, value: string | number | boolean): Term | undefined {
    const term = scalarTerm(plan, value);
    if (!term) this.#dropped.push(String(value));
    return term;
  }

  #map(node: Node, predicate: string, plan: MemberPlan, keyPlan: MemberPlan, entries: JsonObject): void {
    for (const key in entries) {
      const entry = entries[key];
      if (!isObject(entry) || key === "@none" || !keyPlan.predicate) throw new Unsupported(key);
      const child = this.node(entry, plan.objects, plan.objectPlans);
      const name = this.#scalar(keyPlan, key);
      if (name) this.#add(child, keyPlan.predicate, name);
      this.#add(node, predicate, child);
    }
  }

  #languages(node: Node, predicate: string, texts: JsonObject, context: ActiveContext): void {
    for (const tag in texts) this.#add(node, predicate, languageTerm(tag, texts[tag], context));
  }
}
