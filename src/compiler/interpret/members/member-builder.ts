import { cached, defined, groupBy, unique } from "../../../base/collections.js";
import { WOTC } from "../../../base/rdf/namespaces.js";
import type { Member } from "../../model/model.js";
import type { Hierarchy } from "../hierarchy.js";
import { DRAFT } from "../statements/draft-terms.js";
import type { Reader } from "../statements/reader.js";
import { inStatedOrder, Places } from "../term-places.js";
import { createMember } from "./create-member.js";
import { readFacets, type Facets } from "./facets.js";
import { applyRestrictions, keepWithin, type Layering } from "./merge-restrictions.js";
import { countsSome } from "./qualified-counts.js";

interface Built {
  member: Member;
  facets: Facets;
  /** For a borrowed member that only one subclass has, that subclass. */
  lender?: string;
}

/** Works out the members of each class from its properties, its restrictions and what it inherits. */
export class MemberBuilder {
  readonly places: Places;
  readonly reader: Reader;
  readonly hierarchy: Hierarchy;
  readonly #ranks: Map<string, number>;
  readonly #propertyFacets = new Map<string, Facets>();
  readonly #signatures = new Map<string, Map<string, Built>>();
  readonly #restrictions = new Map<string, Map<string, Facets[]>>();

  constructor(reader: Reader, hierarchy: Hierarchy) {
    this.reader = reader;
    this.hierarchy = hierarchy;
    this.places = new Places(reader, hierarchy);
    this.#ranks = new Map(reader.entities.properties.map((property, rank) => [property, rank]));
  }

  /** The members that the class adds or changes, in the order of its table. */
  ownMembers(iri: string): Member[] {
    const rank = ({ property }: Member): number => this.#ranks.get(property) ?? 0;
    const own = [...this.#signature(iri).values()].map(({ member }) => member).filter(({ owner }) => owner === iri);
    own.sort((a, b) => rank(a) - rank(b));
    const { store } = this.reader;
    // The terms of each list change places among themselves.
    for (const list of store.all(iri, DRAFT.addedOrder)) {
      const listed = store
        .list(list)
        .flatMap(({ object }) => own.find(({ property }) => property === object.value) ?? []);
      const places = listed.map((member) => own.indexOf(member)).sort((a, b) => a - b);
      for (const [turn, member] of listed.entries()) own[places[turn] ?? 0] = member;
    }
    return inStatedOrder(this.reader, iri, own, ({ property }) => property);
  }

  isNeededOnlyIfNamed({ owner, property }: Member): boolean {
    return this.#signature(owner).get(property)?.facets.neededOnlyIfNamed ?? false;
  }

  lenderOf({ owner, property }: Member): string | undefined {
    return this.#signature(owner).get(property)?.lender;
  }

  /** Whether the member is a prefixed term that one vocabulary adds to another's class. */
  isExtension({ name, vocabulary, owner, needsContext = false }: Member): boolean {
    const { vocabularies } = this.reader;
    return needsContext || (name.includes(":") && vocabulary !== vocabularies.prefixOf(owner));
  }

  /** What a property says of itself. With no range, it has that of a property above it. */
  facetsOf(property: string): Facets {
    return cached(this.#propertyFacets, property, () => {
      const facets = readFacets(this.reader, property);
      const inherited = this.hierarchy.parentsOf(property).map((parent) => this.facetsOf(parent).types);
      return defined({ ...facets, types: facets.types ?? inherited.find(Boolean) });
    });
  }

  #signature(iri: string): Map<string, Built> {
    return cached(this.#signatures, iri, () => {
      const hierarchy = this.hierarchy;
      const inherited = hierarchy.parentsOf(iri).flatMap((parent) => [...this.#signature(parent)]);
      const signature = new Map(unique(inherited, ([property]) => property));
      const declared = new Set(this.places.propertiesOf(iri));

      for (const property of this.#termsOf(iri)) {
        const above = signature.get(property);
        const isOwn =
          !above || (above.member.origin === "borrowed" && (declared.has(property) || above.lender === iri));
        if (!isOwn && !this.#restrictionsOf(iri).has(property)) continue;
        let facets = this.#restricted(iri, property, isOwn ? undefined : { ...above.facets, rule: above.member.rule });
        if (facets.rdfOnly) continue;
        if (!isOwn)
          facets = keepWithin(this.#term(property), above.facets, facets, hierarchy.nameOf(above.member.owner));
        signature.set(property, {
          facets,
          member: createMember(this, iri, property, facets, isOwn ? "own" : "narrowed"),
        });
      }
      this.#borrow(iri, signature);
      return signature;
    });
  }

  /**
   * Adds the terms of subclasses that are checked on every instance of the class. The root takes the terms that have
   * no domain and hold no instances, since a binding may mean some of them for the whole device.
   */
  #borrow(iri: string, signature: Map<string, Built>): void {
    const { places } = this;
    const borrowsAll = this.reader.store.flag(iri, `${WOTC}borrowsSubclassTerms`);
    const variants = borrowsAll ? places.propertiesOf(iri).flatMap((property) => places.variantsOf(iri, property)) : [];
    const unplaced = new Set(places.unplacedBelow(iri));
    const offers = [...variants.map((variant) => variant.class), ...unplaced].flatMap((lender) =>
      this.#termsOf(lender)
        .filter((property) => !unplaced.has(lender) || this.#term(property).name.includes(":"))
        .map((property) => ({ lender, property })),
    );
    const [home] = iri === places.root ? places.bindable : [];
    const isPlain = (property: string): boolean => !this.facetsOf(property).types?.some(({ kind }) => kind === "class");
    const adrift = home ? places.adrift.filter(isPlain).map((property) => ({ lender: home, property })) : [];
    for (const [property, [first, second]] of groupBy([...offers, ...adrift], (offer) => offer.property)) {
      if (!first || signature.has(property)) continue;
      const lender = unplaced.has(first.lender) && !second ? first.lender : undefined;
      const facets: Facets = lender
        ? this.#restricted(lender, property)
        : { ...this.facetsOf(property), assignment: "optional", defaults: [] };
      if (facets.rdfOnly || facets.assignment === "forbidden") continue;
      const member = { ...createMember(this, first.lender, property, facets, "borrowed"), owner: iri };
      signature.set(property, { facets, member, lender });
    }
  }

  #termsOf(iri: string): string[] {
    return unique([...this.places.propertiesOf(iri), ...this.#restrictionsOf(iri).keys()]);
  }

  /** The class's restrictions by property, an earlier file's first. */
  #restrictionsOf(iri: string): Map<string, Facets[]> {
    return cached(this.#restrictions, iri, () => {
      const statements = this.hierarchy
        .restrictionsOf(iri)
        .filter(({ subject }) => !countsSome(this.reader, this.hierarchy, subject))
        .toSorted((a, b) => a.source - b.source);
      const groups = [...groupBy(statements, ({ object }) => object.value)];
      return new Map(groups.map(([on, group]) => [on, group.map(({ subject }) => readFacets(this.reader, subject))]));
    });
  }

  #restricted(iri: string, property: string, base = this.facetsOf(property)): Facets {
    return applyRestrictions(this.#term(property), base, this.#restrictionsOf(iri).get(property) ?? []);
  }

  #term(property: string): Layering {
    const { store } = this.reader;
    return { store, name: this.reader.jsonName(property).name, isA: (a, b) => this.hierarchy.isA(a, b) };
  }
}
