import { defined } from "../../../base/collections.js";
import type { Location } from "../../../base/findings/finding.js";
import { isObject, type JsonObject } from "../../../base/json/json.js";
import { OWL, RDF, RDFS, SKOS, WOTC } from "../../../base/rdf/namespaces.js";
import type { Member, Scalar, ValueType } from "../../model/model.js";
import { unionOf } from "../../model/type-algebra.js";
import type { Statement } from "../../read/statement.js";
import { readFormerValues } from "../bindings/former-spellings.js";
import { isDeprecated, notesOf, placedDescriptionOf } from "../descriptions.js";
import { RANGE_INCLUDES, RANGES } from "../statements/entities.js";
import type { Reader } from "../statements/reader.js";
import { readDefaults } from "./conditions.js";
import { literalLists, readRange } from "./ranges.js";

type Told = "description" | "descriptionPlace" | "notes";
type Stated = "deprecated" | "assignment" | "container" | "minItems" | "maxItems" | "uniqueItems" | "isOrdered";
type Spelt = "formerValues" | "ignoresCase" | "since";
type Linked = "keyProperty" | "keyType" | "refersTo" | "predefined" | "only" | "imports" | "deprecatedValues";

/** What one node says of a term: the property itself, or a restriction on it. Later facets are spread over earlier. */
export interface Facets extends Partial<Pick<Member, Told | Stated | Linked | Spelt | "rule" | "types" | "defaults">> {
  minCardinality?: number;
  maxCardinality?: number;
  examples?: Scalar[];
  otherValues?: Scalar[];
  valueRule?: string;
  neededOnlyIfNamed?: boolean;
  marks?: "optionalParts" | "removedParts";
  marksAnyMember?: boolean;
  /** JSON does not write the term. */
  rdfOnly?: boolean;
  /** It adds to the facets before it, and replaces none. */
  narrows?: boolean;
  /** The rank of the file that states it. */
  source: number;
  at: Location;
}

const NAMING = [`${WOTC}jsonName`, `${WOTC}formerName`, `${WOTC}similarName`];
const EXACT = [`${OWL}cardinality`, `${OWL}qualifiedCardinality`];

/** The predicates that set the most values of a term. */
export const AT_MOST = [`${OWL}maxCardinality`, `${OWL}maxQualifiedCardinality`, ...EXACT];

export function readFacets(reader: Reader, node: string): Facets {
  const { store } = reader;
  const minCardinality =
    store.count(node, `${OWL}minCardinality`, `${OWL}minQualifiedCardinality`, ...EXACT) ??
    (store.has(node, `${OWL}someValuesFrom`) || store.has(node, `${OWL}hasValue`) ? 1 : undefined);
  const maxCardinality =
    store.count(node, ...AT_MOST) ?? (store.has(node, `${RDF}type`, `${OWL}FunctionalProperty`) ? 1 : undefined);
  const stated = store.choice(node, `${WOTC}assignment`, ["mandatory", "recommended", "optional", "forbidden"]);
  const counted = maxCardinality === 0 ? "forbidden" : minCardinality ? "mandatory" : undefined;
  if (stated && counted && stated !== counted) {
    store.contradiction(
      store.placeOf(node),
      `The cardinality makes this term ${counted}, and wotc:assignment ${stated}.`,
    );
  }
  if (maxCardinality === 0 && minCardinality) {
    store.contradiction(store.placeOf(node), "This term is required and forbidden at once.");
  }
  // A fault that an overlay brings about is shown in the overlay.
  const last = store.about(node).findLast(({ predicate }) => constrains(predicate)) ?? store.declarationOf(node);
  const keyRange = store.one(node, `${WOTC}keyRange`);
  const refersTo = store.text(node, `${WOTC}refersTo`);
  // A property's own notes are for its entry on the page.
  const notes = reader.entities.kindOf(node) ? [] : notesOf(store, node);
  return defined<Facets>({
    ...placedDescriptionOf(store, node),
    notes: notes.length > 0 ? notes : undefined,
    deprecated: isDeprecated(store, node),
    assignment: stated ?? counted ?? (minCardinality === 0 ? "optional" : undefined),
    container: store.choice(node, `${WOTC}container`, ["single", "array", "oneOrArray", "map", "languageMap"]),
    minCardinality,
    maxCardinality,
    minItems: store.count(node, `${WOTC}minItems`),
    maxItems: store.count(node, `${WOTC}maxItems`),
    uniqueItems: store.flag(node, `${WOTC}uniqueItems`),
    isOrdered: store.flag(node, `${WOTC}ordered`),
    types: readTypes(reader, node),
    examples: scalars(reader, node, `${SKOS}example`),
    otherValues: scalars(reader, node, `${WOTC}otherValue`),
    deprecatedValues: scalars(reader, node, `${WOTC}deprecatedValue`),
    formerValues: readFormerValues(reader, node),
    ignoresCase: store.flag(node, `${WOTC}ignoresCase`),
    since: store.text(node, `${WOTC}since`),
    keyProperty: store.text(node, `${WOTC}keyProperty`),
    keyType: keyRange && readRange(reader, keyRange).find((type) => type.kind === "literal"),
    defaults: store.flag(node, `${WOTC}noDefault`) ? [] : readDefaults(reader, node),
    rule: store.text(node, `${WOTC}assertion`),
    valueRule: store.text(node, `${WOTC}valueAssertion`),
    refersTo: refersTo && reader.jsonName(refersTo).name,
    predefined: readPredefined(reader, node),
    neededOnlyIfNamed: store.flag(node, `${WOTC}neededOnlyIfNamed`),
    only: reader.only(node),
    imports: store.flag(node, `${WOTC}imports`),
    marks: store.choice(node, `${WOTC}marks`, ["optionalParts", "removedParts"]),
    marksAnyMember: store.flag(node, `${WOTC}marksAnyMember`),
    rdfOnly: store.flag(node, `${WOTC}rdfOnly`),
    narrows: store.flag(node, `${WOTC}narrows`),
    source: last?.source ?? 0,
    at: last?.subjectAt ?? store.placeOf(node),
  });
}

