import { defined, unique } from "../../../base/collections.js";
import { localName, RDF, XSD } from "../../../base/rdf/namespaces.js";
import { literalPattern } from "../../../base/text/escape.js";
import type { ModelIndex } from "../../model/model-index.js";
import type { LiteralType, Member, Scalar } from "../../model/model.js";
import type { Formula } from "../checks/formula.js";
import type { Shape } from "./shape.js";
import { anyOf, boundsShape, negate, pathTo } from "./values.js";

const NUMBERS = [`${XSD}integer`, `${XSD}double`];

/** The shape that a node conforms to if it meets the formula. */
export function formulaShape(index: ModelIndex, formula: Formula): Shape {
  switch (formula.kind) {
    case "all":
    case "any":
      return { [formula.kind === "all" ? "and" : "or"]: formula.parts.map((part) => formulaShape(index, part)) };
    case "not":
      return negate(formulaShape(index, formula.part));
    case "has":
      return { path: formula.member.predicate, minCount: formula.least };
    case "value": {
      const { member, listed, types, isOutside } = formula;
      const values = [...listed, ...types.flatMap((type) => type.values ?? [])];
      const open = types.filter((type) => !type.values).map((type) => typeShape(member, type));
      const fitting = anyOf([...listShapes(index, member, values), ...open]);
      return withSome(member, isOutside ? negate(fitting) : fitting);
    }
    case "holds": {
      const { member, part, least } = formula;
      const held: Shape = { nodeKind: "BlankNodeOrIRI", and: [formulaShape(index, part)] };
      return least > 1
        ? { ...pathTo(member), qualifiedValueShape: held, qualifiedMinCount: least }
        : withSome(member, held);
    }
    case "named":
    case "holder":
      throw new Error(`A graph has no formula of the kind ${formula.kind}.`);
  }
}

/** SHACL's constraints hold for all values, so "some value is X" is written as "not all values are not X". */
function withSome(member: Member, value: Shape): Shape {
  return { not: { ...(member.predicate === "@type" ? { path: `${RDF}type` } : pathTo(member)), not: value } };
}

/** A string is known by its text, since contexts differ in the datatype and the language that they give it. */
function listShapes(index: ModelIndex, member: Member, values: readonly Scalar[]): Shape[] {
  const named = member.types.flatMap((type) => (type.kind === "named" ? type.values : []));
  const iriOf = (value: Scalar): string | undefined => {
    if (member.predicate !== "@type")
      return named.find(({ name, aliases = [] }) => [name, ...aliases].includes(String(value)))?.iri;
    const name = String(value);
    const prefix = name.includes(":") ? name.slice(0, name.indexOf(":")) : index.classOf(member.owner).vocabulary;
    const namespace = index.model.prefixes[prefix];
    return namespace === undefined ? name : namespace + localName(name);
  };
  const literals = values.filter((value) => iriOf(value) === undefined);
  const texts = literals.filter((value) => typeof value === "string");
  const terms = [
    ...unique(values.flatMap((value) => iriOf(value) ?? [])).map((iri) => ({ iri })),
    ...literals.filter((value) => typeof value !== "string"),
  ];
  return [
    ...(terms.length > 0 ? [{ in: terms }] : []),
    ...(texts.length > 0 ? [{ ...textShape(member), pattern: `^(${texts.map(literalPattern).join("|")})$` }] : []),
  ];
}

function typeShape(member: Member, type: LiteralType): Shape {
  if (type.json === "string") return { ...textShape(member), ...boundsShape(type) };
  const datatypes = { boolean: [`${XSD}boolean`], integer: [`${XSD}integer`], number: NUMBERS }[type.json];
  return { ...anyOf(datatypes.map((datatype) => ({ datatype }))), ...boundsShape(type) };
}

/** A pattern also matches the digits of a number. */
function textShape({ types }: Member): Shape {
  const isMixed = types.some((type) => type.kind === "literal" && type.json !== "string");
  return defined({ not: isMixed ? anyOf([...NUMBERS, `${XSD}boolean`].map((datatype) => ({ datatype }))) : undefined });
}
