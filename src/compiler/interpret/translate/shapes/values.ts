import { LIMIT_RULE } from "../../../../base/findings/limits.js";
import { OWL, RDFS, SH, WOTC, XSD } from "../../../../base/rdf/namespaces.js";
import { standardType } from "../../../model/xsd-types.js";
import type { Statement, Value } from "../../../read/statement.js";
import { hasTerms } from "../../members/value-lists.js";
import type { StatementOrigin, PredicateObject } from "../draft-statements.js";
import type { ShapeTargets } from "./targets.js";
import type { Translation } from "../translation.js";

const BOUNDS = ["minInclusive", "maxInclusive", "minExclusive", "maxExclusive"];
const OF_TEXT = ["minLength", "maxLength", "pattern", "flags"];
const DEEPEST_SHAPE = 20;
const LEXICAL_FORMS: Record<string, RegExp> = {
  boolean: /^(true|false)$/,
  integer: /^-?\d+$/,
  number: /^-?\d+(\.\d+)?$/,
};

/** The SHACL predicates that ask more of a value than its type. */
export const FACETS = [...BOUNDS, ...OF_TEXT].map((name) => SH + name);

type Range = Value | string;

/** Translates what a shape demands of each value of one term into an OWL range. */
export class ValueTranslator {
  readonly #translation: Translation;
  readonly #targets: ShapeTargets;
  readonly #property: string;
  readonly #origin: StatementOrigin;
  readonly #severity: PredicateObject;
  readonly #ranges = new Map<string, Range | undefined>();

  constructor(
    translation: Translation,
    targets: ShapeTargets,
    property: string,
    origin: StatementOrigin,
    severity?: string,
  ) {
    this.#translation = translation;
    this.#targets = targets;
    this.#property = property;
    this.#origin = origin;
    this.#severity = [`${WOTC}severity`, severity];
  }

