import { defined } from "../../base/collections.js";
import { localName, RDF, RDFS, XSD } from "../../base/rdf/namespaces.js";
import type { LiteralType } from "./model.js";

/** The integer datatypes and their bounds. 64-bit bounds are left out: a JSON number can't be held against them. */
const INTEGERS = new Map<string, [minimum?: number, maximum?: number]>([
  ["integer", []],
  ["long", []],
  ["int", [-(2 ** 31), 2 ** 31 - 1]],
  ["short", [-32768, 32767]],
  ["byte", [-128, 127]],
  ["unsignedLong", [0]],
  ["unsignedInt", [0, 2 ** 32 - 1]],
  ["unsignedShort", [0, 65535]],
  ["unsignedByte", [0, 255]],
  ["nonNegativeInteger", [0]],
  ["positiveInteger", [1]],
  ["nonPositiveInteger", [undefined, 0]],
  ["negativeInteger", [undefined, -1]],
]);

const TEXTUAL = `string anyURI dateTime dateTimeStamp date time duration dayTimeDuration yearMonthDuration gYear
  gYearMonth gMonth gMonthDay gDay hexBinary base64Binary language normalizedString token Name NCName NMTOKEN QName`;

/** Every XSD datatype that the model knows. */
export const XSD_DATATYPES = [...INTEGERS.keys(), "boolean", "double", "float", "decimal", ...TEXTUAL.split(/\s+/)].map(
  (name) => XSD + name,
);

const SCHEMA_ORG = new Map([
  ["Text", "string"],
  ["URL", "anyURI"],
  ["Boolean", "boolean"],
  ["Integer", "integer"],
  ["Number", "double"],
  ["Float", "double"],
  ["DateTime", "dateTime"],
  ["Date", "date"],
]);

/** What an XSD datatype is in JSON. */
export function xsdType(datatype: string): LiteralType {
  const name = localName(datatype);
  const bounds = INTEGERS.get(name);
  if (bounds) return defined({ kind: "literal", json: "integer", datatype, minimum: bounds[0], maximum: bounds[1] });
  if (name === "boolean") return { kind: "literal", json: "boolean", datatype };
  return { kind: "literal", json: /^(double|float|decimal)$/.test(name) ? "number" : "string", datatype };
}

/** The literal type of a standard datatype's IRI, or undefined for any other IRI. */
export function standardType(iri: string): LiteralType | undefined {
  if (XSD_DATATYPES.includes(iri)) return xsdType(iri);
  if (iri === `${RDF}langString` || iri === `${RDF}PlainLiteral`) {
    return { kind: "literal", json: "string", datatype: `${RDF}langString` };
  }
  if (iri === `${RDF}HTML` || iri === `${RDF}XMLLiteral`) return xsdType(`${XSD}string`);
  const name = /^https?:\/\/schema\.org\//.test(iri) && SCHEMA_ORG.get(localName(iri));
  return name ? xsdType(XSD + name) : undefined;
}

/** Ranges that admit any JSON value. */
export const OPEN_RANGES = [`${RDF}JSON`, `${RDFS}Literal`, `${RDFS}Resource`, "http://www.w3.org/2002/07/owl#Thing"];
