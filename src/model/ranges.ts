import { unique } from "../base/collections.js";
import { messageOf } from "../base/errors.js";
import { OWL, RDF, RDFS, WOTC, XSD } from "../base/namespaces.js";
import type { Statement } from "../read/statement.js";
import { defined } from "./defined.js";
import { DOMAINS } from "./entities.js";
import type { LiteralType, ValueType } from "./model.js";
import type { Reader } from "./reader.js";
import { OPEN_RANGES, standardType, XSD_DATATYPES, xsdType } from "./xsd.js";

const DEEPEST_RANGE = 50;

/** What a value may be, by the range that is a statement's object. */
export function readRange(reader: Reader, statement: Statement, path: string[] = []): ValueType[] {
  const { store, entities } = reader;
  const { kind, value: node } = statement.object;
  if (kind === "literal" || path.includes(node) || path.length > DEEPEST_RANGE) {
    store.badValue(
      statement,
      kind === "literal" ? "a class or a datatype, not text" : "a type that does not contain itself",
    );
    return [{ kind: "json" }];
  }
  const standard = standardType(node);
  if (standard) return [standard];
  if (OPEN_RANGES.includes(node)) return [{ kind: "json" }];
  const deeper = (next: Statement): ValueType[] => readRange(reader, next, [...path, node]);

  const union = store.one(node, `${OWL}unionOf`);
  if (union) return unique(store.list(union).flatMap(deeper), (type) => JSON.stringify(type));
  const listed = listedValues(reader, node);
  if (listed?.some(({ object }) => object.kind === "literal")) return literalLists(reader, node, listed);
  const individuals = individualsOf(reader, node);
  if (individuals) return [{ kind: "named", values: individuals.map((iri) => reader.namedValue(iri)) }];
  const base = store.one(node, `${OWL}onDatatype`, `${OWL}equivalentClass`);
  if (base && (kind === "blank" || entities.datatypes.includes(node))) {
    return deeper(base).map((type) => (type.kind === "literal" ? restrict(reader, node, type) : type));
  }
  if (entities.classes.includes(node)) return [{ kind: "class", class: node }];
  if (kind === "blank") {
    store.report(statement.at, "warning", "ontology-ignored", "This range is not understood, so any value is taken.");
    store.consume(statement);
  } else if (!entities.datatypes.includes(node)) {
    reader.undefinedTerm(
      statement,
      [...XSD_DATATYPES, ...entities.classes, ...entities.datatypes],
      "any value is taken",
    );
  }
  return [{ kind: "json" }];
}

/** For a class of fixed values, their IRIs: its `owl:oneOf`, or else its individuals if it has no terms. */
export function individualsOf(reader: Reader, node: string): string[] | undefined {
  const { store, entities } = reader;
  const listed = listedValues(reader, node);
  if (listed) return listed.filter(({ object }) => object.kind === "iri").map(({ object }) => object.value);
  const typed = entities.individuals.filter((iri) => store.has(iri, `${RDF}type`, node));
  const hasTerms = (): boolean =>
    entities.properties.some((property) => DOMAINS.some((domain) => store.has(property, domain, node))) ||
    store.about(node).some(({ predicate, object }) => predicate === `${RDFS}subClassOf` && object.kind === "blank");
  return typed.length > 0 && !hasTerms() ? typed : undefined;
}

function listedValues({ store }: Reader, node: string): Statement[] | undefined {
  const equivalent = store
    .about(node)
    .findLast(
      ({ predicate, object }) => predicate === `${OWL}equivalentClass` && store.has(object.value, `${OWL}oneOf`),
    );
  if (equivalent) store.consume(equivalent);
  const list = store.one(equivalent?.object.value ?? node, `${OWL}oneOf`);
  if (list?.object.value === `${RDF}nil`) store.contradiction(list.at, "An empty owl:oneOf allows no value at all.");
  return list && store.list(list);
}

function literalLists(reader: Reader, node: string, items: Statement[]): ValueType[] {
  const values = unique(items.map((item) => reader.scalar(item)));
  return (["string", "number", "boolean"] as const).flatMap((json) => {
    const ofType = values.filter((value) => typeof value === json);
    const name = json !== "number" ? json : ofType.every(Number.isInteger) ? "integer" : "double";
    return ofType.length > 0 ? [restrict(reader, node, { ...xsdType(XSD + name), values: ofType })] : [];
  });
}

/** A literal type with the facets and annotations of a datatype's node laid over it. */
function restrict({ store }: Reader, node: string, base: LiteralType): LiteralType {
  let type: LiteralType = {
    ...base,
    ...defined({
      definedBy: node.startsWith("_:") ? undefined : node,
      expected: store.text(node, `${WOTC}expected`),
      rule: store.text(node, `${WOTC}assertion`),
      severity: store.choice(node, `${WOTC}severity`, ["error", "warning", "info"]),
    }),
  };
  for (const { object } of store.list(store.one(node, `${OWL}withRestrictions`))) {
    const facet = object.value;
    const pattern = store.one(facet, `${XSD}pattern`);
    const facets = {
      pattern: pattern && anchored(pattern),
      minLength: store.count(facet, `${XSD}minLength`, `${XSD}length`),
      maxLength: store.count(facet, `${XSD}maxLength`, `${XSD}length`),
      minimum: store.number(facet, `${XSD}minInclusive`),
      maximum: store.number(facet, `${XSD}maxInclusive`),
      exclusiveMinimum: store.number(facet, `${XSD}minExclusive`),
      exclusiveMaximum: store.number(facet, `${XSD}maxExclusive`),
    };
    type = { ...type, ...defined(facets) };
  }
  return type;

  /** An XSD pattern matches the whole value. Ajv compiles with the `u` flag and SHACL engines without it. */
  function anchored(statement: Statement): string | undefined {
    const source = `^(${statement.object.value})$`;
    try {
      new RegExp(statement.object.value, "u");
      if (!/(^|[^\\])(\\\\)*\\([pP]|u)\{/.test(source)) return source;
      store.badValue(statement, "free of \\p{…} and \\u{…}, which SHACL engines do not run");
    } catch (error) {
      store.badValue(statement, `a regular expression (${messageOf(error)})`);
    }
    return undefined;
  }
}
