import { defined, unique } from "../../base/collections.js";
import { RDF, XSD } from "../../base/rdf/namespaces.js";
import { fitsFacets, fitsLiteral, hasFacets, hasJsonType, integerBounds } from "./literal-facets.js";
import type { LiteralType, NamedType, ValueType } from "./model.js";

/** Whether the first class is the second, or below it. */
export type IsA = (iri: string, ancestor: string) => boolean;

/** The types as alternatives, less those that another makes needless. */
export function unionOf(types: readonly ValueType[]): ValueType[] {
  if (types.some(({ kind }) => kind === "json")) return [{ kind: "json" }];
  const isPlain = (type: ValueType, datatype: string): boolean =>
    type.kind === "literal" && type.datatype === datatype && !hasFacets(type);
  // Text in the document's language is a plain string where the document names none.
  const hasText = types.some((type) => isPlain(type, `${RDF}langString`));
  const needed = types.filter((type) => !hasText || !isPlain(type, `${XSD}string`));
  return unique(needed, (type) => JSON.stringify(type));
}

/** What a value may be if it has to fit both lists of alternatives. Empty if they exclude each other. */
export function narrowTypes(
  outer: readonly ValueType[],
  inner: readonly ValueType[],
  isA: IsA = (a, b) => a === b,
): ValueType[] {
  return unionOf(inner.flatMap((b) => outer.flatMap((a) => narrowType(a, b, isA) ?? [])));
}

function narrowType(a: ValueType, b: ValueType, isA: IsA): ValueType | undefined {
  if (a.kind === "json") return b;
  if (b.kind === "json" || a.kind === "context") return a;
  if (a.kind === "class" && b.kind === "class")
    return isA(b.class, a.class) ? b : isA(a.class, b.class) ? a : undefined;
  if (a.kind === "named") return narrowNames(a, b);
  if (b.kind === "named") return narrowNames(b, a);
  if (a.kind !== "literal" || b.kind !== "literal" || (a.json !== b.json && !(isNumeric(a) && isNumeric(b)))) {
    return undefined;
  }
  const both = narrowLiteral(a, b);
  return both.values?.length === 0 ? undefined : both;
}

function narrowNames(type: NamedType, other: ValueType): NamedType | undefined {
  let values: NamedType["values"] = [];
  if (other.kind === "named") values = other.values.filter(({ iri }) => type.values.some((each) => each.iri === iri));
  if (other.kind === "literal" && other.json === "string") {
    values = type.values.filter(({ name }) => fitsFacets(name, other));
  }
  return values.length > 0 ? { ...type, values } : undefined;
}

/** Two literal types of one JSON type, or two numeric ones, as the type that has the facets of both. */
export function narrowLiteral(a: LiteralType, b: LiteralType): LiteralType {
  // The datatype of a list is only a guess from its values.
  const isListed = b.values !== undefined;
  const keepsDatatype = b.datatype === `${XSD}string` || (a.json === "integer" && (b.json === "number" || isListed));
  const { json, datatype } = keepsDatatype ? a : b;
  const pick = (choose: (x: number, y: number) => number, x?: number, y?: number): number | undefined =>
    x === undefined || y === undefined ? (x ?? y) : choose(x, y);
  const both = defined<LiteralType>({
    ...a,
    ...b,
    json,
    datatype,
    // A sentence about the wider type would not say what is wrong with a value that only the narrower one refuses.
    expected: b.expected ?? (hasFacets(b) && hasFacets(a) ? undefined : a.expected),
    pattern: bothPatterns(a.pattern, b.pattern),
    writtenPattern: bothAsWritten(a, b),
    minLength: pick(Math.max, a.minLength, b.minLength),
    maxLength: pick(Math.min, a.maxLength, b.maxLength),
    minimum: pick(Math.max, a.minimum, b.minimum),
    maximum: pick(Math.min, a.maximum, b.maximum),
    exclusiveMinimum: pick(Math.max, a.exclusiveMinimum, b.exclusiveMinimum),
    exclusiveMaximum: pick(Math.min, a.exclusiveMaximum, b.exclusiveMaximum),
  });
  const rest = { ...both, values: a.values && b.values && a.values };
  if (both.values) both.values = both.values.filter((value) => hasJsonType(value, both) && fitsFacets(value, rest));
  return both;
}

