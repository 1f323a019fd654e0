import { cached, defined, unique } from "../../../base/collections.js";
import { OWL, SH, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { LiteralType, ValueType } from "../../model/model.js";
import { narrowLiteral, narrowTypes, unionOf } from "../../model/type-algebra.js";
import { OPEN_RANGES, standardType, XSD_DATATYPES, xsdType } from "../../model/xsd-types.js";
import type { Statement } from "../../read/statement.js";
import type { Reader } from "../statements/reader.js";
import type { Store } from "../statements/store.js";
import { readPattern } from "./patterns.js";
import { classesAsValues, individualsOf, listedValues } from "./value-lists.js";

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
  const isClass = entities.kindOf(node) === "class";
  const [union, values] = [store.one(node, `${OWL}unionOf`), classesAsValues(reader, node)];
  const names = (values ?? []).map(({ object }) => reader.namedValue(object.value));
  // A union with no name of its own may also be a choice among kinds of object.
  if (union && !(values && isClass))
    return unionOf([
      ...store.list(union).flatMap(deeper),
      ...(values ? [{ kind: "named", values: names } as const] : []),
    ]);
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
    const flags = pattern && (store.flag(node, `${WOTC}ignoresCase`) ? "i" : store.text(node, `${SH}flags`));
    return {
      ...(pattern && readPattern(store, pattern, flags)),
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
