import { cached, closure, defined, unique } from "../../../base/collections.js";
import { OWL, RDF, RDFS, SH, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { LiteralType, ValueType } from "../../model/model.js";
import { narrowLiteral, narrowTypes, unionOf } from "../../model/type-algebra.js";
import { OPEN_RANGES, standardType, XSD_DATATYPES, xsdType } from "../../model/xsd-types.js";
import type { Statement } from "../../read/statement.js";
import { DOMAINS } from "../statements/entities.js";
import type { Reader } from "../statements/reader.js";
import type { Store } from "../statements/store.js";
import { readPattern } from "./patterns.js";

const DEEPEST_RANGE = 50;
const ANY: ValueType[] = [{ kind: "json" }];

/** What a value may be, by the range that is a statement's object. Never empty. */
export function readRange(reader: Reader, statement: Statement, path: string[] = []): ValueType[] {
  const { store, entities } = reader;
  const { kind, value: node } = statement.object;
  if (kind === "literal" || path.includes(node) || path.length > DEEPEST_RANGE) {
    const nested = path.includes(node) ? "does not contain itself" : `is nested at most ${DEEPEST_RANGE} deep`;
    store.badValue(statement, kind === "literal" ? "a class or a datatype, not text" : `a type that ${nested}`);
    store.consume(statement);
    return ANY;
  }
  const standard = standardType(node);
  if (standard) return [standard];
  if (OPEN_RANGES.includes(node)) return ANY;
  if (kind === "iri" && !["class", "datatype"].includes(entities.kindOf(node) ?? "")) {
    const candidates = [...XSD_DATATYPES, ...entities.classes, ...entities.datatypes];
    reader.undefinedTerm(statement, candidates, "any value is taken");
    return ANY;
  }
  return cached(reader.ranges, node, () => {
    const reported = store.findings.length;
    const types = readDefinition(reader, statement, [...path, node]);
    if (types.length === 0 && store.findings.length === reported)
      store.contradiction(statement.at, "This range allows no value at all.");
    return types.length > 0 ? types : ANY;
  });
}

function readDefinition(reader: Reader, statement: Statement, path: string[]): ValueType[] {
  const { store, entities } = reader;
  const node = statement.object.value;
  const deeper = (next: Statement): ValueType[] => readRange(reader, next, path);
  const union = store.one(node, `${OWL}unionOf`);
  if (union) return unionOf(store.list(union).flatMap(deeper));
  const isClass = entities.kindOf(node) === "class";
  const intersection = isClass ? undefined : store.one(node, `${OWL}intersectionOf`);
  if (intersection) return store.list(intersection).reduce((types, next) => narrowTypes(types, deeper(next)), ANY);
  const listed = listedValues(reader, node);
  if (listed?.some(({ object }) => object.kind === "literal")) return literalLists(reader, listed, node);
  const individuals = individualsOf(reader, node);
  if (individuals?.length === 0) return [];
  if (individuals) return [{ kind: "named", values: individuals.map((iri) => reader.namedValue(iri)) }];
  if (isClass) return [{ kind: "class", class: node }];
  const base = store.one(node, `${OWL}onDatatype`, `${OWL}equivalentClass`);
  if (base) return deeper(base).map((type) => (type.kind === "literal" ? restrict(reader, node, type) : type));
  if (statement.object.kind === "blank") {
    store.ignored(statement.at, "This range is not understood, so any value is taken.");
    store.consume(statement);
  }
  return ANY;
}

/** For a class of fixed values, their IRIs: its `owl:oneOf`, or else its and its subclasses' individuals if it has no terms. */
export function individualsOf(reader: Reader, node: string): string[] | undefined {
  const listed = listedValues(reader, node);
  if (listed) return unique(listed.filter(({ object }) => object.kind === "iri").map(({ object }) => object.value));
  if (hasTerms(reader, node)) return undefined;
  const instances = reader.instancesOf(node);
  if (instances.length === 0) return undefined;
  if (instances.some((iri) => reader.store.has(iri, `${RDF}type`, node))) return instances;
  const above = closure(node, (iri) => reader.store.peek(iri, `${RDFS}subClassOf`).map(({ object }) => object.value));
  return [...above, ...reader.subclassesOf(node)].some((iri) => hasTerms(reader, iri)) ? undefined : instances;
}

/** Whether a property or a restriction names the class itself as its place. */
export function hasTerms(reader: Reader, iri: string): boolean {
  const restricted = reader.store.peek(iri, `${RDFS}subClassOf`).some(({ object }) => object.kind === "blank");
  return restricted || reader.subjectsOf(iri, ...DOMAINS).length > 0;
}

function listedValues({ store }: Reader, node: string): Statement[] | undefined {
  const lists = store
    .peek(node, `${OWL}equivalentClass`)
    .filter(({ object }) => store.has(object.value, `${OWL}oneOf`));
  for (const equivalent of lists) store.consume(equivalent);
  const [own, other] = [store.one(node, `${OWL}oneOf`), lists.at(-1)];
  const list = other && other.source >= (own?.source ?? 0) ? store.one(other.object.value, `${OWL}oneOf`) : own;
  return list && store.list(list);
}

/** Literals as a closed list for each JSON type among them. */
export function literalLists(reader: Reader, items: Statement[], node?: string): ValueType[] {
  const values = unique(items.map((item) => reader.scalar(item)));
  return (["string", "number", "boolean"] as const).flatMap((json) => {
    const ofType = values.filter((value) => typeof value === json);
    const name = json !== "number" ? json : ofType.every(Number.isInteger) ? "integer" : "double";
    const type = { ...xsdType(XSD + name), values: ofType };
    return ofType.length === 0 ? [] : node === undefined ? type : restrict(reader, node, type);
  });
}

/** A literal type with the facets and annotations of a datatype's node laid over it. */
function restrict({ store }: Reader, node: string, base: LiteralType): LiteralType {
  let type = base;
  for (const { object } of store.list(store.one(node, `${OWL}withRestrictions`))) {
    store.expect(object.value);
    const { kind, json, datatype } = type;
    type = narrowLiteral(type, defined({ kind, json, datatype, ...facetsFor(store, object.value, json) }));
  }
  const annotations = defined({
    definedBy: node.startsWith("_:") ? undefined : node,
    expected: store.text(node, `${WOTC}expected`),
    rule: store.text(node, `${WOTC}assertion`),
    severity: store.choice(node, `${WOTC}severity`, ["error", "warning", "info"]),
  });
  return { ...type, ...annotations };
}

/** A facet that does not fit the JSON type stays unread, and so gets a warning. */
function facetsFor(store: Store, node: string, json: LiteralType["json"]): Partial<LiteralType> {
  if (json === "boolean") return {};
  if (json === "string") {
    const pattern = store.one(node, `${XSD}pattern`, `${SH}pattern`);
    return {
      pattern: pattern && readPattern(store, pattern, store.text(node, `${SH}flags`)),
      minLength: store.count(node, `${XSD}minLength`, `${XSD}length`),
      maxLength: store.count(node, `${XSD}maxLength`, `${XSD}length`),
    };
  }
  return {
    minimum: store.number(node, `${XSD}minInclusive`),
    maximum: store.number(node, `${XSD}maxInclusive`),
    exclusiveMinimum: store.number(node, `${XSD}minExclusive`),
    exclusiveMaximum: store.number(node, `${XSD}maxExclusive`),
  };
}
