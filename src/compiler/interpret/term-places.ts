import { append, cached, closure, unique } from "../../base/collections.js";
import { OWL, RDF, RDFS, WOTC } from "../../base/rdf/namespaces.js";
import type { NamedValue } from "../model/model.js";
import type { Hierarchy } from "./hierarchy.js";
import { individualsOf } from "./members/value-lists.js";
import { DOMAINS, isAnnotation, RANGES } from "./statements/entities.js";
import type { Reader } from "./statements/reader.js";

/** A subclass, with the value of a discriminator that selects it. */
export type Variant = NamedValue & { class: string };

const ANYTHING = [`${OWL}Thing`, `${RDFS}Resource`];
const HOLDS = [...RANGES, ...["allValuesFrom", "someValuesFrom", "onClass"].map((name) => OWL + name)];

/** Where each property stands, and which classes have a place in a document. */
export class Places {
  /** The class of a document's root object. */
  readonly root: string | undefined;
  /** The classes that protocol bindings extend. */
  readonly bindable: string[];
  /** The bindings' terms of which nothing says where they stand. */
  readonly adrift: string[];
  readonly #reader: Reader;
  readonly #hierarchy: Hierarchy;
  readonly #domains = new Map<string, string[]>();
  readonly #properties = new Map<string, string[]>();
  readonly #variants = new Map<string, Variant[]>();
  readonly #placed: Set<string>;

