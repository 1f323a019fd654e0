import { cached } from "../../../base/collections.js";
import { OWL, RDF, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { Criterion, TargetPart } from "../../model/check.js";
import { compilePattern } from "../../model/literal-facets.js";
import type { LiteralType } from "../../model/model.js";
import { standardType, xsdType } from "../../model/xsd-types.js";
import type { Statement } from "../../read/statement.js";
import { readPattern } from "../members/patterns.js";
import { literalLists, readRange } from "../members/ranges.js";
import { Reader } from "../statements/reader.js";

const DEEPEST = 50;
const TARGET = `${WOTC}resolvedTarget`;
const NEVER: Criterion = { kind: "any", parts: [] };

/** One criterion from several that all have to hold. */
export function allOf(parts: Criterion[]): Criterion {
  const flat = parts.flatMap((part) => (part.kind === "all" ? part.parts : part));
  return flat.length === 1 && flat[0] ? flat[0] : { kind: "all", parts: flat };
}

/** Reads the tests of a `wotc:check`, which are class expressions of OWL with a few of our own. */
export class CriterionReader {
  readonly #reader: Reader;
  readonly #known = new Map<string, Criterion>();
  readonly #open = new Set<string>();

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** A term alone tests for its presence, and a class for its instances. All that a node says has to hold. */
  read(statement: Statement): Criterion {
    const { store, entities } = this.#reader;
    const { kind, value: node } = statement.object;
    if (kind === "iri" && entities.kindOf(node) === "class") return { kind: "class", class: node };
    if (kind === "iri") return { kind: "written", member: this.memberOf(statement), least: 1 };
    if (this.#open.has(node) || this.#open.size > DEEPEST) {
      store.badValue(statement, `a test that does not contain itself, and is nested at most ${DEEPEST} deep`);
      return NEVER;
    }
    return cached(this.#known, node, () => {
      this.#open.add(node);
      const parts = kind === "literal" ? [] : [...this.#ofObject(node), ...this.#ofMember(node)];
      this.#open.delete(node);
      if (parts.length === 0) store.badValue(statement, "a term, a class or a test");
      return parts.length > 0 ? allOf(parts) : NEVER;
    });
  }

  /** The JSON name of the term that a statement names. */
  memberOf(statement: Statement): string {
    const reader = this.#reader;
    const iri = statement.object.value;
    if (reader.entities.kindOf(iri) !== "property")
      reader.undefinedTerm(statement, reader.entities.properties, "no object has it");
    return reader.jsonName(iri).name;
  }

  /** The literal types of the range that is a statement's object. */
  typesOf(statement: Statement): LiteralType[] {
    const all = readRange(this.#reader, statement);
    const types = all.flatMap((type): LiteralType[] => {
      if (type.kind === "named") return [{ ...xsdType(`${XSD}string`), values: type.values.map(({ name }) => name) }];
      return type.kind === "literal" ? [type] : [];
    });
    if (types.length < all.length) this.#reader.store.badValue(statement, "a datatype or a list of values");
    return types;
  }

  #ofObject(node: string): Criterion[] {
    const { store } = this.#reader;
    const listed = (statement: Statement): Criterion[] => store.list(statement).map((item) => this.read(item));
    const schemes = store.values(node, `${WOTC}uriScheme`).map((scheme) => scheme.toLowerCase());
    const present = store.all(node, `${WOTC}present`).map((statement) => this.read(statement));
    return [
      ...(schemes.length > 0 ? [{ kind: "scheme", schemes } as const] : []),
      ...(present.length > 1 ? [{ kind: "any", parts: present } as const] : present),
      ...store.all(node, `${OWL}intersectionOf`).flatMap(listed),
      ...store.all(node, `${OWL}unionOf`).map((union): Criterion => ({ kind: "any", parts: listed(union) })),
      ...store.all(node, `${OWL}complementOf`).map((other): Criterion => ({ kind: "not", part: this.read(other) })),
      ...store.all(node, `${WOTC}holder`).map((holder): Criterion => ({ kind: "holder", part: this.read(holder) })),
    ];
  }

  #ofMember(node: string): Criterion[] {
    const reader = this.#reader;
    const { store } = reader;
    const on = store.one(node, `${OWL}onProperty`);
    if (!on) return [];
    const [some, every] = [store.all(node, `${OWL}someValuesFrom`), store.all(node, `${OWL}allValuesFrom`)];
    if (on.object.value === TARGET)
      return [...some, ...every].map((range) => ({ kind: "target", types: this.typesOf(range) }));
    if (on.object.value === `${WOTC}securedBy`)
      return some.map((test) => ({ kind: "securedBy", part: this.read(test) }));

    const pattern = store.one(on.object.value, `${WOTC}targetPart`);
    if (pattern) return this.#ofPart(node, this.#targetPart(pattern), [...some, ...every]);

    const member = this.memberOf(on);
    const values = literalLists(reader, store.all(node, `${OWL}hasValue`)).filter((type) => type.kind === "literal");
    const least = store.count(node, `${OWL}minCardinality`);
    const holds = (part: Criterion): Criterion => ({ kind: "holds", member, part });
    const not = (part: Criterion): Criterion => ({ kind: "not", part });
    return [
      ...(least === undefined ? [] : [{ kind: "written", member, least } as const]),
      ...(values.length > 0 ? [{ kind: "some", member, types: values } as const] : []),
      ...some.map((range): Criterion =>
        this.#isOfValues(range) ? { kind: "some", member, types: this.typesOf(range) } : holds(this.read(range)),
      ),
      ...every.map((range): Criterion =>
        this.#isOfValues(range)
          ? { kind: "every", member, types: this.typesOf(range) }
          : not(holds(not(this.read(range)))),
      ),
    ];
  }

  #targetPart(statement: Statement): TargetPart {
    const reader = this.#reader;
    const { pattern = "()" } = readPattern(reader.store, statement);
    // An empty alternative always matches, and so shows how many groups there are.
    if (compilePattern(`${pattern}|`).exec("")?.length === 1)
      reader.store.badValue(statement, "a regular expression with a group around the part");
    const value = reader.store.one(statement.subject, `${RDF}value`);
    return value ? { pattern, default: reader.scalar(value) } : { pattern };
  }

  /** A term among the values stands for that term's values. */
  #ofPart(node: string, of: TargetPart, ranges: readonly Statement[]): Criterion[] {
    const { store } = this.#reader;
    const values = store.all(node, `${OWL}hasValue`);
    const [literals, terms] = [true, false].map((is) =>
      values.filter(({ object }) => (object.kind === "literal") === is),
    );
    const types = literalLists(this.#reader, literals ?? []).filter((type) => type.kind === "literal");
    const choices: Criterion[] = [
      ...(types.length > 0 ? [{ kind: "part", of, types } as const] : []),
      ...(terms ?? []).map((term): Criterion => ({ kind: "part", of, member: this.memberOf(term) })),
    ];
    return [
      ...(store.count(node, `${OWL}minCardinality`) ? [{ kind: "part", of } as const] : []),
      ...(choices.length > 1 ? [{ kind: "any", parts: choices } as const] : choices),
      ...ranges.map((range): Criterion => ({ kind: "part", of, types: this.typesOf(range) })),
    ];
  }

  #isOfValues({ object: { value: node } }: Statement): boolean {
    const { store, entities } = this.#reader;
    return (
      standardType(node) !== undefined ||
      entities.kindOf(node) === "datatype" ||
      store.peek(node, `${OWL}onDatatype`, `${OWL}oneOf`).length > 0
    );
  }
}
