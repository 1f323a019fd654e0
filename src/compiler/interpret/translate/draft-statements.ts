import { append } from "../../../base/collections.js";
import { RDF, XSD } from "../../../base/rdf/namespaces.js";
import type { Statement, Value } from "../../read/statement.js";

/** What a translated statement stands for: findings about it point there, and it overrides as that file does. */
export type StatementOrigin = Pick<Statement, "at" | "source">;

/** A predicate and its object. A string is an IRI, and a pair with no object is left out. */
export type PredicateObject = [predicate: string, object: Value | string | undefined];

/** The statements that shapes and contexts are translated into. */
export class DraftStatements {
  readonly statements: Statement[] = [];
  /** The statements of the sources that were said again of another subject. */
  readonly repeated = new Set<Statement>();
  #blanks = 0;

  say(subject: string, { at, source }: StatementOrigin, ...pairs: PredicateObject[]): void {
    for (const [predicate, given] of pairs) {
      const object: Value | undefined = typeof given === "string" ? { kind: "iri", value: given } : given;
      if (object) this.statements.push({ subject, predicate, object, at, subjectAt: at, predicateAt: at, source });
    }
  }

  /** Says of another subject what a statement says, keeping its place. */
  repeat(subject: string, predicate: string, statement: Statement | undefined): void {
    if (!statement) return;
    this.statements.push({ ...statement, subject, predicate });
    this.repeated.add(statement);
  }

  node(origin: StatementOrigin, ...pairs: PredicateObject[]): Value {
    const value = `_:t${this.#blanks++}`;
    this.say(value, origin, ...pairs);
    return { kind: "blank", value };
  }

  list(origin: StatementOrigin, items: readonly (Value | string)[]): Value | string {
    const prepend = (rest: Value | string, item: Value | string): Value =>
      this.node(origin, [`${RDF}first`, item], [`${RDF}rest`, rest]);
    return items.reduceRight<Value | string>(prepend, `${RDF}nil`);
  }
}

export function literal(value: string | number | boolean): Value {
  const datatype = XSD + (typeof value === "number" ? "integer" : typeof value);
  return { kind: "literal", value: String(value), datatype, language: "" };
}

/** The statements less the dropped ones, and less what is said of blank nodes that only those led to. */
export function without(statements: readonly Statement[], isDropped: (statement: Statement) => boolean): Statement[] {
  const holders = new Map<string, number>();
  const bySubject = new Map<string, Statement[]>();
  for (const statement of statements) {
    const { subject, object } = statement;
    if (object.kind === "blank") holders.set(object.value, (holders.get(object.value) ?? 0) + 1);
    append(bySubject, subject, statement);
  }
  const dropped = new Set(statements.filter(isDropped));
  for (const { object } of dropped) {
    if (object.kind !== "blank") continue;
    holders.set(object.value, (holders.get(object.value) ?? 0) - 1);
    if (holders.get(object.value) === 0) for (const below of bySubject.get(object.value) ?? []) dropped.add(below);
  }
  return statements.filter((statement) => !dropped.has(statement));
}
