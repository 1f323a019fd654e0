import { append, groupBy } from "../../../base/collections.js";
import { LimitError, type Limits } from "../../../base/findings/limits.js";
import { canonicalJson, isObject, setMember, type Json, type JsonObject } from "../../../base/json/json.js";
import { localName, RDF, UNLISTED } from "../../../base/rdf/namespaces.js";
import type { ActiveContext } from "../../jsonld/active-context.js";
import { RDF_JSON, RDF_TYPE, type Node, type Term } from "../../jsonld/graph.js";
import { ADDED, IMPLIED, INDEX, VERBATIM } from "../added-terms.js";
import { canonicalTag, type Hints } from "./hints.js";
import { checkDepth, literalToJson, parseJson, survivesStores } from "./literals.js";
import type { Namer } from "./namer.js";
import type { Repeats } from "./repeats.js";

/** Where an object of the result comes from. */
export interface Provenance {
  node: Node;
  /** The predicate behind each of its members. */
  predicates: Map<string, string>;
}

export interface CompactorOptions {
  hints: Hints;
  namer: Namer;
  limits: Limits;
  /** The roots of all documents in the graph. One is never nested in another. */
  roots: ReadonlySet<Node>;
  /** Give a value that no document has for whatever a store, or other Things in it, might change. */
  cautious?: boolean;
  repeats: Repeats;
  /** The namespace that the published context gives a known member where it fails to define it, as in `uriVariables`. */
  fallback?: string;
}

const UNSURE: Json = { "\0unsure": true };

/** The members that `expand` kept as they were written. */
export function verbatimMembers(node: Node, limits: Limits): [string, Json][] {
  const texts = node.objects(VERBATIM).map(({ value }) => value);
  const objects = texts.sort().map((text) => checkDepth(parseJson(text), limits));
  return objects.filter(isObject).flatMap((object) => Object.entries(object));
}

/** Turns nodes back into JSON, by the context that would expand them. The result does not depend on the triples' order. */
export class Compactor {
  readonly provenance = new Map<Json, Provenance>();
  /** The maps in which an entry had no name in RDF, and was given one. */
  readonly unnamed: { node: Node; predicate: string }[] = [];
  /** The first triple that leads back to a blank node that holds it. JSON has no way to say that. */
  loop: { node: Node; predicate: string } | undefined;
  readonly #options: CompactorOptions;
  readonly #path = new Set<Node>();

  constructor(options: CompactorOptions) {
    this.#options = options;
  }

