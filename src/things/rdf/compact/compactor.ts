import { append, cached, groupBy } from "../../../base/collections.js";
import { LimitError, type Limits } from "../../../base/findings/limits.js";
import { canonicalJson, isObject, setMember, type Json, type JsonObject } from "../../../base/json/json.js";
import { localName, RDF } from "../../../base/rdf/namespaces.js";
import type { Member } from "../../../compiler/model/model.js";
import { RDF_JSON, RDF_TYPE, type Node, type Term } from "../../jsonld/graph.js";
import { IMPLIED, INDEX, VERBATIM } from "../added-terms.js";
import { isEdited, type ImpliedMembers } from "./edits.js";
import { foreignReading, MadeUpNames } from "./foreign.js";
import { canonicalTag, type Hints } from "./hints.js";
import { checkDepth, literalToJson, parseJson, survivesStores } from "./literals.js";
import { discriminates, selects, type Reading, type NamingScope } from "./namer.js";
import type { Repeats } from "./repeats.js";

/** Where an object of the result comes from. */
export interface Provenance {
  node: Node;
  /** The predicate behind each of its members. */
  predicates: Map<string, string>;
}

export interface CompactorOptions {
  hints: Hints;
  limits: Limits;
  /** The roots of all documents in the graph. One is never nested in another. */
  roots: ReadonlySet<Node>;
  /** Give a value that no document has for whatever a store, or other Things in it, might change. */
  cautious?: boolean;
  repeats: Repeats;
  /**
   * Set for a graph that `expand` did not write. It is the namespace that the published context gives a known member
   * where it fails to define it, as in `uriVariables`.
   */
  fallback?: string;
}

/** The triple that names a node in its map. */
export interface Key {
  predicate: string;
  term: Term;
}

const UNSURE: Json = { "\0unsure": true };

