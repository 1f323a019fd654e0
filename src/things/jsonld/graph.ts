import { unique } from "../../base/collections.js";
import { canonicalJson, type Json, type JsonObject } from "../../base/json/json.js";
import { RDF, XSD } from "../../base/rdf/namespaces.js";
import { doubleLexical, isRdfInteger } from "../../base/rdf/numbers.js";
import { Edges } from "./edges.js";

export const RDF_TYPE = `${RDF}type`;
export const RDF_JSON = `${RDF}JSON`;
export const LANG_STRING = `${RDF}langString`;
export const XSD_STRING = `${XSD}string`;
export const XSD_BOOLEAN = `${XSD}boolean`;
export const XSD_INTEGER = `${XSD}integer`;
export const XSD_DOUBLE = `${XSD}double`;

export interface Literal {
  readonly kind: "literal";
  readonly value: string;
  readonly datatype: string;
  /** Empty unless the datatype is `rdf:langString`. */
  readonly language: string;
}

/** An IRI that is only referred to. */
export interface Reference {
  readonly kind: "iri";
  readonly value: string;
}

/** A subject with its triples, indexed by predicate. */
export class Node {
  readonly kind = "node";
  /** Its IRI, or empty for a blank node. */
  value: string;
  readonly edges = new Edges<Term>();
  /** The JSON object that it was made from. */
  source: JsonObject | undefined;

  constructor(value: string, source?: JsonObject) {
    this.value = value;
    this.source = source;
  }

  /** Adds a triple. The caller sees to it that it is a new one. */
  add(predicate: string, object: Term): void {
    this.edges.add(predicate, object);
  }

  /** Removes the triples that it has twice. */
  dedupe(): void {
    this.edges.forEach((objects, predicate) => {
      if (objects.length > 1) this.edges.set(predicate, unique(objects, termKey));
    });
  }

  hasType(iri: string): boolean {
    return this.objects(RDF_TYPE).some(({ value }) => value === iri);
  }

  objects(predicate: string): readonly Term[] {
    return this.edges.get(predicate) ?? NO_TERMS;
  }
}

export type Term = Literal | Reference | Node;

const NO_TERMS: readonly Term[] = [];

/** The graph of one document. */
export interface Graph {
  /** Every subject. The root, if there is one, comes first. */
  nodes: Node[];
  /** The names and strings of the document that JSON-LD makes no triple of. */
  dropped: string[];
  /** The terms whose definitions ask for what RDF lacks, each with the keyword for that. */
  lossy?: Map<string, string>;
}

export function reference(value: string): Reference {
  return { kind: "iri", value };
}

export function literal(value: string, datatype: string, language = ""): Literal {
  return { kind: "literal", value, datatype, language };
}

const [TRUE, FALSE] = [literal("true", XSD_BOOLEAN), literal("false", XSD_BOOLEAN)];

/** A number or boolean as JSON-LD turns it into RDF, with the datatype of its term if that has one. */
export function nativeLiteral(value: number | boolean, datatype?: string): Literal {
  if (typeof value === "boolean") return datatype ? literal(String(value), datatype) : value ? TRUE : FALSE;
  // Past 2^53, `String` ends in zeros where JSON-LD writes the exact digits.
  if (isRdfInteger(value) && datatype !== XSD_DOUBLE)
    return literal(Number.isSafeInteger(value) ? String(value) : value.toFixed(0), datatype ?? XSD_INTEGER);
  return literal(doubleLexical(value), datatype ?? XSD_DOUBLE);
}

export function jsonLiteral(value: Json): Literal {
  return literal(canonicalJson(value), RDF_JSON);
}

/** Equal for equal terms. A blank node is equal to itself alone. */
export function termKey(term: Term): string | Node {
  if (term.kind === "literal") return `"${term.datatype} ${term.language} ${term.value}`;
  return term.kind === "node" && term.value === "" ? term : term.value;
}
