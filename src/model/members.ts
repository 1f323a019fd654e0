import { cached, unique } from "../base/collections.js";
import { RDF, WOTC } from "../base/namespaces.js";
import { defined } from "./defined.js";
import { readFacets, type Facets } from "./facets.js";
import type { Hierarchy } from "./hierarchy.js";
import type { Container, Member, NamedValue, ValueType } from "./model.js";
import type { Reader } from "./reader.js";

interface Built {
  member: Member;
  facets: Facets;
}

/**
 * Works out the members of each class. A restriction overrides its property facet by facet, a subclass's restriction
 * overrides what it inherits, and of two restrictions on one class the later wins.
 */
export class MemberBuilder {
  readonly #reader: Reader;
  readonly #hierarchy: Hierarchy;
  readonly #rowPrefix: string | undefined;
  readonly #propertyFacets = new Map<string, Facets>();
  readonly #signatures = new Map<string, Map<string, Built>>();

  /** `rowPrefix` starts the row ids of all unprefixed terms: the root's vocabulary lends its name to them. */
  constructor(reader: Reader, hierarchy: Hierarchy, rowPrefix: string | undefined) {
    this.#reader = reader;
    this.#hierarchy = hierarchy;
    this.#rowPrefix = rowPrefix;
  }

  /** The members that the class adds or changes, in the order of its table. */
  ownMembers(iri: string): Member[] {
    const { store } = this.#reader;
    const first = store.list(store.one(iri, `${WOTC}order`)).map(({ object }) => object.value);
    const rest = this.#reader.entities.properties;
    const rank = ({ property }: Member): number =>
      first.includes(property) ? first.indexOf(property) : first.length + rest.indexOf(property);
    const own = [...this.#signature(iri).values()].filter(({ member }) => member.owner === iri);
    return own.map(({ member }) => member).sort((a, b) => rank(a) - rank(b));
  }

  isNeededOnlyIfNamed({ owner, property }: Member): boolean {
    return this.#signature(owner).get(property)?.facets.neededOnlyIfNamed ?? false;
  }

  facetsOf(property: string): Facets {
    return cached(this.#propertyFacets, property, () => readFacets(this.#reader, property));
  }

  /** The subclasses that a discriminating property of the class chooses among, by the value that selects each. */
  variantsOf(iri: string, property: string): (NamedValue & { class: string })[] {
    const reader = this.#reader;
    const openness = reader.store.choice(property, `${WOTC}discriminates`, ["closed", "extensible"]);
    const selectable = (variant: string): boolean =>
      reader.store.has(variant, `${WOTC}jsonName`) ||
      (openness === "extensible" &&
        reader.jsonName(variant).name.includes(":") &&
        !reader.store.has(variant, `${WOTC}positional`));
    const variants = openness ? this.#hierarchy.descendantsOf(iri).filter(selectable) : [];
    return variants.map((variant) => ({ ...reader.jsonName(variant), class: variant }));
  }

  #signature(iri: string): Map<string, Built> {
    return cached(this.#signatures, iri, () => {
      const hierarchy = this.#hierarchy;
      const inherited = hierarchy.parentsOf(iri).flatMap((parent) => [...this.#signature(parent)]);
      const signature = new Map(unique(inherited, ([property]) => property));
      const declared = hierarchy.propertiesOf(iri);
      const restrictions = hierarchy.restrictionsOf(iri);

      for (const property of new Set([...declared, ...restrictions.map(({ object }) => object.value)])) {
        const above = signature.get(property);
        const isOwn = !above || (above.member.origin === "borrowed" && declared.includes(property));
        const layers = restrictions.filter(({ object }) => object.value === property);
        if (!isOwn && layers.length === 0) continue;
        const base = isOwn ? this.facetsOf(property) : { ...above.facets, rule: above.member.rule };
        const facets = layers.reduce(
          (merged, { subject }) => ({ ...merged, ...readFacets(this.#reader, subject) }),
          base,
        );
        signature.set(property, { facets, member: this.#member(iri, property, facets, isOwn ? "own" : "narrowed") });
      }

      if (!this.#reader.store.flag(iri, `${WOTC}borrowsSubclassTerms`)) return signature;
      for (const variant of declared.flatMap((property) => this.variantsOf(iri, property))) {
        for (const property of hierarchy.propertiesOf(variant.class).filter((own) => !signature.has(own))) {
          const facets: Facets = { ...this.facetsOf(property), assignment: "optional", defaults: [] };
          const member = { ...this.#member(variant.class, property, facets, "borrowed"), owner: iri };
          signature.set(property, { facets, member });
        }
      }
      return signature;
    });
  }

  #member(owner: string, property: string, facets: Facets, origin: Member["origin"]): Member {
    const { store, vocabularies } = this.#reader;
    const { name, iri } = this.#reader.jsonName(property);
    const vocabulary = vocabularies.prefixOf(property);
    const openness = store.choice(property, `${WOTC}discriminates`, ["closed", "extensible"]);
    const keyword = store.text(property, `${WOTC}keyword`) ?? (name.startsWith("@") ? name : undefined);
    const container = containerOf(facets);
    const isMany = container !== "single";
    const rowPrefix = name.includes(":") ? vocabulary : (this.#rowPrefix ?? vocabulary);
    const row = `${rowPrefix}-vocab-${name.replace(/^.*:/, "").replace("@", "at-")}--${this.#hierarchy.nameOf(owner)}`;
    if (!isMany && (facets.minCardinality ?? 0) > 1) {
      store.contradiction(facets.at, `"${name}" holds one value, and is required to have ${facets.minCardinality}.`);
    }
    return defined<Member>({
      name,
      property,
      predicate: keyword ?? (openness ? `${RDF}type` : iri),
      vocabulary,
      owner,
      origin,
      rule: facets.rule ?? row,
      description: facets.description,
      deprecated: facets.deprecated || undefined,
      assignment: facets.assignment ?? "optional",
      container,
      minItems: isMany ? Math.max(facets.minItems ?? 0, facets.minCardinality ?? 0) || undefined : undefined,
      maxItems: isMany ? (facets.maxItems ?? (facets.maxCardinality || undefined)) : undefined,
      uniqueItems: facets.uniqueItems,
      types: openness ? [this.#discriminator(owner, property, facets, openness === "extensible")] : typesOf(facets),
      keyProperty: container === "map" ? (facets.keyProperty ?? `${WOTC}key`) : undefined,
      keyType: facets.keyType,
      defaults: facets.defaults ?? [],
      refersTo: facets.refersTo,
      predefined: facets.predefined,
      only: facets.only,
      deprecatedValues: facets.deprecatedValues,
      imports: facets.imports,
      marks: facets.marks && {
        as: facets.marks === "removedParts" ? "removed" : "optional",
        anyMember: facets.marksAnyMember ?? false,
      },
      at: facets.at,
    });
  }

  /** A restriction with `owl:oneOf` keeps some of the subclasses. */
  #discriminator(owner: string, property: string, facets: Facets, extensible: boolean): ValueType {
    const kept = facets.types?.find((type) => type.kind === "named")?.values.map(({ iri }) => iri);
    const [domain = owner] = this.#hierarchy.domainsOf(property);
    const variants = this.variantsOf(domain, property).filter((variant) => kept?.includes(variant.class) ?? true);
    return defined({
      kind: "named",
      values: variants.map(({ name, iri }) => ({ name, iri })),
      extensible: (extensible && !kept) || undefined,
      discriminates: true,
      rule: facets.valueRule,
    });
  }
}

function containerOf({ container, minCardinality = 0, maxCardinality = 0, minItems, maxItems }: Facets): Container {
  if (container) return container;
  if (minCardinality > 1 || minItems !== undefined || maxItems !== undefined) return "array";
  if (maxCardinality > 1) return "oneOrArray";
  return "single";
}

function typesOf({ types = [{ kind: "json" }], examples, otherValues, valueRule }: Facets): ValueType[] {
  return types.map((type) => {
    if (type.kind === "named") return defined({ ...type, rule: valueRule });
    return type.kind === "literal" && !type.values ? defined({ ...type, examples, otherValues }) : type;
  });
}