  /** `key` is the triple that names the node in its map. */
  object(node: Node, context: ActiveContext, key?: { predicate: string; term: Term }): JsonObject {
    this.#enter(node);
    const verbatim = new Map(verbatimMembers(node, this.#options.limits));
    const implied = new Set(node.objects(IMPLIED).map(({ value }) => value));
    const members = new Map<string, Json>();
    const predicates = new Map<string, string>();

    if (node.value !== "")
      members.set(context.terms.get("id")?.iri === "@id" && this.#path.size === 1 ? "id" : "@id", node.value);
    for (const [predicate, all] of node.edges) {
      const objects = predicate === key?.predicate ? all.filter((term) => term !== key.term) : all;
      if (ADDED.has(predicate) || objects.length === 0) continue;
      const name = this.#nameOf(node, predicate, context);
      const found =
        predicate === RDF_TYPE
          ? this.#types(objects, name, context, implied)
          : verbatim.has(name) || implied.has(name)
            ? []
            : [[name, this.#member(node, name, predicate, objects, context)] as const];
      for (const [each, value] of found) {
        members.set(each, value);
        predicates.set(each, each === "@type" ? each : predicate);
      }
    }
    for (const name of implied) members.delete(name);

    const object: JsonObject = {};
    const { names } = this.#options.hints;
    const rank = (name: string): number => names.get(name) ?? names.size;
    const all = [...new Map([...members, ...verbatim])].sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1));
    for (const [name, value] of all) setMember(object, name, value);
    this.#path.delete(node);
    this.provenance.set(object, { node, predicates });
    return object;
  }

  #enter(node: Node): void {
    const { limits, repeats } = this.#options;
    if (this.#path.size >= limits.depth) throw new LimitError("The graph is nested too deeply", "depth", limits);
    repeats.use(node);
    this.#path.add(node);
  }

  #nameOf(node: Node, predicate: string, context: ActiveContext): string {
    const { namer, hints, fallback } = this.#options;
    const name = namer.nameOf(predicate, context);
    const local = localName(predicate);
    if (predicate !== `${fallback}${local}` || hints.known.has(predicate)) return name;
    const meant = context.terms.get(local)?.iri ?? "";
    return hints.known.has(meant) && (meant === RDF_TYPE || !node.edges.has(meant)) ? local : name;
  }

  /** `@type` and a discriminator such as `type` both became `rdf:type`. The discriminator's values are known. */
  #types(
    objects: readonly Term[],
    name: string,
    context: ActiveContext,
    implied: Set<string>,
  ): (readonly [string, Json])[] {
    const { namer, hints } = this.#options;
    const term = context.terms.get(name);
    const iris = objects
      .flatMap((object) => (object.kind === "literal" || object.value === "" ? [] : object.value))
      .sort();
    const values = term?.context && term.type === "@vocab" ? context.scoped(term.context) : undefined;
    const selecting = iris.filter(
      (iri) => iri.startsWith(UNLISTED) || Object.values(term?.context ?? {}).includes(iri),
    );
    if (values && selecting.length === 0 && hints.extensible.has(name)) selecting.push(...iris.slice(0, 1));
    const chosen = values ? selecting.map((iri) => namer.nameOf(iri, values)) : [];
    const others = iris.filter((iri) => !values || !selecting.includes(iri)).map((iri) => namer.nameOf(iri, context));
    const stated = this.#path.size === 1 ? others.filter((type) => !implied.has(type)) : others;
    return (
      [
        [name, chosen],
        ["@type", stated],
      ] as const
    )
      .filter(([, names]) => names.length > 0)
      .map(([member, names]) => [member, oneOrArray(names)]);
  }

  #member(node: Node, name: string, predicate: string, objects: readonly Term[], context: ActiveContext): Json {
    const { hints } = this.#options;
    const term = context.terms.get(name);
    const scalars = context.scoped(term?.context);
    const inner = scalars.scoped(scalars.terms.get(name)?.context);

