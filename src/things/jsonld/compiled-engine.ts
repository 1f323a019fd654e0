import { cached } from "../../base/collections.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { isAbsoluteIri, Unsupported, type ActiveContext } from "./active-context.js";
import { interned } from "./edges.js";
import {
  jsonLiteral,
  LANG_STRING,
  literal,
  nativeLiteral,
  Node,
  RDF_TYPE,
  reference,
  XSD_STRING,
  type Graph,
  type Term,
} from "./graph.js";

/** What a member's name means in one context, worked out once. */
interface Plan {
  /** An IRI, `@id` or `@type`. Null if the member is dropped. */
  predicate: string | null;
  kind: "values" | "json" | "languages" | "keys";
  /** The contexts of its strings and of its objects. */
  scalars: ActiveContext;
  objects: ActiveContext;
  objectPlans: Map<string, Plan>;
  /** How its strings and numbers are read. */
  type: string | undefined;
  language: string | undefined;
  /** For a map, the plan of its keys. */
  key: Plan | undefined;
}

const plans = new WeakMap<ActiveContext, Map<string, Plan>>();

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
  readonly #doubtful: Node[] = [];
  readonly #root: JsonObject;

  constructor(root: JsonObject) {
    this.#root = root;
  }

  finish(): Graph {
    for (const node of this.#doubtful.length > 1 ? new Set(this.#doubtful) : this.#doubtful) node.dedupe();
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
        if (hasId) throw new Unsupported(name);
        this.#identify(node, value, context);
        hasId = true;
      } else if (predicate === "@type") this.#types(node, value, context);
      else if (plan.kind === "json") this.#add(node, predicate, jsonLiteral(value));
      else if (typeof value === "string" && plan.type === undefined)
        this.#add(node, predicate, text(value, plan.language));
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
    if (isFurther && (object.kind !== "node" || object.value !== "") && this.#doubtful.at(-1) !== node)
      this.#doubtful.push(node);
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
      if (typeof type !== "string" || context.terms.get(type)?.context) throw new Unsupported("@type");
      const object = this.#reference(type, context, true);
      if (object) this.#add(node, RDF_TYPE, object);
    }
  }

  #reference(value: string, context: ActiveContext, vocab: boolean): Term | undefined {
    const term = vocab ? context.terms.get(value) : undefined;
    const iri = term ? term.iri : context.expand(value, vocab);
    if (iri === null || iri.startsWith("@") || iri.startsWith("_:")) throw new Unsupported(value);
    if (term ?? isAbsoluteIri(iri)) return reference(iri);
    this.#dropped.push(value);
    return undefined;
  }

  #values(node: Node, predicate: string, plan: Plan, value: Json): void {
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) this.#values(node, predicate, plan, value[index] as Json);
    } else if (value !== null) {
      const object =
        typeof value === "object" ? this.node(value, plan.objects, plan.objectPlans) : this.#scalar(plan, value);
      if (object) this.#add(node, predicate, object);
    }
  }

  #scalar({ type, language, scalars }: Plan, value: string | number | boolean): Term | undefined {
    const isReference = type === "@id" || type === "@vocab";
    if (typeof value !== "string") return nativeLiteral(value, isReference ? undefined : type);
    if (isReference) return this.#reference(value, scalars, type === "@vocab");
    if (type !== undefined) return literal(value, type);
    return text(value, language);
  }

  #map(node: Node, predicate: string, plan: Plan, keyPlan: Plan, entries: JsonObject): void {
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
    for (const tag in texts) {
      const text = texts[tag];
      if (typeof text !== "string" || tag === "" || context.expand(tag, true) === "@none") throw new Unsupported(tag);
      this.#add(node, predicate, literal(text, LANG_STRING, tag.toLowerCase()));
    }
  }
}

function text(value: string, language: string | undefined): Term {
  return language === undefined ? literal(value, XSD_STRING) : literal(value, LANG_STRING, language);
}

function plansOf(context: ActiveContext): Map<string, Plan> {
  return cached(plans, context, () => new Map<string, Plan>());
}

const MOST_PLANS = 1000;

function planFor(name: string, context: ActiveContext, known: Map<string, Plan>): Plan {
  const iri = context.expand(name, true);
  if (iri?.startsWith("_:") || (iri !== null && /^@[a-zA-Z]+$/.test(iri) && iri !== "@id" && iri !== "@type"))
    throw new Unsupported(name);
  const term = context.terms.get(name);
  // Like jsonld.js, look the term up again once its own context is applied.
  const scalars = context.scoped(term?.context);
  const inner = scalars.terms.get(name);
  const objects = scalars.scoped(inner?.context);
  const plan: Plan = {
    predicate: iri !== null && (iri === "@id" || iri === "@type" || isAbsoluteIri(iri)) ? interned(iri) : null,
    kind:
      term?.container === "@language"
        ? "languages"
        : term?.container === "@index"
          ? "keys"
          : term?.type === "@json"
            ? "json"
            : "values",
    scalars,
    objects,
    objectPlans: plansOf(objects),
    ...readingOf(name, scalars),
    key: undefined,
  };
  if (plan.type === "@json" ? plan.kind !== "json" : plan.type?.endsWith("#double")) throw new Unsupported(name);
  if (plan.kind === "keys") {
    const predicate = inner?.index === undefined ? null : context.expand(inner.index, true);
    if (!inner?.index || predicate === null || !isAbsoluteIri(predicate)) throw new Unsupported(name);
    plan.key = { ...plan, predicate: interned(predicate), ...readingOf(inner.index, scalars) };
  }
  // Documents bring names without end, and a context lasts as long as the validator.
  if (term ?? known.size < MOST_PLANS) known.set(name, plan);
  return plan;
}

function readingOf(name: string, context: ActiveContext): Pick<Plan, "type" | "language"> {
  const term = context.terms.get(name);
  return { type: term?.type, language: term?.language === undefined ? context.language : (term.language ?? undefined) };
}
