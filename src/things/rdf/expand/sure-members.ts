import { getMember, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { RDF } from "../../../base/rdf/namespaces.js";
import { jsonLiteral, RDF_JSON, RDF_TYPE, type Node, type Term } from "../../jsonld/graph.js";
import { IMPLIED, INDEX } from "../added-terms.js";
import { idName, type Key } from "../compact/compactor.js";
import { canonicalTag, type Hints } from "../compact/hints.js";
import { literalToJson, survivesStores } from "../compact/literals.js";
import { discriminates, selects, type Reading, type NamingScope } from "../compact/namer.js";

const RDF_FIRST = `${RDF}first`;

/** An object of the document with its node, which `compact` is sure to put in the same place. */
export interface NodeWithObject {
  node: Node;
  written: JsonObject;
  scope: NamingScope;
  key: Key | undefined;
}

/** Is told of all but the members that are sure to come back. */
export interface MemberVerdicts {
  /** The triples state a member that the object lacks. */
  implied(node: Node, name: string): void;
  /** No triple states a member that the object has. */
  missing(node: Node, name: string, value: Json): void;
  /** Nothing is known of the object's members beside the `settled` ones. */
  unsure(pair: NodeWithObject, settled: readonly string[]): void;
}

/**
 * Holds each member of a document against its triples, and builds no JSON. It knows the usual cases of the `Compactor`,
 * and is unsure of all others. The graph has to be a tree, with nothing kept verbatim yet but the root's context.
 */
export function sortMembers(
  hints: Hints,
  instances: ReadonlySet<Node>,
  root: NodeWithObject,
  verdicts: MemberVerdicts,
): void {
  const sorter = new Sorter(hints, instances, root.node, verdicts);
  for (let pair: NodeWithObject | undefined = root; pair; pair = sorter.pending.pop()) sorter.sort(pair);
}

class Sorter {
  /** The objects inside the members that are sure. */
  readonly pending: NodeWithObject[] = [];
  readonly #hints: Hints;
  readonly #instances: ReadonlySet<Node>;
  readonly #root: Node;
  /** What the root's triples are already known to state, and the document not. */
  readonly #impliedAtRoot: string[];
  readonly #verdicts: MemberVerdicts;

  constructor(hints: Hints, instances: ReadonlySet<Node>, root: Node, verdicts: MemberVerdicts) {
    this.#hints = hints;
    this.#instances = instances;
    this.#root = root;
    this.#impliedAtRoot = root.objects(IMPLIED).map(({ value }) => value);
    this.#verdicts = verdicts;
  }

  sort(pair: NodeWithObject): void {
    const { node, written, scope, key } = pair;
    const { predicates, objects } = node.edges;
    const isRoot = node === this.#root;
    const before = this.pending.length;
    const sure = isRoot ? ["@context"] : [];
    let implied: string[] | undefined;
    let isSure = true;

    if (node.value !== "") {
      const name = idName(scope, isRoot);
      if (written[name] === node.value) sure.push(name);
      else isSure = false;
    }
    for (let position = 0; position < predicates.length; position++) {
      const predicate = predicates[position] as string;
      if (predicate === key?.predicate || this.#hints.added.has(predicate)) continue;
      const [terms, reading] = [objects[position] as Term[], scope.readingOf(predicate)];
      const { name } = reading;
      // Two predicates may then come to one name, so no member can be judged by itself.
      if (!reading.isOwnName || (isRoot && this.#impliedAtRoot.includes(name))) {
        this.pending.length = before;
        return this.#verdicts.unsure(pair, []);
      }
      if (predicate === RDF_TYPE) {
        isSure = this.#types(pair, reading, terms, sure) && isSure;
        continue;
      }
      const value = getMember(written, name);
      if (value === undefined) (implied ??= []).push(name);
      else if (this.#comesBack(value, reading, terms)) sure.push(name);
      else isSure = false;
    }

    if (implied) for (const name of implied) this.#verdicts.implied(node, name);
    if (!isSure) return this.#verdicts.unsure(pair, implied ? [...sure, ...implied] : sure);
    if (sizeOf(written) === sure.length) return;
    const stated = new Set(sure);
    for (const [name, value] of Object.entries(written))
      if (!stated.has(name)) this.#verdicts.missing(node, name, value);
  }

  /** Adds the discriminator and `@type` to `sure`, as far as the triples state them, if they come back. */
  #types({ node, written, scope }: NodeWithObject, reading: Reading, terms: Term[], sure: string[]): boolean {
    const types = written["@type"];
    let [chosen, stated] = [0, 0];
    for (const { kind, value } of terms) {
      if (kind !== "iri") return false;
      if (selects(reading, value)) {
        if (chosen++ > 0 || written[reading.name] !== reading.scalars.nameOf(value).text) return false;
        continue;
      }
      const { text } = scope.nameOf(value);
      if (node === this.#root && this.#impliedAtRoot.includes(text)) continue;
      if (text !== (Array.isArray(types) ? types[stated] : stated === 0 && types)) return false;
      stated++;
    }
    if (chosen === 0 && discriminates(reading) && this.#hints.extensible.has(reading.name)) return false;
    if (stated > 0 && Array.isArray(types) && (stated < types.length || !this.#hints.sets.has("@type"))) return false;
    if (chosen > 0) sure.push(reading.name);
    if (stated > 0) sure.push("@type");
    return true;
  }

  #comesBack(value: Json, reading: Reading, terms: Term[]): boolean {
    const first = terms[0] as Term;
    if (reading.term?.container === "@language") return isObject(value) && textsComeBack(value, terms);
    if (first.kind !== "node") return scalarsComeBack(value, reading, terms);
    const before = this.pending.length;
    const isPlaced = reading.keyPredicate
      ? isObject(value) && this.#map(value, reading.inner, reading.keyPredicate, terms)
      : this.#objects(value, reading, terms);
    if (!isPlaced) this.pending.length = before;
    return isPlaced;
  }

  #map(entries: JsonObject, scope: NamingScope, predicate: string, terms: Term[]): boolean {
    let count = 0;
    for (const name in entries) {
      const node = terms[count++];
      if (!this.#isNested(node)) return false;
      const names = node.objects(predicate);
      const term = names[0];
      if (names.length !== 1 || term?.kind !== "literal" || term.value !== name || !survivesStores(term)) return false;
      if (!this.#enter(node, entries[name], scope, { predicate, term })) return false;
    }
    return count === terms.length;
  }

  #objects(value: Json, { inner, isArray }: Reading, terms: Term[]): boolean {
    const isList = Array.isArray(value);
    if (isList ? value.length !== terms.length : isArray || terms.length > 1) return false;
    for (let index = 0; index < terms.length; index++) {
      const node = terms[index];
      if (!this.#isNested(node) || node.edges.has(RDF_FIRST)) return false;
      if (node.objects(INDEX)[0]?.value !== (isList ? String(index) : undefined)) return false;
      if (!this.#enter(node, isList ? value[index] : value, inner, undefined)) return false;
    }
    return true;
  }

  #isNested(term: Term | undefined): term is Node {
    return term?.kind === "node" && term.value === "" && this.#instances.has(term);
  }

  #enter(node: Node, written: Json | undefined, scope: NamingScope, key: Key | undefined): boolean {
    return isObject(written) && this.pending.push({ node, written, scope, key }) > 0;
  }
}

function sizeOf(object: JsonObject): number {
  return Object.keys(object).length;
}

function textsComeBack(texts: JsonObject, terms: Term[]): boolean {
  let count = 0;
  for (const tag in texts) {
    const term = terms[count++];
    if (term?.kind !== "literal" || term.language === "" || !survivesStores(term)) return false;
    if (term.value !== texts[tag] || canonicalTag(term.language) !== tag) return false;
  }
  return count === terms.length;
}

function scalarsComeBack(value: Json, reading: Reading, terms: Term[]): boolean {
  const first = terms[0] as Term;
  if (first.kind === "literal" && first.datatype === RDF_JSON)
    return terms.length === 1 && first.value === jsonLiteral(value).value;
  const { isArray, isSet } = reading;
  if (!Array.isArray(value)) return terms.length === 1 && (isSet || !isArray) && scalarOf(first, reading) === value;
  // `compact` sorts the values, which only a set does not mind.
  if (value.length !== terms.length || !(isSet || (isArray && terms.length === 1))) return false;
  return terms.every((term, index) => scalarOf(term, reading) === value[index]);
}

function scalarOf(term: Term, { isText, type, scalars }: Reading): Json | undefined {
  if (term.kind === "literal")
    return survivesStores(term) ? literalToJson(term, isText, type, scalars.context.language) : undefined;
  return term.kind === "iri" && type === "@vocab" ? scalars.nameOf(term.value).text : undefined;
}