/** The members that `expand` kept as they were written. */
export function verbatimMembers(node: Node, limits: Limits): [string, Json][] {
  if (!node.edges.has(VERBATIM)) return [];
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
  readonly implied: ImpliedMembers = new Map();
  /** By the name of a root's map, the definitions that the graph has in the place of their names. */
  readonly inlined = new Map<string, Map<Node, [name: string, definition: JsonObject]>>();
  /** The prefixes that it has used, with their namespaces. */
  readonly prefixes = new Map<string, string>();
  readonly #options: CompactorOptions;
  readonly #path = new Set<Node>();
  readonly #madeUp = new MadeUpNames();
  #rootScope: NamingScope | undefined;

  constructor(options: CompactorOptions) {
    this.#options = options;
  }

  /** What a node below `root`, or `root` itself, gives beside the `omitted` members. */
  rest(root: Node, node: Node, scope: NamingScope, key: Key | undefined, omitted: readonly string[]): JsonObject {
    if (node !== root) this.#path.add(root);
    const object = this.object(node, scope, key, omitted);
    this.#path.delete(root);
    return object;
  }

  object(node: Node, scope: NamingScope, key?: Key, omitted: readonly string[] = []): JsonObject {
    this.#enter(node);
    this.#rootScope ??= scope;
    const { limits, hints, cautious } = this.#options;
    const verbatim = verbatimMembers(node, limits);
    const implied = new Set(node.objects(IMPLIED).map(({ value }) => value));
    const unwanted = new Set([...implied, ...omitted, ...verbatim.map(([name]) => name)]);
    const members = new Map<string, Json>();
    const predicates = new Map<string, string>();
    const ofImplied = new Map<string, Json>();
    // A member that is kept under an unknown name may be behind any triple.
    const showsEdits = !cautious && verbatim.every(([name]) => name !== "@id" && hints.names.has(name));

    if (node.value !== "") members.set(idName(scope, this.#path.size === 1), node.value);
    for (const [predicate, all] of node.edges) {
      const objects = predicate === key?.predicate ? all.filter((term) => term !== key.term) : all;
      if (hints.added.has(predicate) || objects.length === 0) continue;
      const reading = this.#readingOf(node, predicate, scope);
      if (predicate === RDF_TYPE) {
        for (const [name, value] of this.#types(objects, reading, scope, implied)) {
          members.set(name, value);
          predicates.set(name, name === "@type" ? name : predicate);
        }
      } else if (!unwanted.has(reading.name)) {
        members.set(reading.name, this.#member(node, reading, objects));
        predicates.set(reading.name, predicate);
      } else if (showsEdits && hints.known.has(predicate) && objects.every(({ kind }) => kind !== "node")) {
        const [value, kept] = [this.#member(node, reading, objects), verbatim.find(([name]) => name === reading.name)];
        if (!kept) ofImplied.set(reading.name, value);
        else if (objects.every(isPlainLiteral) && isEdited(kept[1], value)) kept[1] = value;
      }
    }
    for (const name of unwanted) members.delete(name);
    for (const [name, value] of verbatim) members.set(name, value);

    const object: JsonObject = {};
    const { names } = hints;
    const rank = (name: string): number => names.get(name) ?? names.size;
    for (const name of [...members.keys()].sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1)))
      setMember(object, name, members.get(name) ?? null);
    this.#path.delete(node);
    this.provenance.set(object, { node, predicates });
    if (ofImplied.size > 0) this.implied.set(object, ofImplied);
    return object;
  }

  #enter(node: Node): void {
    const { limits, repeats } = this.#options;
    if (this.#path.size >= limits.depth) throw new LimitError("The graph is nested too deeply", "depth", limits);
    repeats.use(node);
    this.#path.add(node);
  }

  #nameOf(iri: string, scope: NamingScope): string {
    const { text, prefix } = scope.nameOf(iri);
    if (prefix) this.prefixes.set(...prefix);
    return text;
  }

  #readingOf(node: Node, predicate: string, scope: NamingScope): Reading {
    const { hints, fallback } = this.#options;
    const reading = scope.readingOf(predicate);
    const foreign = fallback === undefined ? undefined : foreignReading(hints, fallback, node, reading, scope);
    if (!foreign && reading.name.includes(":")) this.#nameOf(predicate, scope);
    return foreign ?? reading;
  }

  /** `@type` and a discriminator such as `type` both became `rdf:type`. The discriminator's values are known. */
  #types(objects: readonly Term[], reading: Reading, scope: NamingScope, implied: Set<string>): [string, Json][] {
    const { name, scalars } = reading;
    const iris = objects
      .filter((object) => object.kind !== "literal" && object.value !== "")
      .map(({ value }) => value)
      .filter((iri) => !implied.has(iri))
      .sort();
    const selecting = iris.filter((iri) => selects(reading, iri));
    if (discriminates(reading) && selecting.length === 0 && this.#options.hints.extensible.has(name))
      selecting.push(...iris.slice(0, 1));
    const chosen = selecting.map((iri) => this.#nameOf(iri, scalars));
    const others = iris.filter((iri) => !selecting.includes(iri)).map((iri) => this.#nameOf(iri, scope));
    const stated = this.#path.size === 1 ? others.filter((type) => !implied.has(type)) : others;
    const members: [string, Json][] = [];
    if (chosen.length > 0) members.push([name, oneOrArray(chosen)]);
    if (stated.length > 0) members.push(["@type", oneOrArray(stated)]);
    return members;
  }

  #member(node: Node, reading: Reading, objects: readonly Term[]): Json {
    const { predicate, term, keyPredicate, inner } = reading;
    if (
      term?.container === "@language" &&
      objects.every((object) => object.kind === "literal" && object.language !== "")
    ) {
      const texts = groupBy(objects, (object) => (object.kind === "literal" ? canonicalTag(object.language) : ""));
      return sortedObject(
        [...texts].map(([tag, terms]) => [tag, oneOrArray(terms.map((text) => this.#value(text, reading, true)))]),
      );
    }
    if (keyPredicate && objects.every((object) => this.#isNested(object)))
      return this.#map(node, predicate, objects as Node[], keyPredicate, inner);

    const indexOf = (object: Term): number =>
      object.kind === "node" ? Number(object.objects(INDEX)[0]?.value ?? -1) : -1;
    const items = objects.map((object) => ({
      index: indexOf(object),
      json: this.#value(object, reading),
      text: "",
    }));
    if (items.length > 1) {
      for (const item of items) if (item.index < 0) item.text = canonicalJson(item.json);
      items.sort((a, b) => a.index - b.index || (a.text < b.text ? -1 : 1));
    }
    const values = items.map(({ json }) => json);
    const isWhole = objects.length === 1 && objects[0]?.kind === "literal" && objects[0].datatype === RDF_JSON;
    return !isWhole && (reading.isArray || items.some(({ index }) => index >= 0)) ? values : oneOrArray(values);
  }

  #map(node: Node, predicate: string, children: Node[], keyPredicate: string, scope: NamingScope): JsonObject {
    const entries = new Map<string, Json[]>();
    for (const child of children) {
      const term = keyTermOf(child, keyPredicate);
      const given = term ? undefined : this.#givenName(child, node, predicate);
      if (!term && given === undefined) this.unnamed.push({ node, predicate });
      const isSure = !this.#options.cautious || (term?.kind === "literal" && survivesStores(term));
      const key = term
        ? keyOf(term)
        : (given ??
          (children.length === 1 ? this.#onlyName(node, predicate) : undefined) ??
          `unnamed-${this.unnamed.length}`);
      append(entries, key, isSure ? this.object(child, scope, term && { predicate: keyPredicate, term }) : UNSURE);
    }
    return sortedObject([...entries].map(([key, values]) => [key, oneOrArray(values)]));
  }

  /** The name of an entry that has no key, if others refer to it by its node or it has an IRI to take one from. */
  #givenName(entry: Node, holder: Node, predicate: string): string | undefined {
    const { hints, fallback } = this.#options;
    if (fallback === undefined) return undefined;
    const isReferred = hints.referrers.get(predicate)?.some((referrer) => holder.objects(referrer).includes(entry));
    return isReferred || entry.value !== "" ? this.#madeUp.of(entry) : undefined;
  }

  /** Graphs that are written by hand have a definition where JSON has its name. It moves to the root's map. */
  #nameForInlined(node: Node, { name: map, predicate, keyProperty = "" }: Member): string {
    const key = keyTermOf(node, keyProperty);
    const name = key ? keyOf(key) : this.#madeUp.of(node);
    const [root] = this.#path;
    const definitions = cached(this.inlined, map, () => new Map<Node, [string, JsonObject]>());
    if (
      !this.#path.has(node) &&
      !root?.objects(predicate).includes(node) &&
      !definitions.has(node) &&
      this.#rootScope
    ) {
      const { inner } = this.#rootScope.readingOf(predicate);
      definitions.set(node, [name, this.object(node, inner, key && { predicate: keyProperty, term: key })]);
    }
    return name;
  }

  /** A map's only entry must be the one that its holder names, or else the objects below. */
  #onlyName(node: Node, predicate: string): string | undefined {
    const referrers = this.#options.hints.referrers.get(predicate) ?? [];
    const namesAt = (holder: Node): string[] => referrers.flatMap((referrer) => holder.objects(referrer).map(keyOf));
    const below = new Set(referrers.length > 0 && namesAt(node).length === 0 ? [node] : []);
    for (const holder of below)
      for (const term of holder.edges.objects.flat()) if (this.#isNested(term)) below.add(term);
    const [name, ...others] = new Set([node, ...below].flatMap(namesAt));
    return others.length === 0 ? name : undefined;
  }

  #isNested(term: Term): term is Node {
    return (
      term.kind === "node" &&
      !this.#path.has(term) &&
      !this.#options.roots.has(term) &&
      (term.value === "" || (!this.#options.cautious && term.edges.size > 0))
    );
  }

  #value(term: Term, reading: Reading, isText = reading.isText): Json {
    const { hints, cautious, limits, fallback, roots } = this.#options;
    const { predicate, type, scalars, inner } = reading;
    if (term.kind === "literal")
      return cautious && !survivesStores(term)
        ? UNSURE
        : checkDepth(literalToJson(term, isText, type, scalars.context.language), limits);
    if (term.value !== "" && type === "@vocab") return this.#nameOf(term.value, scalars);
    if (fallback !== undefined) {
      const map = hints.referred.get(predicate);
      if (map && term.kind === "node" && !roots.has(term)) return this.#nameForInlined(term, map);
      // The published context makes a term of a plain word such as a unit.
      const namespace = isText ? hints.namespaces.find((each) => term.value.startsWith(each)) : undefined;
      if (namespace) return term.value.slice(namespace.length);
    }
    // The published context makes IRIs of names, by resolving them against a base.
    if (term.value !== "" && hints.keys.has(predicate) && !cautious && !this.#isNested(term))
      return localName(term.value);
    if (term.value !== "" && (type === "@id" || isText)) return term.value;
    if (term.value === `${RDF}nil`) return cautious ? UNSURE : { "@list": [] };
    if (this.#isNested(term)) {
      if (!term.edges.has(`${RDF}first`)) return this.object(term, inner);
      if (cautious) return UNSURE;
      this.#enter(term);
      const items = this.#listItems(term).map((item) => this.#value(item, reading, isText));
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

/** The member that holds a node's IRI. */
export function idName({ context }: NamingScope, isRoot: boolean): string {
  return isRoot && context.terms.get("id")?.iri === "@id" ? "id" : "@id";
}

/** The published context makes IRIs of names, by resolving them against a base. */
function keyOf({ kind, value }: Term): string {
  return kind === "literal" ? value : localName(value);
}

function keyTermOf(node: Node, keyPredicate: string): Term | undefined {
  return [...node.objects(keyPredicate)].sort((a, b) => (a.value < b.value ? -1 : 1))[0];
}

function isPlainLiteral(term: Term): boolean {
  return term.kind === "literal" && term.datatype !== RDF_JSON;
}

function oneOrArray(values: readonly Json[]): Json {
  return values.length === 1 ? (values[0] as Json) : [...values];
}

function sortedObject(entries: [string, Json][]): JsonObject {
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
