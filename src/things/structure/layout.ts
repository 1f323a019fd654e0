import { cached } from "../../base/collections.js";
import type { Json } from "../../base/json/json.js";
import { localName } from "../../base/rdf/namespaces.js";
import { literalsTest } from "../../compiler/model/literal-facets.js";
import { classesOf, listedIn, membersIn, ModelIndex, type Tag } from "../../compiler/model/model-index.js";
import type {
  ClassDef,
  LiteralType,
  Member,
  Model,
  NamedType,
  Scalar,
  Vocabulary,
} from "../../compiler/model/model.js";

/** A member, prepared so that checking a value takes no search. */
export interface PreparedMember {
  member: Member;
  /** From here to `ignoresCase`: what the member says, with a value for what it leaves unsaid. */
  name: string;
  container: Member["container"];
  least: number;
  most: number;
  isSet: boolean;
  keyType: LiteralType | undefined;
  isContext: boolean;
  isForbidden: boolean;
  formerValues: Member["formerValues"];
  ignoresCase: boolean;
  /** The same for all members of one name. */
  id: number;
  /** What its name means depends on the document's context: it has a prefix, or is from an extension. */
  isPrefixed: boolean;
  isKeyword: boolean;
  /** What `typeof` says of a single value that needs no further look, if there is such a type. */
  plain: string | undefined;
  /** Any JSON value will do. */
  free: boolean;
  /** Whether a value fits one of its literal types. */
  fits: (value: Json) => boolean;
  /** Those types by `typeof`. */
  string?: LiteralType;
  number?: LiteralType;
  boolean?: LiteralType;
  named?: NamedType;
  /** The values that its types list. */
  listed: Scalar[];
  /** Each accepted spelling of a named value, with the usual one. */
  names: Map<string, string>;
  /** The class of the objects that it holds. */
  class?: string;
  /** The layout of that class, once it has been needed. */
  layout: Layout | undefined;
}

/** The members of the objects that stand where one class is expected, and that select one variant. */
export interface Layout {
  definition: ClassDef;
  variant: ClassDef | undefined;
  /** The class, the variant and all above them. */
  classes: Set<string>;
  /** The classes that the object has only because its `@type` names them. */
  typedAs: string[];
  members: Map<string, PreparedMember>;
  /** The keys of `members`. */
  names: string[];
  /** Other spellings of prefixed members: a binding's context may rename a property. */
  aliases: Map<string, string>;
  /** Terms of other classes that a condition forbids here. */
  watched: Set<string>;
  forbiddenTags: Map<string, Tag>;
  discriminator: Member | undefined;
  /** The member whose value may be the prefixed name of a variant. */
  selector: string | undefined;
  /** The layout that a value of the discriminator selects. */
  select(value: string): Layout | undefined;
}

/** The layouts of a model for one kind of document. */
export class Layouts {
  readonly index: ModelIndex;
  readonly isModel: boolean;
  /** The ids of the names that only an extension's own context defines, each with that vocabulary. */
  readonly extensionTerms: { id: number; vocabulary: Vocabulary }[];
  readonly #layouts = new Map<string, Layout>();
  readonly #prepared = new Map<Member, PreparedMember>();
  readonly #typeNames = new Map<string, string>();
  readonly #typed = new Map<Layout, Map<string, Layout>>();
  readonly #ids = new Map<string, number>();

  constructor(model: Model) {
    this.index = ModelIndex.of(model);
    this.isModel = model.kind === "tm";
    // A binding's classes are reached by their position, and a scheme by its discriminator.
    for (const { iri, vocabulary } of model.classes) {
      const { unprefixed, uriSchemes = [], ownContext, namespace = "" } = this.index.vocabulary(vocabulary) ?? {};
      if (
        unprefixed ||
        ownContext ||
        uriSchemes.length > 0 ||
        !iri.startsWith(namespace) ||
        this.index.discriminator(iri)
      )
        continue;
      if (this.index.members(iri).length > 0) this.#typeNames.set(`${vocabulary}:${localName(iri)}`, iri);
    }
    const entering = model.classes.flatMap(({ members }) => members.filter(({ needsContext }) => needsContext));
    this.extensionTerms = model.vocabularies.flatMap((own) =>
      entering
        .filter(({ vocabulary }) => vocabulary === own.vocabulary)
        .map(({ name }) => ({ id: this.idOf(name), vocabulary: own })),
    );
  }

