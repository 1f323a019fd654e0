import { append } from "../base/collections.js";
import { localName, OWL, RDFS, WOTC } from "../base/namespaces.js";
import type { Statement } from "../read/statement.js";
import { DOMAINS } from "./entities.js";
import { individualsOf } from "./ranges.js";
import type { Reader } from "./reader.js";

/** The classes: their names, their parents, and the properties and restrictions that apply to each. */
export class Hierarchy {
  /** Parents come before their children. */
  readonly sorted: string[] = [];
  readonly #names = new Map<string, string>();
  readonly #parents = new Map<string, string[]>();
  readonly #properties = new Map<string, string[]>();
  readonly #reader: Reader;

  constructor(reader: Reader) {
    this.#reader = reader;
    const { classes, properties } = reader.entities;
    for (const iri of classes) {
      this.#visit(iri, []);
      this.#names.set(iri, this.#uniqueName(iri));
    }
    for (const property of properties) {
      for (const domain of this.domainsOf(property)) {
        const holders = domain === `${OWL}Thing` ? classes.filter((iri) => this.#isTop(iri)) : [domain];
        for (const holder of holders) append(this.#properties, holder, property);
      }
    }
  }

  nameOf(iri: string): string {
    return this.#names.get(iri) ?? localName(iri);
  }

  parentsOf(iri: string): string[] {
    return this.#parents.get(iri) ?? [];
  }

  /** In the order of the sources. */
  descendantsOf(iri: string): string[] {
    const below = new Set([iri]);
    for (const next of this.sorted) if (this.parentsOf(next).some((parent) => below.has(parent))) below.add(next);
    return this.#reader.entities.classes.filter((other) => other !== iri && below.has(other));
  }

  /** The properties whose domain includes the class. */
  propertiesOf(iri: string): string[] {
    return this.#properties.get(iri) ?? [];
  }

  /** The class's restrictions, as the `owl:onProperty` statement of each. */
  restrictionsOf(iri: string): Statement[] {
    const { store, entities } = this.#reader;
    return store.all(iri, `${RDFS}subClassOf`).flatMap((statement) => {
      if (statement.object.kind !== "blank") return [];
      const on = store.one(statement.object.value, `${OWL}onProperty`);
      if (on && entities.properties.includes(on.object.value)) return [on];
      if (on) this.#reader.undefinedTerm(on, entities.properties, "this restriction is ignored");
      else
        store.report(statement.at, "warning", "ontology-ignored", "This superclass is no restriction, and is ignored.");
      store.consume(statement);
      return [];
    });
  }

  /** Several domains mean "or", whether they are repeated or in a union. */
  domainsOf(property: string): string[] {
    const { store, entities } = this.#reader;
    const domains = store.all(property, ...DOMAINS).flatMap((statement) => {
      const union = store.one(statement.object.value, `${OWL}unionOf`);
      return union ? store.list(union) : [statement];
    });
    const known = domains.filter((statement) => {
      const { value } = statement.object;
      if (value === `${OWL}Thing` || entities.classes.includes(value)) return true;
      this.#reader.undefinedTerm(statement, entities.classes, `${store.short(property)} is not added to it`);
      return false;
    });
    return [...new Set(known.map(({ object }) => object.value))];
  }

  #isTop(iri: string): boolean {
    return this.parentsOf(iri).length === 0 && !individualsOf(this.#reader, iri);
  }

  #visit(iri: string, path: string[]): void {
    if (this.#parents.has(iri)) return;
    const { store, entities } = this.#reader;
    const parents = new Set<string>();
    for (const statement of store.all(iri, `${RDFS}subClassOf`)) {
      const parent = statement.object.value;
      if (statement.object.kind === "blank" || parent === `${OWL}Thing`) continue;
      if (parent === iri || path.includes(parent)) {
        const chain = [...path, iri];
        const cycle = [...chain.slice(chain.indexOf(parent)), parent].map((step) => store.short(step)).join(" → ");
        store.report(statement.at, "error", "ontology-cycle", `A class can't be its own ancestor: ${cycle}.`);
      } else if (entities.classes.includes(parent)) {
        this.#visit(parent, [...path, iri]);
        parents.add(parent);
      } else this.#reader.undefinedTerm(statement, entities.classes, `${store.short(iri)} inherits nothing from it`);
    }
    this.#parents.set(iri, [...parents]);
    this.sorted.push(iri);
  }

  /** An identifier with a capital. Where an earlier class has it, the prefix goes in front. */
  #uniqueName(iri: string): string {
    const { store, vocabularies } = this.#reader;
    const name = identifier(store.text(iri, `${WOTC}typeName`) ?? localName(iri));
    const taken = new Set(this.#names.values());
    const prefixed = identifier(`${vocabularies.prefixOf(iri)} ${name}`);
    let unique = taken.has(name) ? prefixed : name;
    for (let suffix = 2; taken.has(unique); suffix++) unique = prefixed + suffix;
    return unique;
  }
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
