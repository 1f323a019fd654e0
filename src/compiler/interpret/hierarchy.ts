import { append, cached, closure, unique } from "../../base/collections.js";
import { LIMIT_RULE } from "../../base/findings/limits.js";
import { localName, OWL, RDFS, WOTC } from "../../base/rdf/namespaces.js";
import type { Statement } from "../read/statement.js";
import { individualsOf } from "./members/value-lists.js";
import type { Reader } from "./statements/reader.js";
import { isWellKnown } from "./statements/standard-terms.js";

/** Every class carries all that it inherits, so the work grows with the square of this. */
const LONGEST_LINEAGE = 100;

/** The classes and properties by what they inherit from, with the names and restrictions of the classes. */
export class Hierarchy {
  readonly #names = new Map<string, string>();
  readonly #parents = new Map<string, string[]>();
  readonly #children = new Map<string, string[]>();
  readonly #depths = new Map<string, number>();
  readonly #descendants = new Map<string, string[]>();
  readonly #restrictions = new Map<string, Statement[]>();
  readonly #lists = new Map<string, boolean>();
  readonly #reader: Reader;
  #tooDeep = false;

  constructor(reader: Reader) {
    this.#reader = reader;
    const { classes, properties } = reader.entities;
    const taken = new Set<string>();
    // A vocabulary that gives way to the user's files leaves them the names too.
    const givesWay = (iri: string): number =>
      Number(reader.store.has(reader.vocabularies.of(iri)?.iri ?? "", `${WOTC}replaceable`));
    for (const iri of classes.toSorted((a, b) => givesWay(a) - givesWay(b)))
      this.#names.set(iri, this.#uniqueName(iri, taken));
    for (const iri of [...classes, ...properties]) this.#visit(iri, []);
    for (const iri of classes) for (const parent of this.parentsOf(iri)) append(this.#children, parent, iri);
  }

  nameOf(iri: string): string {
    return this.#names.get(iri) ?? localName(iri);
  }

  /** The superclasses or superproperties that the sources define, less any that would close a cycle. */
  parentsOf(iri: string): string[] {
    return this.#parents.get(iri) ?? [];
  }

  /** The nearest first. */
  ancestorsOf(iri: string): string[] {
    return closure(iri, (next) => this.parentsOf(next));
  }

  /** The nearest first, and those of one parent in the order of the sources. */
  descendantsOf(iri: string): string[] {
    return cached(this.#descendants, iri, () => closure(iri, (next) => this.#children.get(next) ?? []));
  }

  isA(iri: string, ancestor: string): boolean {
    return iri === ancestor || this.ancestorsOf(iri).includes(ancestor);
  }

  /** The class's restrictions, as the `owl:onProperty` statement of each. */
  restrictionsOf(iri: string): Statement[] {
    const { store, entities } = this.#reader;
    return cached(this.#restrictions, iri, () =>
      store.peek(iri, `${RDFS}subClassOf`).flatMap((statement) => {
        // A superclass that hands nothing down stays unread, and so becomes an annotation.
        if (!isWellKnown(statement.object.value) && !this.#isValueOf(iri, statement.object.value))
          store.markRead(statement);
        if (!isRestriction(this.#reader, statement)) return [];
        const on = store.one(statement.object.value, `${OWL}onProperty`);
        if (on && entities.kindOf(on.object.value) === "property") return [on];
        if (on?.object.kind === "blank")
          store.ignored(on.at, "Only a restriction on a named property is compiled, so this one is ignored.");
        else if (on) this.#reader.undefinedTerm(on, entities.properties, "this restriction is ignored");
        else store.ignored(statement.at, "This superclass is no restriction, and is ignored.");
        store.consume(statement);
        return [];
      }),
    );
  }

  #visit(iri: string, path: string[]): void {
    if (this.#parents.has(iri)) return;
    const { store, entities } = this.#reader;
    const kind = entities.kindOf(iri);
    const parents: string[] = [];
    for (const statement of store.peek(iri, RDFS + (kind === "class" ? "subClassOf" : "subPropertyOf"))) {
      const parent = statement.object.value;
      // In RDFS, everything is below itself.
      if (isRestriction(this.#reader, statement) || parent === iri) continue;
      const chain = [...path, iri];
      if (chain.includes(parent)) {
        const cycle = [...chain.slice(chain.indexOf(parent)), parent].map((step) => store.short(step)).join(" → ");
        store.report(statement.at, "error", "ontology-cycle", `A ${kind} can't be its own ancestor: ${cycle}.`);
      } else if (entities.kindOf(parent) === kind) {
        if (this.#isValueOf(iri, parent)) continue;
        if (chain.length < LONGEST_LINEAGE) this.#visit(parent, chain);
        if ((this.#depths.get(parent) ?? Infinity) < LONGEST_LINEAGE) parents.push(parent);
        else this.#refuseDepth(statement);
      } else if (kind === "class" && !isWellKnown(parent)) {
        this.#reader.undefinedTerm(statement, entities.classes, `${store.short(iri)} inherits nothing from it`);
      }
    }
    this.#parents.set(iri, unique(parents));
    this.#depths.set(iri, 1 + parents.reduce((most, parent) => Math.max(most, this.#depths.get(parent) ?? 0), 0));
  }

  /** JSON writes the values of a list as strings, so a class below a list has no terms to inherit from it. */
  #isValueOf(iri: string, parent: string): boolean {
    const isList = (each: string): boolean =>
      cached(this.#lists, each, () => individualsOf(this.#reader, each) !== undefined);
    return this.#reader.entities.kindOf(parent) === "class" && isList(parent) && !isList(iri);
  }

  #refuseDepth({ at }: Statement): void {
    const message = `Inheritance goes deeper here than the ${LONGEST_LINEAGE} levels that are allowed.`;
    if (!this.#tooDeep) this.#reader.store.report(at, "error", LIMIT_RULE, message);
    this.#tooDeep = true;
  }

  /** An identifier with a capital. Where an earlier class has it, the prefix goes in front. */
  #uniqueName(iri: string, taken: Set<string>): string {
    const { store, vocabularies } = this.#reader;
    const wanted = identifier(store.text(iri, `${WOTC}typeName`) ?? localName(iri));
    const prefixed = identifier(`${vocabularies.prefixOf(iri)} ${wanted}`);
    let name = taken.has(wanted) ? prefixed : wanted;
    for (let suffix = 2; taken.has(name); suffix++) name = prefixed + suffix;
    taken.add(name);
    return name;
  }
}

function isRestriction({ store }: Reader, { object }: Statement): boolean {
  return object.kind === "blank" || store.has(object.value, `${OWL}onProperty`);
}

/** Any text as an ASCII identifier in PascalCase. */
export function identifier(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .split(/[^A-Za-z0-9_]+/);
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return /^[A-Z]/.test(joined) ? joined : `Class${joined}`;
}
