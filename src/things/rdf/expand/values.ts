/** Triples that make values reachable which JSON-LD hides in one literal, or rounds. */
import { unique } from "../../../base/collections.js";
import type { JsonDocument } from "../../../base/json/document.js";
import { asArray, canonicalJson, getMember, isObject, type Json } from "../../../base/json/json.js";
import { digitsOf, exactValue, withDigits } from "../../../base/json/large-integers.js";
import { parsePointer, valueAt } from "../../../base/json/pointer.js";
import type { Model } from "../../../compiler/model/model.js";
import {
  literal,
  nativeLiteral,
  RDF_JSON,
  termKey,
  XSD_INTEGER,
  XSD_STRING,
  type Literal,
  type Node,
} from "../../jsonld/graph.js";
import type { Instance } from "../../structure/instance.js";
import type { Structure } from "../../structure/walk.js";
import { itemProperties, namesOf } from "../added-terms.js";

type Nodes = ReadonlyMap<Instance, Node>;

/** Where an array such as `enum` is one JSON literal, adds a triple for each of its items. */
export function addItems(model: Model, { having }: Structure, nodes: Nodes, document?: JsonDocument): void {
  const predicates = itemProperties(model);
  for (const name of namesOf(model, predicates)) {
    for (const instance of having(name)) {
      const predicate = predicates.get(instance.layout.members.get(name)?.member.property ?? "");
      const node = nodes.get(instance);
      if (!predicate || !node || instance.isOpaque(name)) continue;
      const items = asArray(exactMember(document, instance, name)).map(literalOf);
      const known = new Set(node.objects(predicate).map(termKey));
      for (const item of unique(items, termKey)) if (!known.has(termKey(item))) node.add(predicate, item);
    }
  }
}

/** Gives known members the digits of their integers, where a double has no room for them. */
export function restoreDigits(document: JsonDocument, nodes: Nodes): void {
  if (exactValue(document) === document.value) return;
  for (const [instance, node] of nodes) {
    for (const [name, { member, free }] of instance.layout.members) {
      const [term, ...others] = node.objects(member.predicate);
      if (term?.kind !== "literal" || others.length > 0 || instance.written(name) === undefined) continue;
      const exact = exactMember(document, instance, name) ?? null;
      if (free && term.datatype === RDF_JSON) node.edges.set(member.predicate, [exactJsonLiteral(exact)]);
      else if (digitsOf(exact) !== undefined) node.edges.set(member.predicate, [literalOf(exact)]);
    }
  }
}

/** A JSON literal with the digits for each stand-in. */
export function exactJsonLiteral(value: Json): Literal {
  return literal(withDigits(canonicalJson(value)), RDF_JSON);
}

/** A member as it is written, with a stand-in for each large integer. */
function exactMember(document: JsonDocument | undefined, instance: Instance, name: string): Json | undefined {
  const exact = document && exactValue(document);
  const object = exact && exact !== document.value ? valueAt(exact, parsePointer(instance.pointer) ?? []) : undefined;
  return (isObject(object) ? getMember(object, instance.writtenName(name)) : undefined) ?? instance.written(name);
}

function literalOf(value: Json): Literal {
  const digits = digitsOf(value);
  if (digits !== undefined) return literal(digits, XSD_INTEGER);
  // Half a surrogate pair is no text in RDF, and JSON can escape it.
  if (typeof value === "string" && !/\p{Cs}/u.test(value)) return literal(value, XSD_STRING);
  return typeof value === "number" || typeof value === "boolean" ? nativeLiteral(value) : exactJsonLiteral(value);
}
