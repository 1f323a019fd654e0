import { append, cached, unique } from "../../../base/collections.js";
import { findingAt, type Finding, type Location, type Severity } from "../../../base/findings/finding.js";
import { localName, RDF, shortIri, WOTC } from "../../../base/rdf/namespaces.js";
import { nearest } from "../../../base/text/suggest.js";
import { listOf, quote } from "../../../base/text/wording.js";
import type { Statement, Value } from "../../read/statement.js";
import { namespaceOf } from "./standard-terms.js";

/** Each suggestion searches all names, which a file with thousands of faults would make slow. */
const MOST_SUGGESTIONS = 200;

/** All sources as one. */
export interface MergedSources {
  statements: readonly Statement[];
  prefixes: Readonly<Record<string, string>>;
  findings: readonly Finding[];
}

/** The statements of all sources, indexed. It notes which ones were read, so that none is ignored in silence. */
export class Store {
  readonly statements: readonly Statement[];
  readonly prefixes: Readonly<Record<string, string>>;
  readonly findings: Finding[] = [];
  readonly #bySubject = new Map<string, Statement[]>();
  readonly #read = new Set<Statement>();
  readonly #expected = new Set<string>();
  readonly #reported = new Map<string, Set<string>>();

  constructor({ statements, prefixes, findings }: MergedSources) {
    this.statements = statements;
    this.prefixes = prefixes;
    for (const finding of findings) this.add(finding);
    for (const statement of statements) append(this.#bySubject, statement.subject, statement);
  }

  /** Every subject, in the order of first mention. */
  subjects(): string[] {
    return [...this.#bySubject.keys()];
  }

  /** What is said of a subject. Looking does not count as reading. */
  about(subject: string): readonly Statement[] {
    return this.#bySubject.get(subject) ?? [];
  }

  has(subject: string, predicate: string, object?: string): boolean {
    return this.about(subject).some((s) => s.predicate === predicate && (object ?? s.object.value) === s.object.value);
  }

  /** The statements of all sources, without reading them. */
  peek(subject: string, ...predicates: string[]): Statement[] {
    return this.about(subject).filter((statement) => predicates.includes(statement.predicate));
  }

  /** Reads the statements of all sources. */
  all(subject: string, ...predicates: string[]): Statement[] {
    const found = this.peek(subject, ...predicates);
    for (const statement of found) this.#read.add(statement);
    return found;
  }

  /** Reads the statements of the last source that has any: a later file overrides an earlier one. */
  latest(subject: string, ...predicates: string[]): Statement[] {
    return ofLastSource(this.all(subject, ...predicates));
  }

  /** Reads something that has one value. Two values in one file contradict each other. */
  one(subject: string, ...predicates: string[]): Statement | undefined {
    const stated = this.latest(subject, ...predicates);
    const [first] = stated;
    const second = stated.find(({ object }) => object.value !== first?.object.value);
    if (first && second) {
      const values = `${this.show(first.object)} and ${this.show(second.object)}`;
      this.contradiction(second.at, `${this.short(second.predicate)} has one value, but is given as ${values}.`);
    }
    return first;
  }

  /** The distinct IRIs or texts that all sources give. */
  values(subject: string, ...predicates: string[]): string[] {
    return unique(this.all(subject, ...predicates).map((statement) => statement.object.value));
  }

  text(subject: string, ...predicates: string[]): string | undefined {
    return this.one(subject, ...predicates)?.object.value;
  }

  flag(subject: string, predicate: string): boolean | undefined {
    const statement = this.one(subject, predicate);
    if (!statement) return undefined;
    if (!/^(true|false|1|0)$/.test(statement.object.value)) this.badValue(statement, "true or false");
    return /^(true|1)$/.test(statement.object.value);
  }

  number(subject: string, ...predicates: string[]): number | undefined {
    const statement = this.one(subject, ...predicates);
    if (!statement) return undefined;
    const number = statement.object.value.trim() === "" ? NaN : Number(statement.object.value);
    if (Number.isFinite(number)) return number;
    this.badValue(statement, "a number");
    return undefined;
  }

  count(subject: string, ...predicates: string[]): number | undefined {
    const [number, statement] = [this.number(subject, ...predicates), this.latest(subject, ...predicates)[0]];
    if (number === undefined || !statement || (Number.isSafeInteger(number) && number >= 0)) return number;
    this.badValue(statement, "a whole number from 0 up");
    return undefined;
  }

  /** Reads a value that is one of our annotation vocabulary's, given by local name. */
  choice<T extends string>(subject: string, predicate: string, choices: readonly T[]): T | undefined {
    const statement = this.one(subject, predicate);
    const choice = choices.find((candidate) => statement?.object.value === WOTC + candidate);
    const names = choices.map((candidate) => `wotc:${candidate}`);
    if (statement && !choice) this.badValue(statement, listOf(names, "or"));
    return choice;
  }

  isList({ value, kind }: Value): boolean {
    return kind !== "literal" && (value === `${RDF}nil` || this.has(value, `${RDF}first`));
  }

  /** Reads the RDF list that is a statement's object, as the statements that hold its items. */
  list(statement: Statement | undefined): Statement[] {
    const items: Statement[] = [];
    const seen = new Set<string>();
    for (let node = statement?.object.value; statement && node !== `${RDF}nil`;) {
      const item = node === undefined || seen.has(node) ? undefined : this.all(node, `${RDF}first`)[0];
      if (node === undefined || !item) {
        this.badValue(
          statement,
          seen.has(node ?? "") ? "a list that ends, not one that loops" : "a list, written ( … )",
        );
        return [];
      }
      seen.add(node);
      for (const type of this.peek(node, `${RDF}type`)) if (type.object.value === `${RDF}List`) this.#read.add(type);
      items.push(item);
      node = this.all(node, `${RDF}rest`)[0]?.object.value;
    }
    return items;
  }

  /** Counts a statement as read, with all that is said of the blank nodes below it. */
  consume(statement: Statement): void {
    const queue = new Set([statement]);
    for (const next of queue) {
      this.#read.add(next);
      if (next.object.kind === "blank") for (const below of this.about(next.object.value)) queue.add(below);
    }
  }

  /** Notes that a blank node was looked at, so that what stays unread in it gets a warning of its own. */
  expect(node: string): void {
    this.#expected.add(node);
  }

  wasRead(subject: string): boolean {
    return this.#expected.has(subject) || this.about(subject).some((statement) => this.#read.has(statement));
  }

  markRead(statement: Statement): void {
    this.#read.add(statement);
  }

  isRead(statement: Statement): boolean {
    return this.#read.has(statement);
  }

  /** The statement that first says what a subject is, or else the first about it. */
  declarationOf(subject: string): Statement | undefined {
    return this.about(subject).find(({ predicate }) => predicate === `${RDF}type`) ?? this.about(subject)[0];
  }

  /** Where a subject is declared. */
  placeOf(subject: string): Location {
    return this.declarationOf(subject)?.subjectAt ?? { file: "", line: 1, column: 1 };
  }

  short(iri: string): string {
    if (iri.startsWith("_:")) return "[…]";
    const short = iri.startsWith(WOTC) ? `wotc:${localName(iri)}` : shortIri(iri, this.prefixes);
    return short === iri ? `<${iri}>` : short;
  }

  show(value: Value): string {
    return value.kind === "literal" ? quote(value.value) : this.short(value.value);
  }

  /** Takes a finding, unless its place has one of that rule already. */
  add(finding: Finding): void {
    const rules = cached(this.#reported, placeKey(finding), () => new Set<string>());
    if (!rules.has(finding.rule)) this.findings.push(finding);
    rules.add(finding.rule);
  }

  hasFindingAt(at: Location): boolean {
    return this.#reported.has(placeKey(at));
  }

  report(at: Location, severity: Severity, rule: string, message: string): void {
    this.add(findingAt(at, severity, rule, message));
  }

  /** Warns of something that is written and has no effect. */
  ignored(at: Location, message: string): void {
    this.report(at, "warning", "ontology-ignored", message);
  }

  /** A sentence to append that names the candidate which `iri` is most likely a misspelling of. */
  suggest(iri: string, candidates: readonly string[]): string {
    const name = localName(iri);
    if (this.findings.length > MOST_SUGGESTIONS || name === "") return "";
    const own = candidates.filter((candidate) => namespaceOf(candidate) === namespaceOf(iri));
    const close = nearest(name, candidates.map(localName));
    const named = (wanted?: string): string | undefined =>
      [...own, ...candidates].find((c) => c !== iri && localName(c) === wanted);
    const best = named(name) ?? named(close);
    return best ? ` Did you mean ${this.short(best)}?` : "";
  }

  contradiction(at: Location, message: string): void {
    this.report(at, "error", "ontology-contradiction", message);
  }

  badValue({ at, predicate }: Statement, expected: string): void {
    this.report(at, "error", "ontology-bad-value", `The value of ${this.short(predicate)} must be ${expected}.`);
  }
}

function placeKey({ file, line, column }: Finding | Location): string {
  return `${line}:${column} ${file}`;
}

/** Those of the statements that the last of their files makes. */
export function ofLastSource(statements: readonly Statement[]): Statement[] {
  const source = statements.reduce((last, statement) => Math.max(last, statement.source), 0);
  return statements.filter((statement) => statement.source === source);
}