  constructor(reader: Reader, hierarchy: Hierarchy) {
    this.#reader = reader;
    this.#hierarchy = hierarchy;
    const { classes, properties } = reader.entities;
    const flagged = (flag: string): string[] => classes.filter((iri) => reader.store.flag(iri, WOTC + flag));
    this.root = flagged("root").at(-1);
    const tops = classes.filter((iri) => hierarchy.parentsOf(iri).length === 0 && !individualsOf(reader, iri));
    this.bindable = flagged("takesBindings");
    this.adrift = this.bindable.length > 0 ? properties.filter((property) => this.#isAdrift(property)) : [];
    const adrift = new Set(this.adrift);
    for (const property of properties) {
      const domains = adrift.has(property) ? this.bindable : this.domainsOf(property);
      for (const domain of unique(domains.flatMap((iri) => (ANYTHING.includes(iri) ? tops : iri)))) {
        append(this.#properties, domain, property);
      }
    }
    const held = classes.filter((iri) => iri === this.root || this.#isHeld(iri));
    const selected = classes.flatMap((iri) => this.propertiesOf(iri).flatMap((each) => this.variantsOf(iri, each)));
    const placed = [...held, ...selected.map((variant) => variant.class)];
    this.#placed = new Set([...placed, ...placed.flatMap((iri) => hierarchy.ancestorsOf(iri))]);
  }

  /** The properties whose domain includes the class. */
  propertiesOf(iri: string): string[] {
    return this.#properties.get(iri) ?? [];
  }

  /** Several domains mean "or", whether they are repeated or in a union. With none, a property has its parents'. */
  domainsOf(property: string): string[] {
    const { store, entities } = this.#reader;
    return cached(this.#domains, property, () => {
      const domains = store.all(property, ...DOMAINS).flatMap((statement) => {
        const union = store.one(statement.object.value, `${OWL}unionOf`);
        return union ? store.list(union) : [statement];
      });
      if (domains.length === 0) return unique(this.#hierarchy.parentsOf(property).flatMap((p) => this.domainsOf(p)));
      const known = domains.filter((statement) => {
        const { value } = statement.object;
        if (ANYTHING.includes(value) || entities.kindOf(value) === "class") return true;
        this.#reader.undefinedTerm(statement, entities.classes, `${store.short(property)} is not added to it`);
        return false;
      });
      return unique(known.map(({ object }) => object.value));
    });
  }

  /** The subclasses that a discriminating property of the class chooses among. */
  variantsOf(iri: string, property: string): Variant[] {
    const reader = this.#reader;
    const { store } = reader;
    const openness = store.choice(property, `${WOTC}discriminates`, ["closed", "extensible"]);
    if (!openness) return [];
    const selectable = (variant: string): boolean =>
      store.has(variant, `${WOTC}jsonName`) ||
      (openness === "extensible" &&
        reader.jsonName(variant).name.includes(":") &&
        !store.has(variant, `${WOTC}positional`));
    return cached(this.#variants, `${iri} ${property}`, () =>
      inStatedOrder(reader, property, this.#hierarchy.descendantsOf(iri).filter(selectable), (each) => each).map(
        (variant) => ({ ...reader.jsonName(variant), class: variant }),
      ),
    );
  }

  /**
   * The subclasses that no position and no discriminator leads to, such as a binding's own kind of form. A document
   * shows that it means one of them only by using its terms, so the nearest class that has a place takes those terms.
   */
  unplacedBelow(iri: string): string[] {
    const hierarchy = this.#hierarchy;
    if (!this.#placed.has(iri) || individualsOf(this.#reader, iri)) return [];
    const nearest = (below: string): string | undefined =>
      [below, ...hierarchy.ancestorsOf(below)].find((each) => this.#placed.has(each));
    return hierarchy.descendantsOf(iri).filter((below) => nearest(below) === iri);
  }

  /** Whether an object of a document can be an instance of the class. */
  hasPlace(iri: string): boolean {
    const lineage = [iri, ...this.#hierarchy.ancestorsOf(iri)];
    return lineage.some((each) => this.#placed.has(each) && !individualsOf(this.#reader, each));
  }

  #isHeld(iri: string): boolean {
    const reader = this.#reader;
    const cells = reader
      .subjectsOf(iri, `${RDF}first`)
      .flatMap((cell) => [cell, ...closure(cell, (each) => reader.subjectsOf(each, `${RDF}rest`))]);
    const unions = cells.flatMap((cell) => reader.subjectsOf(cell, `${OWL}unionOf`, `${OWL}intersectionOf`));
    // A union of domains holds nothing.
    const isRange = (union: string): boolean => reader.subjectsOf(union, ...DOMAINS).length === 0;
    return reader.subjectsOf(iri, ...HOLDS).length > 0 || unions.some(isRange);
  }

  #isAdrift(property: string): boolean {
    const reader = this.#reader;
    const { store, vocabularies } = reader;
    const lineage = [property, ...this.#hierarchy.ancestorsOf(property)];
    return (
      lineage.every((each) => store.peek(each, ...DOMAINS).length === 0) &&
      vocabularies.byNamespace(property)?.unprefixed === false &&
      !vocabularies.byNamespace(property)?.ownContext &&
      !property.startsWith(WOTC) &&
      !isAnnotation(store, property) &&
      reader.subjectsOf(property, `${OWL}onProperty`, `${WOTC}keyProperty`).every((node) => isTest(reader, node))
    );
  }
}

function isTest(reader: Reader, node: string): boolean {
  const [lists, nesting] = [
    [`${RDF}first`, `${RDF}rest`],
    ["intersectionOf", "unionOf", "complementOf", "someValuesFrom", "allValuesFrom"].map((name) => OWL + name),
  ];
  const around = closure(node, (each) => reader.subjectsOf(each, ...lists, ...nesting, `${WOTC}holder`));
  const roles = ["when", "whenHolder", "requires", "forbids"].map((name) => WOTC + name);
  return [node, ...around].some((each) => reader.subjectsOf(each, ...roles).length > 0);
}

/** The items with those first that the subject's `wotc:order` lists, by IRI or JSON name. The others keep their order. */
export function inStatedOrder<T>(reader: Reader, subject: string, items: T[], iriOf: (item: T) => string): T[] {
  const { store } = reader;
  for (const overridden of store.peek(subject, `${WOTC}order`).slice(0, -1)) store.consume(overridden);
  const ranks = new Map(store.list(store.one(subject, `${WOTC}order`)).map(({ object }, rank) => [object.value, rank]));
  if (ranks.size === 0) return items;
  const rank = (item: T): number =>
    ranks.get(iriOf(item)) ?? ranks.get(reader.jsonName(iriOf(item)).name) ?? Number.MAX_SAFE_INTEGER;
  return items.toSorted((a, b) => rank(a) - rank(b));
}