  of(iri: string): Layout {
    return cached(this.#layouts, iri, () => this.#build(iri, undefined));
  }

  /** The layout of an object whose `@type` has this name, which may be that of a vocabulary's class with terms. */
  typed(layout: Layout, name: string): Layout {
    const iri = this.#typeNames.get(name);
    return iri === undefined || layout.classes.has(iri) ? layout : this.#withType(layout, iri);
  }

  #withType(layout: Layout, iri: string): Layout {
    const known = cached(this.#typed, layout, () => new Map<string, Layout>());
    return cached(known, iri, () => this.#build(layout.definition.iri, layout.variant, [...layout.typedAs, iri]));
  }

  /** Whether any name in `@type` can bring terms. */
  get hasTypeNames(): boolean {
    return this.#typeNames.size > 0;
  }

  /** A small number for a member's name. */
  idOf(name: string): number {
    let id = this.#ids.get(name);
    if (id === undefined) this.#ids.set(name, (id = this.#ids.size));
    return id;
  }

  #build(iri: string, variant: ClassDef | undefined, typedAs: string[] = []): Layout {
    const { index } = this;
    // A type brings its own terms. Those of a TD's class above it belong where that class stands.
    const isOwn = ({ vocabulary }: { vocabulary: string }): boolean => !index.vocabulary(vocabulary)?.unprefixed;
    const added = typedAs
      .flatMap((type) => index.members(type))
      .filter((member) => isOwn(member) && isOwn(index.classOf(member.owner)));
    const members = [
      ...new Map([...index.signature(iri, variant?.iri), ...added].map((member) => [member.name, member])).values(),
    ];
    const classes = [
      ...index.ancestors(iri),
      ...(variant ? index.ancestors(variant.iri) : []),
      ...typedAs.flatMap((type) => index.ancestors(type)).filter(isOwn),
    ];
    const tested = classes.flatMap(({ conditions }) => conditions).flatMap(({ then }) => membersIn(then));
    const prefixed = members.filter(({ name }) => name.includes(":"));
    const extending = members.filter(({ vocabulary }) => index.vocabulary(vocabulary)?.ownContext);
    const variants = variant ? [] : index.variants(iri);
    const discriminator = variants.length > 0 ? index.discriminator(iri) : undefined;
    const selectable = new Map<string | undefined, { variant: ClassDef; layout?: Layout }>(
      variants.toReversed().map((each) => [each.selectedBy?.value, { variant: each, layout: undefined }]),
    );
    return {
      definition: index.classOf(iri),
      variant,
      classes: new Set(classes.map((definition) => definition.iri)),
      typedAs,
      members: new Map(
        members.map((member) => [
          member.name,
          cached(this.#prepared, member, () => prepareMember(member, this.idOf(member.name))),
        ]),
      ),
      names: members.map(({ name }) => name),
      aliases: new Map([
        ...[...prefixed, ...extending].map(
          ({ vocabulary, property, name }) => [`${vocabulary}:${localName(property)}`, name] as const,
        ),
        ...extending.map(({ vocabulary, name }) => [`${vocabulary}:${name}`, name] as const),
      ]),
      watched: new Set(tested.filter((name) => !members.some((member) => member.name === name))),
      forbiddenTags: new Map(index.forbiddenTags(iri).map((tag) => [tag.name, tag])),
      discriminator,
      selector:
        discriminator?.name ?? (variant?.selectedBy?.value.includes(":") ? variant.selectedBy.member : undefined),
      select: (value) => {
        const chosen = selectable.get(value);
        return chosen && (chosen.layout ??= this.#build(iri, chosen.variant));
      },
    };
  }
}

function prepareMember(member: Member, id: number): PreparedMember {
  const literals = member.types.filter((type) => type.kind === "literal");
  const named = member.types.find((type) => type.kind === "named");
  const values = member.types.flatMap((type) => (type.kind === "named" ? type.values : []));
  const isKeyword = member.predicate.startsWith("@");
  const [only] = member.types;
  const isPlain =
    member.types.length === 1 &&
    member.container === "single" &&
    member.assignment !== "forbidden" &&
    !isKeyword &&
    !member.ignoresCase;
  return {
    member,
    name: member.name,
    container: member.container,
    least: member.minItems ?? 0,
    most: member.maxItems ?? Infinity,
    isSet: member.uniqueItems === true,
    keyType: member.keyType,
    isContext: member.predicate === "@context",
    isForbidden: member.assignment === "forbidden",
    formerValues: member.formerValues,
    ignoresCase: member.ignoresCase === true,
    id,
    isPrefixed: member.name.includes(":") || member.needsContext === true,
    isKeyword,
    plain: isPlain && only?.kind === "literal" ? only.json : undefined,
    free: member.types.some(({ kind }) => kind === "json"),
    fits: literalsTest(literals),
    string: literals.find(({ json }) => json === "string"),
    number: literals.find(({ json }) => json === "number") ?? literals.find(({ json }) => json === "integer"),
    boolean: literals.find(({ json }) => json === "boolean"),
    named,
    listed: listedIn(member.types),
    names: new Map(
      values.flatMap(({ name, iri, aliases = [] }) =>
        [name, ...aliases, ...(aliases.length > 0 ? [iri] : [])].map((spelt) => [spelt, name]),
      ),
    ),
    class: classesOf(member)[0],
    layout: undefined,
  };
}