  /** Undefined if the shape takes any value. */
  rangeOf(shape: string, depth = 0): Range | undefined {
    const { store } = this.#translation;
    if (this.#ranges.has(shape)) return this.#ranges.get(shape);
    // A shape that leads back to itself adds nothing the second time.
    this.#ranges.set(shape, undefined);
    if (depth > DEEPEST_SHAPE) {
      store.report(
        this.#origin.at,
        "error",
        LIMIT_RULE,
        `The shapes of this term nest more than ${DEEPEST_SHAPE} deep.`,
      );
      return undefined;
    }
    store.expect(shape);
    const datatype = store.one(shape, `${SH}datatype`);
    const each = (list: Statement): (Range | undefined)[] =>
      store.list(list).map(({ object }) => this.rangeOf(object.value, depth + 1));
    const parts = [
      datatype && this.#located(datatype),
      ...this.#instancesOf(shape, depth),
      ...store.all(shape, `${SH}or`, `${SH}xone`).map((list) => this.#anyOf(each(list))),
      ...store.all(shape, `${SH}and`).flatMap(each),
      ...this.#facetsOf(shape, datatype?.object.value),
      this.#listOf(shape),
    ].filter((part) => part !== undefined);
    const reference = this.#referenceOf(shape, datatype);
    const range = this.#combine("intersectionOf", parts) ?? reference;
    this.#ranges.set(shape, range);
    return range;
  }

  /** The values that `sh:in` or else `sh:hasValue` allows. */
  valuesOf(shape: string): Value[] | undefined {
    const { store } = this.#translation;
    const [list, fixed] = [store.one(shape, `${SH}in`), store.all(shape, `${SH}hasValue`)];
    if (!list && fixed.length === 0) return undefined;
    return (list ? store.list(list) : fixed).map((item) => this.valueOf(item));
  }

  valueOf(statement: Statement): Value {
    const { object } = statement;
    const iri = object.kind === "iri" ? this.#translation.resolve(statement, "individual") : undefined;
    return iri ? { kind: "iri", value: iri } : this.#unquoted(statement);
  }

  /** A number or a truth value in quotes, where the term takes no text. */
  #unquoted({ object, at }: Statement): Value {
    const { store, reader } = this.#translation;
    if (object.kind !== "literal" || object.datatype !== `${XSD}string`) return object;
    const shapes = reader.subjectsOf(this.#property, `${SH}path`);
    const shaped = shapes.flatMap((shape) => store.peek(shape, `${SH}datatype`).map((stated) => stated.object.value));
    const types = (shaped.length > 0 ? shaped : this.#translation.rangesOf(this.#property)).map(standardType);
    const [type] = types;
    if (!type || !types.every((each) => each && LEXICAL_FORMS[each.json]?.test(object.value))) return object;
    const message = `${store.short(this.#property)} takes no text, so ${store.show(object)} is read as ${object.value}. Remove the quotes.`;
    store.report(at, "warning", "ontology-drift", message);
    return { ...object, datatype: type.datatype };
  }

  #listOf(shape: string): Range | undefined {
    const { draft } = this.#translation;
    const values = this.valuesOf(shape);
    const severity = values?.some(({ kind }) => kind === "literal") ? [this.#severity] : [];
    return values && draft.node(this.#origin, [`${OWL}oneOf`, draft.list(this.#origin, values)], ...severity);
  }

  /** The statement's object as a range whose faults are reported at that statement. */
  #located(statement: Statement): Range {
    const { draft } = this.#translation;
    const node = draft.node(statement);
    draft.repeat(node.value, `${OWL}onDatatype`, statement);
    return node;
  }

  #instancesOf(shape: string, depth: number): (Range | undefined)[] {
    const translation = this.#translation;
    const { store } = translation;
    const classes = store.all(shape, `${SH}class`).flatMap((stated) => translation.resolve(stated, "class") ?? []);
    const nodes = store.all(shape, `${SH}node`).map((node) => {
      const { value } = node.object;
      if (store.about(value).length === 0) {
        store.report(
          node.at,
          "warning",
          "ontology-undefined-term",
          `${store.show(node.object)} is no shape, so this is ignored.`,
        );
        return undefined;
      }
      const hasMembers = this.#targets.classes.has(value) || store.has(value, `${SH}property`);
      if (!hasMembers) return this.rangeOf(value, depth + 1);
      return this.#anyOf(this.#targets.adopt(node, this.#property, classes));
    });
    return [...classes.map((iri) => this.#instanceOf(iri)), ...nodes];
  }

  /** A document can only refer to an instance of a class that has no terms, by a string. */
  #instanceOf(iri: string): Range | undefined {
    const { reader, hierarchy, namings, draft, store } = this.#translation;
    const family = [iri, ...hierarchy.ancestorsOf(iri), ...hierarchy.descendantsOf(iri)];
    const shaped = [...this.#targets.classes.values()].some((classes) => classes.some((each) => family.includes(each)));
    if (shaped || this.#translation.isList(iri) || family.some((each) => hasTerms(reader, each))) return iri;
    const coerced = namings.find(({ target, type }) => target === this.#property && type && standardType(type))?.type;
    const range = coerced ?? this.#anyOf([iri, `${XSD}string`]);
    if (store.has(this.#property, `${WOTC}container`, `${WOTC}map`)) return iri;
    draft.say(this.#property, this.#origin, [`${RDFS}range`, range]);
    return undefined;
  }

  #facetsOf(shape: string, datatype: string | undefined): Range[] {
    const { store, draft } = this.#translation;
    const groups: [names: string[], base: string][] = [
      [OF_TEXT, `${XSD}string`],
      [BOUNDS, `${XSD}double`],
    ];
    return groups.flatMap(([names, base]) => {
      const stated = names.flatMap((name) => store.one(shape, SH + name) ?? []);
      if (stated.length === 0) return [];
      const facets = draft.node(this.#origin);
      for (const statement of stated) {
        const name = statement.predicate.slice(SH.length);
        draft.repeat(facets.value, /^(min|max)/.test(name) ? XSD + name : statement.predicate, statement);
      }
      const restrictions: PredicateObject = [`${OWL}withRestrictions`, draft.list(this.#origin, [facets])];
      const on = [datatype, ...this.#translation.rangesOf(this.#property).slice(0, 1)].find(
        (iri) => iri && standardType(iri),
      );
      return draft.node(this.#origin, [`${OWL}onDatatype`, on ?? base], restrictions, this.#severity);
    });
  }

  /** What `sh:nodeKind` says where nothing else gives the term a type. */
  #referenceOf(shape: string, datatype: Statement | undefined): Range | undefined {
    const translation = this.#translation;
    const kind = translation.store.one(shape, `${SH}nodeKind`);
    if (!kind || kind.object.value.includes("Literal")) return undefined;
    if (datatype) {
      const message = `No value can be both of the kind ${translation.store.show(kind.object)} and a literal with a datatype. The datatype is followed.`;
      translation.remark(kind.at, "ontology-contradiction", message);
    }
    const isTyped = translation.rangesOf(this.#property).length > 0;
    return kind.object.value === `${SH}IRI` && !isTyped ? `${XSD}anyURI` : undefined;
  }

  #anyOf(ranges: (Range | undefined)[]): Range | undefined {
    const limited = ranges.filter((range) => range !== undefined);
    return limited.length < ranges.length ? undefined : this.#combine("unionOf", limited);
  }

  #combine(how: "unionOf" | "intersectionOf", ranges: Range[]): Range | undefined {
    const { draft } = this.#translation;
    return ranges.length > 1 ? draft.node(this.#origin, [OWL + how, draft.list(this.#origin, ranges)]) : ranges[0];
  }
}
