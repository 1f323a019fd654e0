import { defined } from "../../../base/collections.js";
import { RDF, UNLISTED, XSD } from "../../../base/rdf/namespaces.js";
import { literalPattern } from "../../../base/text/escape.js";
import type { ModelIndex } from "../../model/model-index.js";
import type { LiteralType, Member, Scalar, Test, ValueType } from "../../model/model.js";
import { coercedDatatype } from "../context.js";
import type { Shape, ShapeValue } from "./shape.js";

/** What one value of the member must be in RDF. Without `facets`, a literal's list, pattern and bounds are left out. */
export function valueShape(index: ModelIndex, member: Member, facets: (type: LiteralType) => boolean): Shape {
  if (member.container === "languageMap") return { datatype: `${RDF}langString` };
  return anyOf(member.types.map((type) => typeShape(index, member, type, facets)));
}

export function anyOf(shapes: Shape[]): Shape {
  return shapes.length === 1 && shapes[0] ? shapes[0] : { or: shapes };
}

function typeShape(index: ModelIndex, member: Member, type: ValueType, facets: (type: LiteralType) => boolean): Shape {
  if (type.kind === "class") return { nodeKind: "BlankNodeOrIRI" };
  if (type.kind === "literal") return { ...datatypeShape(member, type), ...(facets(type) && facetShape(member, type)) };
  if (type.kind !== "named") {
    // The whole value is one JSON literal, in canonical form.
    const pattern = member.container !== "array" ? undefined : member.minItems ? "^\\[[^\\]]" : "^\\[";
    return defined({ datatype: `${RDF}JSON`, pattern });
  }
  const iris = type.values.map(({ iri }) => ({ iri }));
  if (!type.discriminates) return { in: iris };
  // rdf:type also holds the values of @type, which are free. So say what is wrong, and not what is right.
  const [parent] = member.origin === "narrowed" ? index.classOf(member.owner).parents : [];
  const inherited = parent ? index.member(parent, member.name)?.types : undefined;
  const dropped = (inherited ?? []).flatMap((each) => (each.kind === "named" ? each.values : []));
  const excluded = dropped.filter(({ iri }) => !iris.some((kept) => kept.iri === iri)).map(({ iri }) => ({ iri }));
  return { nodeKind: "IRI", not: excluded.length > 0 ? { in: excluded } : { pattern: `^${UNLISTED}` } };
}

/** A document may write a prefixed term under another prefix. The context's definition then misses it, and it gets the document's language. */
function mayBeTagged(member: Member): boolean {
  return member.name.includes(":");
}

function datatypeShape(member: Member, type: LiteralType): Shape {
  const strings = [
    `${XSD}string`,
    ...(mayBeTagged(member) || type.datatype === `${RDF}langString` ? [`${RDF}langString`] : []),
  ];
  const coerced = coercedDatatype(member.types);
  const datatypes = {
    string: coerced ? [coerced, ...(mayBeTagged(member) ? strings : [])] : strings,
    boolean: [`${XSD}boolean`],
    integer: [`${XSD}integer`],
    number: [`${XSD}double`, `${XSD}integer`],
  }[type.json];
  return anyOf(datatypes.map((datatype) => ({ datatype })));
}

/** The path to a member's values. */
export function pathTo({ predicate, isOrdered }: Member): Shape {
  return isOrdered ? { path: predicate, toItems: true } : { path: predicate };
}

function facetShape(member: Member, type: LiteralType): Shape {
  return type.values ? listShape(member, type.values) : boundsShape(type);
}

export function boundsShape(type: LiteralType): Shape {
  const { pattern, minLength, maxLength } = type;
  const bounds = { minInclusive: type.minimum, maxInclusive: type.maximum };
  return defined({
    pattern,
    minLength,
    maxLength,
    ...bounds,
    minExclusive: type.exclusiveMinimum,
    maxExclusive: type.exclusiveMaximum,
  });
}

function listShape(member: Member, values: Scalar[]): Shape {
  const isText = member.types.some((type) => type.kind === "literal" && type.datatype === `${RDF}langString`);
  const isPlain = !mayBeTagged(member) && !isText && !coercedDatatype(member.types);
  if (isPlain || values.some((value) => typeof value !== "string")) return { in: values };
  return { pattern: `^(${values.map((value) => literalPattern(String(value))).join("|")})$` };
}

/** A value of the member as RDF has it. */
export function rdfValue(member: Member, value: Scalar): ShapeValue {
  const named = member.types
    .flatMap((type) => (type.kind === "named" ? type.values : []))
    .find(({ name }) => name === value);
  return named ? { iri: named.iri } : value;
}

/** A shape that an instance of the class conforms to if it passes the test. */
export function testShape(index: ModelIndex, iri: string, test: Test): Shape {
  const pathOf = (name: string): string => {
    const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
    // A term that a class forbids need not be one of its members.
    const member =
      index.member(iri, name) ?? index.model.classes.flatMap((c) => c.members).find((m) => m.name === name);
    return member?.predicate ?? (index.model.prefixes[prefix] ?? UNLISTED) + name.slice(prefix.length + 1);
  };
  if (test.kind === "present") return anyOf(test.members.map((name) => ({ path: pathOf(name), minCount: 1 })));
  if (test.kind === "absent") {
    const shapes = test.members.map((name) => ({ path: pathOf(name), maxCount: 0 }));
    return shapes.length === 1 && shapes[0] ? shapes[0] : { property: shapes };
  }
  // SHACL's constraints hold for all values, so "some value is X" is written as "not all values are not X".
  const member = index.member(iri, test.member);
  const path = pathOf(test.member);
  if (test.kind === "names") {
    const excepted = test.except.length > 0 ? [{ in: test.except }] : [];
    return { not: { path, ...anyOf([{ nodeKind: "BlankNodeOrIRI" }, ...excepted]) } };
  }
  const values = member ? test.values.map((value) => rdfValue(member, value)) : test.values;
  const isNamed = values.some((value) => typeof value === "object");
  return { not: { path, not: member && !isNamed ? listShape(member, test.values) : { in: values } } };
}

export function negate(shape: Shape): Shape {
  if (shape.not && Object.keys(shape).length === 1) return shape.not;
  return shape.path && shape.minCount === 1 && Object.keys(shape).length === 2
    ? { path: shape.path, maxCount: 0 }
    : { not: shape };
}
