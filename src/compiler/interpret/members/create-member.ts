import { defined, unique } from "../../../base/collections.js";
import { RDF, WOTC } from "../../../base/rdf/namespaces.js";
import type { Member, ValueType } from "../../model/model.js";
import { formerTypes } from "../bindings/former-spellings.js";
import type { Hierarchy } from "../hierarchy.js";
import type { Reader } from "../statements/reader.js";
import type { Places } from "../term-places.js";
import type { Facets } from "./facets.js";
import { containerOf } from "./merge-restrictions.js";

interface Setting {
  reader: Reader;
  hierarchy: Hierarchy;
  places: Places;
}

/** The member that a property is in the class `owner`, given all its facets there. */
export function createMember(
  setting: Setting,
  owner: string,
  property: string,
  facets: Facets,
  origin: Member["origin"],
): Member {
  const { reader, hierarchy, places } = setting;
  const { store, vocabularies } = reader;
  const { name, iri } = reader.jsonName(property);
  const vocabulary = vocabularies.prefixOf(property);
  const openness = store.choice(property, `${WOTC}discriminates`, ["closed", "extensible"]);
  const keyword = store.text(property, `${WOTC}keyword`) ?? (name.startsWith("@") ? name : undefined);
  const container = containerOf(name.includes(":") ? withOpenCount(facets) : facets);
  const isMany = container !== "single";
  // The root's vocabulary lends its name to the rows of all unprefixed terms.
  const { ownContext } = vocabularies.of(property) ?? {};
  const rowPrefix = name.includes(":") || ownContext ? vocabulary : vocabularies.prefixOf(places.root ?? property);
  const row = `${rowPrefix}-vocab-${name.replace(/^.*:/, "").replace("@", "at-")}--${hierarchy.nameOf(owner)}`;
  if (!isMany && (facets.minCardinality ?? 0) > 1) {
    store.contradiction(facets.at, `"${name}" holds one value, and is required to have ${facets.minCardinality}.`);
  }
  if (facets.isOrdered && container !== "array")
    store.ignored(facets.at, `Only an array can be ordered, and "${name}" is none.`);
  return defined<Member>({
    name,
    property,
    predicate: openness ? `${RDF}type` : (keyword ?? iri),
    vocabulary,
    owner,
    origin,
    rule: facets.rule ?? row,
    description: facets.description,
    descriptionPlace: facets.descriptionPlace,
    notes: facets.notes,
    deprecated: facets.deprecated || undefined,
    assignment: facets.assignment ?? "optional",
    container,
    minItems: isMany ? Math.max(facets.minItems ?? 0, facets.minCardinality ?? 0) || undefined : undefined,
    maxItems: isMany ? (facets.maxItems ?? (facets.maxCardinality || undefined)) : undefined,
    uniqueItems: facets.uniqueItems,
    isOrdered:
      (container === "array" && facets.isOrdered && facets.types?.every(({ kind }) => kind !== "json")) || undefined,
    types: openness
      ? [discriminator(setting, owner, property, facets, openness === "extensible")]
      : [
          ...typesOf(name.includes(":") && container !== "map" ? withInstances(reader, facets) : facets),
          ...formerTypes(facets.formerValues),
        ],
    // A literal can't carry its key.
    keyProperty:
      container === "map" && !facets.types?.every(({ kind }) => kind === "literal" || kind === "named")
        ? (facets.keyProperty ?? `${WOTC}key`)
        : undefined,
    keyType: facets.keyType,
    defaults: facets.defaults ?? [],
    refersTo: facets.refersTo,
    predefined: facets.predefined,
    only: facets.only,
    deprecatedValues: facets.deprecatedValues,
    formerValues: facets.formerValues,
    ignoresCase: facets.ignoresCase,
    needsContext: (ownContext && vocabularies.prefixOf(owner) !== vocabulary) || undefined,
    since: facets.since,
    imports: facets.imports,
    marks: facets.marks && {
      as: facets.marks === "removedParts" ? "removed" : "optional",
      anyMember: facets.marksAnyMember ?? false,
    },
    at: facets.at,
  });
}

/** A restriction with `owl:oneOf` keeps some of the subclasses. */
function discriminator(
  { places, reader }: Setting,
  owner: string,
  property: string,
  facets: Facets,
  extensible: boolean,
): ValueType {
  const kept = facets.types?.find((type) => type.kind === "named")?.values.map(({ iri }) => iri);
  const [domain = owner] = places.domainsOf(property);
  const variants = places.variantsOf(domain, property).filter((variant) => kept?.includes(variant.class) ?? true);
  return defined({
    kind: "named",
    values: variants.map(({ name, iri }) => ({ name, iri, ...reader.similarNames(iri) })),
    extensible: (extensible && !kept) || undefined,
    discriminates: true,
    rule: facets.valueRule,
  });
}

/** Where a binding's ontology does not count the objects that a term holds, documents write one or an array. */
function withOpenCount(facets: Facets): Facets {
  const isOpen = facets.maxCardinality === undefined && facets.types?.some(({ kind }) => kind === "class");
  return isOpen && !facets.container && containerOf(facets) === "single"
    ? { ...facets, container: "oneOrArray" }
    : facets;
}

/** Where a binding's class has terms and also individuals, a document may name one in place of an object. */
function withInstances(reader: Reader, facets: Facets): Facets {
  const { types = [] } = facets;
  const instances = types.flatMap((type) => (type.kind === "class" ? reader.instancesOf(type.class) : []));
  if (instances.length === 0 || types.some(({ kind }) => kind !== "class")) return facets;
  const values = unique(instances).map((iri) => reader.namedValue(iri));
  return { ...facets, types: [...types, { kind: "named", values }] };
}

function typesOf({ types = [{ kind: "json" }], examples, otherValues, valueRule }: Facets): ValueType[] {
  return types.map((type) => {
    if (type.kind === "named") return defined({ ...type, rule: valueRule });
    return type.kind === "literal" && !type.values ? defined({ ...type, examples, otherValues }) : type;
  });
}
