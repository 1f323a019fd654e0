import { cached, unique } from "../../base/collections.js";
import type {
  Choice,
  ClassDef,
  Condition,
  IndividualDef,
  Member,
  Model,
  Scalar,
  Test,
  ValueType,
  Vocabulary,
} from "./model.js";

export type Tag = IndividualDef & Required<Pick<IndividualDef, "tag">>;

const indexes = new WeakMap<Model, ModelIndex>();

/** Answers questions about a model, inheritance included. */
export class ModelIndex {
  readonly model: Model;
  readonly tags: Tag[];
  readonly #classes: Map<string, ClassDef>;
  readonly #vocabularies: Map<string, Vocabulary>;
  readonly #ancestors = new Map<string, ClassDef[]>();
  readonly #members = new Map<string, Member[]>();
  readonly #families = new Map<string, Member[]>();
  readonly #named = new Map<string, Map<string, Member>>();
  readonly #variants = new Map<string, ClassDef[]>();
  #reachable: readonly ClassDef[] | undefined;

  /** The one index of a finished model, so that all who ask share its answers. */
  static of(model: Model): ModelIndex {
    return cached(indexes, model, () => new ModelIndex(model));
  }

  constructor(model: Model) {
    this.model = model;
    this.#vocabularies = new Map(model.vocabularies.toReversed().map((each) => [each.vocabulary, each]));
    this.tags = model.individuals.filter((individual): individual is Tag => individual.tag !== undefined);
    this.#classes = new Map(model.classes.map((definition) => [definition.iri, definition]));
  }

  classOf(iri: string): ClassDef {
    const definition = this.#classes.get(iri);
    if (!definition) throw new Error(`The model has no class ${iri}`);
    return definition;
  }

  vocabulary(prefix: string): Vocabulary | undefined {
    return this.#vocabularies.get(prefix);
  }

  /** The class and then all above it, the first parent's line first. */
  ancestors(iri: string): ClassDef[] {
    return cached(this.#ancestors, iri, () => {
      const definition = this.classOf(iri);
      return unique([definition, ...definition.parents.flatMap((parent) => this.ancestors(parent))]);
    });
  }

  isA(iri: string, ancestor: string): boolean {
    return this.ancestors(iri).some((definition) => definition.iri === ancestor);
  }

  children(iri: string): ClassDef[] {
    return this.model.classes.filter((definition) => definition.parents.includes(iri));
  }

  /** Own and inherited members, the inherited first. Of two parents with the same member, the first gives it. */
  members(iri: string): Member[] {
    return cached(this.#members, iri, () => {
      const { parents, members } = this.classOf(iri);
      const inherited = unique(
        parents.flatMap((parent) => this.members(parent)),
        (member) => member.name,
      );
      return [...new Map([...inherited, ...members].map((member) => [member.name, member])).values()];
    });
  }

  member(iri: string, name: string): Member | undefined {
    return cached(this.#named, iri, () => new Map(this.members(iri).map((member) => [member.name, member]))).get(name);
  }

  conditions(iri: string): Condition[] {
    return this.ancestors(iri).flatMap((definition) => definition.conditions);
  }

  choices(iri: string): Choice[] {
    return this.ancestors(iri).flatMap((definition) => definition.choices);
  }

  /** The member, own or inherited, whose value selects a subclass. */
  discriminator(iri: string): Member | undefined {
    return this.members(iri).find(isDiscriminator);
  }

  /** The classes that the discriminator can select where a value of this class is expected. */
  variants(iri: string): ClassDef[] {
    return cached(this.#variants, iri, () => {
      const member = this.discriminator(iri);
      if (!member || this.classOf(iri).selectedBy) return [];
      const names = member.types.flatMap((type) => (type.kind === "named" ? type.values.map(({ name }) => name) : []));
      return this.model.classes.filter(
        ({ selectedBy }) => selectedBy?.member === member.name && names.includes(selectedBy.value),
      );
    });
  }

  /** The members of an object that stands where `iri` is expected, and whose discriminator selects `variant`. */
  signature(iri: string, variant: string | undefined): Member[] {
    if (variant === undefined) return this.members(iri);
    const added = this.members(variant).filter((member) => !this.isA(iri, member.owner));
    return [...new Map([...this.members(iri), ...added].map((member) => [member.name, member])).values()];
  }

  /** The members that any object may have where `iri` is expected, whatever its discriminator says. */
  family(iri: string): Member[] {
    return cached(this.#families, iri, () => {
      const all = [iri, ...this.variants(iri).map((variant) => variant.iri)].flatMap((each) => this.members(each));
      return unique(all, (member) => member.name);
    });
  }

  /** The classes whose instances can occur in a document, in the model's order, with their ancestors. */
  reachable(): readonly ClassDef[] {
    if (this.#reachable) return this.#reachable;
    const found = new Set(this.model.root === undefined ? [] : [this.model.root]);
    for (const iri of found) {
      for (const { iri: next } of [...this.ancestors(iri), ...this.variants(iri)]) found.add(next);
      for (const next of this.members(iri).flatMap(classesOf)) found.add(next);
    }
    return (this.#reachable = this.model.classes.filter(({ iri }) => found.has(iri)));
  }

  /** The tags that may not stand in the `@type` of an instance of this class, in the model's kind of document. */
  forbiddenTags(iri: string): Tag[] {
    const { kind } = this.model;
    return this.tags.filter(
      ({ tag }) => (tag.only ?? kind) !== (kind ?? tag.only) || !tag.classes.some((allowed) => this.isA(iri, allowed)),
    );
  }
}

/** Whether every instance must have the member. */
export function isRequired(member: Member): boolean {
  return member.assignment === "mandatory" && !member.conditional;
}

export function isDiscriminator(member: Member): boolean {
  return member.types.some((type) => type.kind === "named" && type.discriminates);
}

/** The classes of which a member's values may be instances. */
export function classesOf(member: Member): string[] {
  return member.types.flatMap((type) => (type.kind === "class" ? [type.class] : []));
}

/** The values on the types' lists, as JSON writes them. */
export function listedIn(types: readonly ValueType[]): Scalar[] {
  return current(types).flatMap((type) =>
    type.kind === "named" ? type.values.map(({ name }) => name) : type.kind === "literal" ? (type.values ?? []) : [],
  );
}

/** The names of the members that a test speaks of. */
export function membersIn(test: Test): string[] {
  return "members" in test ? test.members : [test.member];
}

/** The types less those that only keep outdated spellings valid. */
export function current(types: readonly ValueType[]): ValueType[] {
  return types.filter((type) => type.kind !== "literal" || !type.former);
}

/** A term that any object of a model may have is no term of a class whose instances stand in no document. */
export function placedMembers(index: ModelIndex): (member: Member) => boolean {
  const { root, properties } = index.model;
  const held = new Set(index.reachable().map(({ iri }) => iri));
  const domains = new Map(properties.map(({ iri, domains: own }) => [iri, own]));
  return ({ only, owner, property }) =>
    only !== "tm" || !root || held.has(owner) || (domains.get(property)?.includes(owner) ?? true);
}