    if (
      term?.container === "@language" &&
      objects.every((object) => object.kind === "literal" && object.language !== "")
    ) {
      const texts = groupBy(objects, (object) => (object.kind === "literal" ? canonicalTag(object.language) : ""));
      return sortedObject(
        [...texts].map(([tag, terms]) => [
          tag,
          oneOrArray(terms.map((text) => this.#value(text, name, predicate, scalars, inner, true))),
        ]),
      );
    }
    const keyPredicate = term?.index === undefined ? null : context.expand(term.index, true);
    if (keyPredicate && objects.every((object) => this.#isNested(object)))
      return this.#map(node, predicate, objects as Node[], keyPredicate, inner);

    const indexOf = (object: Term): number =>
      object.kind === "node" ? Number(object.objects(INDEX)[0]?.value ?? -1) : -1;
    const items = objects.map((object) => ({
      index: indexOf(object),
      json: this.#value(object, name, predicate, scalars, inner, hints.strings.has(predicate)),
      text: "",
    }));
    if (items.length > 1) {
      for (const item of items) if (item.index < 0) item.text = canonicalJson(item.json);
      items.sort((a, b) => a.index - b.index || (a.text < b.text ? -1 : 1));
    }
    const values = items.map(({ json }) => json);
    const isWhole = objects.length === 1 && objects[0]?.kind === "literal" && objects[0].datatype === RDF_JSON;
    // The published context gives each item of an array of JSON values a triple.
    const meant = term?.iri ?? predicate;
    return !isWhole && (hints.arrays.has(meant) || items.some(({ index }) => index >= 0)) ? values : oneOrArray(values);
  }

  #map(node: Node, predicate: string, children: Node[], keyPredicate: string, context: ActiveContext): JsonObject {
    const entries = new Map<string, Json[]>();
    for (const child of children) {
      const [term] = [...child.objects(keyPredicate)].sort((a, b) => (a.value < b.value ? -1 : 1));
      if (!term) this.unnamed.push({ node, predicate });
      const isSure = !this.#options.cautious || (term?.kind === "literal" && survivesStores(term));
      const key = term
        ? keyOf(term)
        : ((children.length === 1 ? this.#onlyName(node, predicate) : undefined) ?? `unnamed-${this.unnamed.length}`);
      append(entries, key, isSure ? this.object(child, context, term && { predicate: keyPredicate, term }) : UNSURE);
    }
    return sortedObject([...entries].map(([key, values]) => [key, oneOrArray(values)]));
  }

  /** A map's only entry must be the one that its holder names. */
  #onlyName(node: Node, predicate: string): string | undefined {
    const names = (this.#options.hints.referrers.get(predicate) ?? []).flatMap((referrer) => node.objects(referrer));
    return names.length === 1 && names[0] ? keyOf(names[0]) : undefined;
  }

  #isNested(term: Term): term is Node {
    return (
      term.kind === "node" &&
      !this.#path.has(term) &&
      !this.#options.roots.has(term) &&
      (term.value === "" || (!this.#options.cautious && term.edges.size > 0))
    );
  }

  #value(
    term: Term,
    name: string,
    predicate: string,
    scalars: ActiveContext,
    inner: ActiveContext,
    isText: boolean,
  ): Json {
    const { hints, namer, cautious, limits } = this.#options;
    const type = scalars.terms.get(name)?.type;
    if (term.kind === "literal")
      return cautious && !survivesStores(term)
        ? UNSURE
        : checkDepth(literalToJson(term, isText, type, scalars.language), limits);
    if (term.value !== "" && type === "@vocab") return namer.nameOf(term.value, scalars);
    // The published context makes IRIs of names, by resolving them against a base.
    if (term.value !== "" && hints.keys.has(predicate) && !cautious && !this.#isNested(term))
      return localName(term.value);
    if (term.value !== "" && (type === "@id" || isText)) return term.value;
    if (term.value === `${RDF}nil`) return cautious ? UNSURE : { "@list": [] };
    if (this.#isNested(term)) {
      if (!term.edges.has(`${RDF}first`)) return this.object(term, inner);
      if (cautious) return UNSURE;
      this.#enter(term);
      const items = this.#listItems(term).map((item) => this.#value(item, name, predicate, scalars, inner, isText));
      this.#path.delete(term);
      return { "@list": items };
    }
    const holder = term.value === "" ? [...this.#path].at(-1) : undefined;
    if (holder) this.loop ??= { node: holder, predicate };
    return cautious ? UNSURE : term.value === "" ? {} : { "@id": term.value };
  }

  /** A list that loops ends where it comes round. */
  #listItems(head: Node): Term[] {
    const cells = new Set([head]);
    for (const cell of cells) {
      const [next] = cell.objects(`${RDF}rest`);
      if (next?.kind !== "node") break;
      if (cells.has(next)) this.loop ??= { node: cell, predicate: `${RDF}rest` };
      else this.#options.repeats.use(next);
      cells.add(next);
    }
    return [...cells].flatMap((cell) => cell.objects(`${RDF}first`));
  }
}

/** The published context makes IRIs of names, by resolving them against a base. */
function keyOf({ kind, value }: Term): string {
  return kind === "literal" ? value : localName(value);
}

function oneOrArray(values: readonly Json[]): Json {
  return values.length === 1 ? (values[0] as Json) : [...values];
}

function sortedObject(entries: [string, Json][]): JsonObject {
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