function constrains(predicate: string): boolean {
  return RANGES.includes(predicate) || (predicate.startsWith(WOTC) && !NAMING.includes(predicate));
}

/** A later `rdfs:range` replaces all before it. `schema:rangeIncludes` adds to them. */
function readTypes(reader: Reader, node: string): ValueType[] | undefined {
  const { store } = reader;
  const contextUris = store.one(node, `${WOTC}contextUris`);
  if (contextUris) {
    const urisOf = (list: Statement): string[] => store.list(list).map(({ object }) => object.value);
    const uris = urisOf(contextUris);
    const former = store
      .all(node, `${WOTC}contextUris`)
      .flatMap(urisOf)
      .filter((uri) => !uris.includes(uri));
    return [{ kind: "context", uris, ...(former.length > 0 && { formerUris: former }) }];
  }
  const fixed = store.latest(node, `${OWL}hasValue`);
  if (fixed.some(({ object }) => object.kind === "literal")) return literalLists(reader, fixed);
  if (fixed.length > 0) return [{ kind: "named", values: fixed.map(({ object }) => reader.namedValue(object.value)) }];

  const restricting = ["allValuesFrom", "someValuesFrom", "onClass", "onDataRange"].map((name) => OWL + name);
  const predicates = [`${RDFS}range`, ...restricting];
  const from = store.latest(node, ...predicates)[0]?.source ?? 0;
  const statements = store.all(node, ...predicates, ...RANGE_INCLUDES);
  for (const overridden of statements.filter(({ source }) => source < from)) store.consume(overridden);
  const types = statements.filter(({ source }) => source >= from).flatMap((range) => readRange(reader, range));
  return types.length > 0 ? unionOf(types) : undefined;
}

function scalars(reader: Reader, node: string, predicate: string): Scalar[] | undefined {
  const { store } = reader;
  const items = store.latest(node, predicate).flatMap((s) => (store.isList(s.object) ? store.list(s) : [s]));
  return items.length > 0 ? items.map((item) => reader.scalar(item)) : undefined;
}

function readPredefined(reader: Reader, node: string): JsonObject | undefined {
  const entries = reader.store.all(node, `${WOTC}predefines`).flatMap((statement) => {
    const value = reader.json(statement);
    if (isObject(value)) return Object.entries(value);
    reader.store.badValue(statement, "a JSON object, typed rdf:JSON");
    return [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