function bothPatterns(a: string | undefined, b: string | undefined): string | undefined {
  if (a === undefined || b === undefined || a === b) return a ?? b;
  return `^${[a, b].map(lookahead).join("")}`;
}

function bothAsWritten(...types: LiteralType[]): string | undefined {
  if (types.every(({ writtenPattern }) => writtenPattern === undefined)) return undefined;
  return unique(types.flatMap(({ writtenPattern, pattern }) => writtenPattern ?? pattern ?? [])).join(" and for ");
}

function lookahead(pattern: string): string {
  return `(?=[\\s\\S]*?(?:${pattern}))`;
}

/** Whether every value of the first type is sure to fit one of the others. Patterns are compared by their text. */
export function isWithin(type: ValueType, others: readonly ValueType[], isA: IsA): boolean {
  if (others.some(({ kind }) => kind === "json")) return true;
  const takes = (value: string | number | boolean): boolean =>
    others.some((other) => {
      if (other.kind === "literal") return fitsLiteral(value, other);
      if (other.kind !== "named" || typeof value !== "string") return false;
      const isListed = other.values.some(({ name, aliases = [] }) => name === value || aliases.includes(value));
      return isListed || (other.extensible === true && value.includes(":"));
    });
  switch (type.kind) {
    case "json":
      return false;
    case "class":
      return others.some((other) => other.kind === "class" && isA(type.class, other.class));
    case "context":
      return others.some((other) => other.kind === "context" && type.uris.every((uri) => other.uris.includes(uri)));
    case "named": {
      const isOpen = (other: ValueType): boolean =>
        other.kind === "named" ? other.extensible === true : isWithin(PREFIXED_NAME, [other], isA);
      return type.values.every(({ name }) => takes(name)) && (!type.extensible || others.some(isOpen));
    }
    case "literal": {
      const values = type.json === "boolean" ? (type.values ?? [true, false]) : type.values;
      if (values) return values.filter((value) => fitsFacets(value, type)).every(takes);
      return others.some((other) => other.kind === "literal" && isLiteralWithin(type, other));
    }
  }
}

const PREFIXED_NAME: LiteralType = { kind: "literal", json: "string", datatype: `${XSD}string` };

function isLiteralWithin(a: LiteralType, b: LiteralType): boolean {
  if (b.values || (a.json !== b.json && !(a.json === "integer" && b.json === "number"))) return false;
  if (a.json === "string") {
    const matches = !b.pattern || a.pattern === b.pattern || a.pattern?.includes(lookahead(b.pattern)) === true;
    return (
      matches && (a.minLength ?? 0) >= (b.minLength ?? 0) && (a.maxLength ?? Infinity) <= (b.maxLength ?? Infinity)
    );
  }
  if (a.json === "integer") {
    const [[lowest, highest], [least, most]] = [integerBounds(a), integerBounds(b)];
    return lowest >= least && highest <= most;
  }
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = a;
  const [low, high] = [b.exclusiveMinimum ?? -Infinity, b.exclusiveMaximum ?? Infinity];
  return (
    Math.max(minimum, exclusiveMinimum) >= (b.minimum ?? -Infinity) &&
    Math.min(maximum, exclusiveMaximum) <= (b.maximum ?? Infinity) &&
    (minimum > low || exclusiveMinimum >= low) &&
    (maximum < high || exclusiveMaximum <= high)
  );
}

function isNumeric({ json }: LiteralType): boolean {
  return json === "integer" || json === "number";
}
