/** What changed in the values that a term takes. Less allowed breaks documents, and more allowed breaks programs. */
import { unique } from "../../base/collections.js";
import { localName, RDF, XSD } from "../../base/rdf/namespaces.js";
import { listOf, quote } from "../../base/text/wording.js";
import { listedIn, type ModelIndex } from "../model/model-index.js";
import type { Container, Member, Scalar, ValueType } from "../model/model.js";
import { valuePhrase } from "../model/phrases.js";
import { isWithin } from "../model/type-algebra.js";
import { differ, effect, type Effect } from "./change.js";

/** Two versions of a model. */
export interface Versions {
  before: ModelIndex;
  after: ModelIndex;
  /** The new IRI of each class that both have, by its old one. */
  successors: Map<string, string>;
}

const FORMS: Record<Container, string[]> = {
  single: ["one value"],
  array: ["an array"],
  oneOrArray: ["one value", "an array"],
  map: ["a map"],
  languageMap: ["a language map"],
};

export function compareContainers(old: Member, now: Member): Effect[] {
  const [was, is] = [FORMS[old.container], FORMS[now.container]];
  if (old.container !== now.container) {
    const [lost, gained] = [was.some((form) => !is.includes(form)), is.some((form) => !was.includes(form))];
    const bounded = compareCounts(old, now).some(({ breaksDocuments }) => breaksDocuments);
    return effect(
      `Holds ${listOf(is, "or")}, and held ${listOf(was, "or")}.`,
      lost || (bounded && old.container !== "single"),
      gained,
    );
  }
  return compareCounts(old, now);
}

function compareCounts(old: Member, now: Member): Effect[] {
  const [least, most] = [(member: Member) => member.minItems ?? 0, (member: Member) => member.maxItems ?? Infinity];
  const count = (member: Member): string =>
    member.maxItems === undefined ? `${least(member)} or more` : `${least(member)} to ${most(member)}`;
  const isStricter = (a: Member, b: Member): boolean => least(a) > least(b) || most(a) < most(b);
  const [wasUnique, isUnique] = [old.uniqueItems ?? false, now.uniqueItems ?? false];
  return [
    count(old) === count(now)
      ? []
      : effect(`Has ${count(now)} entries, and had ${count(old)}.`, isStricter(now, old), isStricter(old, now)),
    wasUnique === isUnique
      ? []
      : effect(`Entries ${isUnique ? "must now differ" : "may now repeat"}.`, isUnique, wasUnique),
  ].flat();
}

/** `noun` is what has the types: "A value", "A key". */
export function compareTypes(versions: Versions, noun: string, old: ValueType[], now: ValueType[]): Effect[] {
  const { before, after, successors } = versions;
  const carried = old.map((type) =>
    type.kind === "class" ? { ...type, class: successors.get(type.class) ?? "" } : type,
  );
  const isA = (iri: string, ancestor: string): boolean => iri !== "" && after.isA(iri, ancestor);
  const exceeds = (a: ValueType[], b: ValueType[]): boolean =>
    a.some((type) => !isWithin(enforced(type), b.map(enforced), isA));
  const [narrower, wider] = [exceeds(carried, now), exceeds(now, carried)];

  const [had, has] = [listedIn(old), listedIn(now)];
  const [lost, gained] = [had.filter((value) => !has.includes(value)), has.filter((value) => !had.includes(value))];
  if (had.length > 0 && has.length > 0 && lost.length + gained.length > 0 && old.length === now.length) {
    const lists = [
      gained.length > 0 ? `now allows ${quoted(gained)}` : [],
      lost.length > 0 ? `no longer has ${quoted(lost)}` : [],
    ];
    return effect(`The list of values ${lists.flat().join(", and ")}.`, narrower, wider);
  }
  const [was, is] = [phrase(before, old), phrase(after, now)];
  if (narrower || wider || was !== is) return effect(`${noun} is ${is}, and was ${was}.`, narrower, wider);
  return [...compareDatatypes(old, now), ...compareNamedIris(old, now)];
}

/** A facet that only warns refuses no document. */
function enforced(type: ValueType): ValueType {
  if (type.kind !== "literal" || (type.severity ?? "error") === "error") return type;
  return { kind: "literal", json: type.json, datatype: type.datatype };
}

function quoted(values: Scalar[]): string {
  return listOf(values.map(quote), "and");
}

/** Unlike a message to a document's author, this names classes and spells out patterns. */
function phrase(index: ModelIndex, types: ValueType[]): string {
  // Beside any number, whole numbers add nothing.
  const needed = types.filter(
    (type) =>
      type.kind !== "literal" ||
      type.json !== "integer" ||
      !isWithin(
        type,
        types.filter((other) => other.kind === "literal" && other.json === "number"),
        () => false,
      ),
  );
  const phrases = needed.map((type) => {
    if (type.kind === "class") return `an object of the class ${index.classOf(type.class).name}`;
    if (type.kind === "context") return listOf(type.uris, "or");
    if (type.kind !== "literal") return valuePhrase([type]);
    const values = type.values?.toSorted();
    return valuePhrase([{ ...type, values, expected: undefined }]) + (enforced(type) === type ? "" : " (advised only)");
  });
  return phrases.sort().join(", or ");
}

/** A string's datatype is in its RDF. Numbers keep the one that JSON-LD gives them. */
function compareDatatypes(old: ValueType[], now: ValueType[]): Effect[] {
  const datatypesOf = (types: ValueType[], json?: string): string[] =>
    unique(
      types.flatMap((type) => (type.kind === "literal" && (json ?? type.json) === type.json ? type.datatype : [])),
    ).sort();
  const [was, is] = [datatypesOf(old), datatypesOf(now)];
  if (!differ(was, is)) return [];
  const [had, has] = [datatypesOf(old, "string"), datatypesOf(now, "string")];
  const isFreeText = (datatype: string): boolean => [`${XSD}string`, `${RDF}langString`].includes(datatype);
  const names = (datatypes: string[]): string => listOf(datatypes.map(localName), "or") || "none";
  const stricter = has.some((datatype) => !had.includes(datatype)) && !has.some(isFreeText);
  return effect(`The datatype is ${names(is)}, and was ${names(was)}.`, stricter, differ(had, has));
}

function compareNamedIris(old: ValueType[], now: ValueType[]): Effect[] {
  const valuesOf = (types: ValueType[]): [string, string][] =>
    types.flatMap((type) =>
      type.kind === "named" ? type.values.map(({ name, iri }): [string, string] => [name, iri]) : [],
    );
  const iris = new Map(valuesOf(old));
  const moved = valuesOf(now).filter(([name, iri]) => (iris.get(name) ?? iri) !== iri);
  return moved.length > 0
    ? effect(`In RDF, ${quoted(moved.map(([name]) => name))} now stands for another IRI.`, false, true)
    : [];
}
