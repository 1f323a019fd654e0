import { unique } from "../../base/collections.js";
import { localName, RDF, XSD } from "../../base/rdf/namespaces.js";
import { current, type ModelIndex } from "../../compiler/model/model-index.js";
import type { ClassDef, Member, NamedType, ValueType } from "../../compiler/model/model.js";

/** A piece of a type cell: plain words, or a name that is set as code and may stand for an IRI. */
export type TypePiece = string | { code: string; iri?: string };

/** A member's type in the notation of the W3C's tables: "string or Array of string (one of a, b, or c)". */
export function typeParts(index: ModelIndex, member: Member): TypePiece[] {
  if (member.predicate === "@context" || member.types.some(({ kind }) => kind === "context"))
    return [datatypeName(`${XSD}anyURI`), " or Array"];
  const names = unique(
    current(member.types).map((type) => nameOf(index, member, type)),
    (name) => textOf([name]),
  );
  const one = names.flatMap((name, place) => (place > 0 ? [" or ", name] : [name]));
  const each = names.length > 1 ? ["(", ...one, ")"] : one;
  const containers = {
    single: one,
    array: ["Array of ", ...each],
    oneOrArray: [...one, " or Array of ", ...each],
    map: ["Map of ", ...each],
    languageMap: ["Map of ", ...each],
  };
  return [...containers[member.container], ...valueList(index, member)];
}

/** A member's type in few characters, for a diagram: `Form[]`, `{string}`. */
export function shortType(index: ModelIndex, member: Member): string {
  const names = unique(
    current(member.types).map((type) => textOf([nameOf(index, member, type)]).replace("any type", "any")),
  );
  const one = member.predicate === "@context" ? "anyURI" : names.join("|");
  const each = names.length > 1 ? `(${one})` : one;
  const forms = { single: one, array: `${each}[]`, oneOrArray: `${each}[]?`, map: `{${one}}`, languageMap: `{${one}}` };
  return forms[member.predicate === "@context" ? "oneOrArray" : member.container];
}

/** A type cell without its markup. */
export function textOf(parts: readonly TypePiece[]): string {
  return parts.map((part) => (typeof part === "string" ? part : part.code)).join("");
}

/** The class that tables and diagrams show for one that may be positional. */
export function shownClass(index: ModelIndex, iri: string): ClassDef {
  return index.ancestors(iri).find(({ positional }) => !positional) ?? index.classOf(iri);
}

function nameOf(index: ModelIndex, { container }: Member, type: ValueType): TypePiece {
  if (type.kind === "literal") return datatypeName((container === "languageMap" && type.definedBy) || type.datatype);
  if (type.kind !== "class") return type.kind === "named" ? datatypeName(`${XSD}string`) : "any type";
  const { name, iri } = shownClass(index, type.class);
  return { code: name, iri };
}

function datatypeName(datatype: string): TypePiece {
  const iri = datatype === `${RDF}langString` ? `${XSD}string` : datatype;
  return { code: localName(iri), iri };
}

function valueList(index: ModelIndex, member: Member): TypePiece[] {
  const lists = current(member.types).map((type): { closed: boolean; values: TypePiece[] } => {
    if (type.kind === "named") return { closed: !type.extensible, values: namedValues(index, member, type) };
    if (type.kind !== "literal") return { closed: type.kind === "class", values: [] };
    const values = (type.values ?? type.examples ?? []).map((value) => ({ code: String(value) }));
    return { closed: type.values !== undefined, values };
  });
  const values = unique(
    lists.flatMap((list) => list.values),
    (value) => textOf([value]),
  );
  if (values.length === 0) return [];
  const separator = (place: number): string => (place === 0 ? "" : place === values.length - 1 ? ", or " : ", ");
  const lead = lists.every(({ closed }) => closed) ? " (one of " : " (e.g., ";
  return [lead, ...values.flatMap((value, place) => [separator(place), value]), ")"];
}

/** An open list leaves out what other vocabularies add, so that compiling a binding does not change this table. */
function namedValues(index: ModelIndex, { owner }: Member, { values, extensible }: NamedType): TypePiece[] {
  const { vocabulary } = index.classOf(owner);
  const foreign = extensible ? index.model.classes.filter((definition) => definition.vocabulary !== vocabulary) : [];
  return values
    .filter(({ iri }) => !foreign.some((definition) => definition.iri === iri))
    .map(({ name, iri }) => ({ code: name, iri }));
}
