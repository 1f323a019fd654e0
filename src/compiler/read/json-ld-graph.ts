/**
 * Reads an ontology or shapes in JSON-LD. A JSON-LD processor would give the same triples, but not the place of each,
 * without which no finding could name a line.
 */
import { findingAt, type Finding, type Location } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import { asArray, canonicalJson, getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { resolveUri } from "../../base/uri/uri.js";
import { RDF, XSD } from "../../base/rdf/namespaces.js";
import { quote } from "../../base/text/wording.js";
import { expand, scopeWith, type ContextScope } from "./scope.js";
import type { ParsedSource, Statement, Value } from "./statement.js";

/** A value and where it is written. */
interface Placed {
  value: Value;
  at: Location;
}

/** A member of an object, under the IRI or keyword that its name expands to. */
interface Entry {
  key: string | undefined;
  name: string;
  json: Json;
  pointer: string;
}

const EMPTY: ContextScope = { definitions: {}, pointer: "" };

/** The statements of a document that is the `index`th source of a model. */
export function parseJsonLdGraph(document: JsonDocument, index: number): ParsedSource {
  const reader = new GraphReader(document, index);
  const { value, address } = document;
  reader.objects(value, "", EMPTY, {});
  const { statements, prefixes, findings } = reader;
  return { file: address.file, statements, prefixes, findings };
}

class GraphReader {
  readonly statements: Statement[] = [];
  readonly prefixes: ParsedSource["prefixes"] = [];
  readonly findings: Finding[] = [];
  readonly #document: JsonDocument;
  readonly #source: number;
  #blanks = 0;

  constructor(document: JsonDocument, source: number) {
    this.#document = document;
    this.#source = source;
  }

  /** The RDF values of a JSON value, under the definition of the term that holds it. */
  objects(json: Json, pointer: string, outer: ContextScope, term: JsonObject): Placed[] {
    if (json === null) return [];
    if (Array.isArray(json)) return json.flatMap((item, i) => this.objects(item, joinPointer(pointer, i), outer, term));
    const at = this.#placeOf(pointer);
    if (!isObject(json)) return [{ value: this.#scalar(json, outer, term), at }];

    const scope = this.#enter(getMember(json, "@context"), joinPointer(pointer, "@context"), outer);
    const entries = entriesOf(json, pointer, scope);
    const find = (key: string): Entry | undefined => entries.find((entry) => entry.key === key);
    const [value, list, set] = [find("@value"), find("@list"), find("@set")];
    if (set) return this.objects(set.json, set.pointer, scope, term);
    if (list) return [this.#list(this.objects(list.json, list.pointer, scope, term), at)];
    if (!value) return [this.#node(entries, pointer, scope)];
    if (value.json === null) return [];
    const [type = null, language = null] = [find("@type")?.json, find("@language")?.json];
    if (type === "@json" || typeof value.json === "object") return [{ value: jsonLiteral(value.json), at }];
    const literal = this.#scalar(value.json, scope, { "@type": type, "@language": language });
    return [{ value: literal, at: this.#placeOf(value.pointer) }];
  }

  #node(entries: Entry[], pointer: string, outer: ContextScope): Placed {
    const id = entries.find(({ key }) => key === "@id");
    const at = this.#placeOf(id?.pointer ?? pointer);
    if (id && typeof id.json !== "string") this.#report(id.pointer, "error", 'The value of "@id" must be a string.');
    const node = { value: typeof id?.json === "string" ? this.#resource(id.json, outer, false) : this.#blank(), at };
    for (const entry of entries) this.#member(node, entry, outer);
    return node;
  }

  #member(node: Placed, { key, name, json, pointer }: Entry, outer: ContextScope, isReverse = false): void {
    const term = definitionOf(name, outer);
    const scope = this.#enter(term["@context"], pointer, outer);
    const say = (predicate: string, objects: Placed[]): void => {
      const predicateAt = this.#placeOf(pointer, true);
      for (const object of objects) {
        if (isReverse === "@reverse" in term) this.#say(node, predicate, object, predicateAt);
        else this.#say(object, predicate, node, predicateAt);
      }
    };
    if (key === "@type") {
      say(`${RDF}type`, this.objects(json, pointer, scope, { "@type": "@vocab" }));
      if (asArray(json).some((type) => typeof type === "string" && "@context" in definitionOf(type, scope)))
        this.#report(pointer, "warning", "A context that is scoped to a type is not applied.");
    } else if (key === "@graph" || key === "@included") this.objects(json, pointer, scope, {});
    else if ((key === "@nest" || key === "@reverse") && isObject(json)) {
      for (const entry of entriesOf(json, pointer, scope)) this.#member(node, entry, scope, key === "@reverse");
    } else if (key && !key.startsWith("@")) say(key, this.#contained(json, pointer, scope, term));
    else if (key === undefined || !["@context", "@id", "@index"].includes(key))
      this.#report(pointer, "warning", `${quote(name)} does not expand to a property, and is ignored.`);
  }

  #contained(json: Json, pointer: string, scope: ContextScope, term: JsonObject): Placed[] {
    if (term["@type"] === "@json") return [{ value: jsonLiteral(json), at: this.#placeOf(pointer) }];
    const has = (container: string): boolean => asArray(term["@container"]).includes(container);
    if (has("@list") && !(isObject(json) && "@list" in json))
      return [this.#list(this.objects(json, pointer, scope, term), this.#placeOf(pointer))];
    const keyword = ["@language", "@index", "@id", "@type"].find(has);
    if (!keyword || !isObject(json)) return this.objects(json, pointer, scope, term);
    return Object.entries(json).flatMap(([key, item]) => {
      const name = key === "@none" ? null : key;
      const keyed =
        name !== null && isObject(item) && /^@(id|type)$/.test(keyword) ? { [keyword]: name, ...item } : item;
      return this.objects(
        keyed,
        joinPointer(pointer, key),
        scope,
        keyword === "@language" ? { [keyword]: name } : term,
      );
    });
  }

  #scalar(json: string | number | boolean, scope: ContextScope, term: JsonObject): Value {
    const type = typeof term["@type"] === "string" ? term["@type"] : undefined;
    const isReference = type === "@id" || type === "@vocab";
    if (typeof json === "string" && isReference) return this.#resource(json, scope, type === "@vocab");
    const native = typeof json !== "number" ? typeof json : Number.isInteger(json) ? "integer" : "double";
    const stated = type && !type.startsWith("@") ? (expand(type, scope) ?? type) : undefined;
    const tag = "@language" in term ? term["@language"] : scopeWith("@language", scope)?.definitions["@language"];
    const language = native === "string" && !stated && typeof tag === "string" ? tag.toLowerCase() : "";
    const datatype = stated ?? (language ? `${RDF}langString` : XSD + native);
    return { kind: "literal", value: String(json), datatype, language };
  }

  /** Only a name in the place of a type or a property may be a term, or lie in the `@vocab`. */
  #resource(text: string, scope: ContextScope, isName: boolean): Value {
    if (text.startsWith("_:")) return { kind: "blank", value: `_:s${this.#source}_l${text.slice(2)}` };
    const iri = (isName || text.includes(":") ? expand(text, scope) : undefined) ?? text;
    const base = scopeWith("@base", scope)?.definitions["@base"];
    const isRelative = !/^[A-Za-z][\w+.-]*:/.test(iri);
    return { kind: "iri", value: isRelative && typeof base === "string" ? resolveUri(iri, base) : iri };
  }

  #list(items: Placed[], at: Location): Placed {
    const prepend = (rest: Placed, item: Placed): Placed => {
      const cell = { value: this.#blank(), at };
      this.#say(cell, `${RDF}first`, item, item.at);
      this.#say(cell, `${RDF}rest`, rest, item.at);
      return cell;
    };
    return items.reduceRight(prepend, { value: { kind: "iri", value: `${RDF}nil` }, at });
  }

  #enter(context: Json | undefined, pointer: string, outer: ContextScope): ContextScope {
    let scope = outer;
    for (const [index, entry] of (context === null ? [null] : asArray(context)).entries()) {
      const here = Array.isArray(context) ? joinPointer(pointer, index) : pointer;
      const remote = isObject(entry) ? entry["@import"] : entry;
      if (remote) {
        const message = `The context ${quote(remote)} is not downloaded, so the ontology can't be read. Write its terms here.`;
        this.#report(here, "error", message);
      }
      if (entry === null) scope = EMPTY;
      if (!isObject(entry)) continue;
      scope = { definitions: entry, pointer: here, outer: scope };
      for (const name of Object.keys(entry).filter((each) => /^[A-Za-z][\w-]*$/.test(each))) {
        const namespace = expand(name, scope) ?? "";
        if (!/[#/:]$/.test(namespace) || this.prefixes.some((prefix) => prefix.name === name)) continue;
        this.prefixes.push({ name, namespace, at: this.#placeOf(joinPointer(here, name), true) });
      }
    }
    return scope;
  }

  #say(subject: Placed, predicate: string, { value: object, at }: Placed, predicateAt: Location): void {
    const places = { at, subjectAt: subject.at, predicateAt };
    this.statements.push({ subject: subject.value.value, predicate, object, ...places, source: this.#source });
  }

  #blank(): Value {
    return { kind: "blank", value: `_:s${this.#source}_n${this.#blanks++}` };
  }

  #report(pointer: string, severity: "error" | "warning", message: string): void {
    const rule = severity === "error" ? "context-syntax" : "ontology-ignored";
    this.findings.push({ ...findingAt(this.#placeOf(pointer, true), severity, rule, message), pointer });
  }

  #placeOf(pointer: string, onName = false): Location {
    return { file: this.#document.address.file, ...this.#document.locate(pointer, onName) };
  }
}

/** The members of an object, less those whose names the context maps to `null`. */
function entriesOf(object: JsonObject, pointer: string, scope: ContextScope): Entry[] {
  return Object.entries(object).flatMap(([name, json]) => {
    const { "@id": id, "@reverse": reverse } = definitionOf(name, scope);
    const key = expand(typeof reverse === "string" ? reverse : name, scope);
    return id === null ? [] : { key, name, json, pointer: joinPointer(pointer, name) };
  });
}

function definitionOf(name: string, scope: ContextScope): JsonObject {
  const definition = name.startsWith("@") ? undefined : scopeWith(name, scope)?.definitions[name];
  return isObject(definition) ? definition : definition === undefined ? {} : { "@id": definition };
}

function jsonLiteral(json: Json): Value {
  return { kind: "literal", value: canonicalJson(json), datatype: `${RDF}JSON`, language: "" };
}
