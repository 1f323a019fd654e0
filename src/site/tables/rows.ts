/** The vocabulary tables as plain data, from which both the W3C fragments and the pages are rendered. */
import { groupBy } from "../../base/collections.js";
import { isRequired, ModelIndex, placedMembers } from "../../compiler/model/model-index.js";
import type {
  Assignment,
  Choice,
  ClassDef,
  Condition,
  Default,
  Member,
  Model,
  PropertyDef,
  Section,
} from "../../compiler/model/model.js";
import { Ids } from "../html/ids.js";
import { textOf, typeParts, type TypePiece } from "./type-cell.js";

/** What one vocabulary says of one class, which may be another vocabulary's. */
export interface Table {
  vocabulary: string;
  definition: ClassDef;
  /** What shapes say around the table. */
  section: Section | undefined;
  /** The terms that the class introduces. */
  rows: Row[];
  /** The inherited terms that it changes, which the W3C's tables do not repeat. */
  narrowed: Row[];
  conditions: Condition[];
  choices: Choice[];
}

export interface Row {
  /** Unique among all rows. A narrowed term has none. */
  id: string | undefined;
  term: string;
  assignment: Assignment | "with default";
  /** The text of the type cell. */
  type: string;
  typeParts: TypePiece[];
  /** The term's own, and then those that hold only `within` a subclass. */
  defaults: (Default & { within?: ClassDef })[];
  member: Member;
  /** The property behind it. */
  property: PropertyDef | undefined;
}

/** Every table of every vocabulary. A vocabulary has one for each of its own classes, even with no rows. */
export function tablesOf(model: Model): Table[] {
  const index = ModelIndex.of(model);
  const idOf = rowIds(index);
  const properties = new Map(model.properties.map((property) => [property.iri, property]));
  const isShown = placedMembers(index);
  const byProperty = groupBy(
    model.classes.flatMap(({ members }) => members.filter(({ origin }) => origin === "narrowed")),
    ({ property }) => property,
  );

  const rowOf = (member: Member): Row => {
    const below = (byProperty.get(member.property) ?? []).filter(
      (other) => other !== member && index.isA(other.owner, member.owner),
    );
    const defaults = [
      ...member.defaults,
      ...below
        .filter((other) => JSON.stringify(other.defaults) !== JSON.stringify(member.defaults))
        .flatMap((other) => other.defaults.map((each) => ({ ...each, within: index.classOf(other.owner) }))),
    ];
    const parts = typeParts(index, member);
    const mayDefault = defaults.length > 0 && !isRequired(member) && member.assignment !== "forbidden";
    const assignment = mayDefault ? "with default" : member.assignment;
    return {
      id: idOf.get(member),
      term: member.name,
      assignment,
      type: textOf(parts),
      typeParts: parts,
      defaults,
      member,
      property: properties.get(member.property),
    };
  };

  // A term with no domain may stand on forms. That makes no binding of an ontology whose terms are for its own classes.
  const isGeneral = (prefix: string): boolean => {
    const domains = model.properties.flatMap((each) => (each.vocabulary === prefix ? each.domains : []));
    const { uriSchemes = [] } = index.vocabulary(prefix) ?? {};
    const isOwn = (iri: string): boolean =>
      model.classes.some((each) => each.iri === iri && each.vocabulary === prefix);
    return (
      uriSchemes.length === 0 &&
      domains.some(isOwn) &&
      !domains.some((iri) => !isOwn(iri) && model.classes.some((each) => each.iri === iri && each.takesBindings))
    );
  };
  const general = new Set(model.vocabularies.map(({ vocabulary }) => vocabulary).filter(isGeneral));
  const isStray = ({ property, vocabulary, owner }: Member): boolean =>
    general.has(vocabulary) &&
    properties.get(property)?.domains.length === 0 &&
    index.classOf(owner).vocabulary !== vocabulary &&
    !index.classOf(owner).sections?.some((section) => section.vocabulary === vocabulary);

  const tableOf = (vocabulary: string, definition: ClassDef): Table => {
    const belongs = (item: Member | Condition | Choice): boolean => homeOf(index, definition, item) === vocabulary;
    const members = definition.members.filter((member) => belongs(member) && isShown(member) && !isStray(member));
    return {
      vocabulary,
      definition,
      section: definition.sections?.find((section) => section.vocabulary === vocabulary),
      rows: members.filter(({ origin }) => origin === "own").map(rowOf),
      narrowed: members.filter(({ origin }) => origin === "narrowed").map(rowOf),
      conditions: definition.conditions.filter(belongs),
      choices: definition.choices.filter(belongs),
    };
  };

  return model.vocabularies.flatMap(({ vocabulary }) => {
    const tables = model.classes.map((definition) => tableOf(vocabulary, definition));
    const isOwn = (table: Table): boolean => table.definition.vocabulary === vocabulary;
    const adds = ({ rows, narrowed, conditions, choices, section }: Table): boolean =>
      section !== undefined || [rows, narrowed, conditions, choices].some((list) => list.length > 0);
    const [own, extended] = [tables.filter(isOwn), tables.filter((table) => !isOwn(table) && adds(table))];
    const isForm = (table: Table): boolean => table.definition.takesBindings === true;
    const isBinding =
      index.vocabulary(vocabulary)?.unprefixed === false &&
      extended.some((table) => isForm(table) && table.rows.some(({ member }) => !member.only));
    const [first, last] = [
      extended.filter((table) => isBinding && isForm(table)),
      extended.filter((table) => !isBinding || !isForm(table)),
    ];
    return inStatedOrder([...first, ...own, ...last], ({ section }) => section);
  });
}

/** By `sh:order`. Those without one follow, as they came. */
export function inStatedOrder<T>(items: readonly T[], sectionOf: (item: T) => Section | undefined): T[] {
  const rank = (item: T): number => sectionOf(item)?.order ?? Number.MAX_VALUE;
  return items.toSorted((a, b) => rank(a) - rank(b));
}

/** What is written without a prefix stands with its class. Extensions, and what only models have, keep to themselves. */
function homeOf(index: ModelIndex, definition: ClassDef, item: Member | Condition | Choice): string {
  const vocabulary = index.vocabulary(item.vocabulary);
  if (!vocabulary) return definition.vocabulary;
  if ("name" in item && (item.only === "tm" || item.needsContext)) return item.vocabulary;
  const isPlain = vocabulary.unprefixed || ("name" in item && !item.name.includes(":"));
  return isPlain ? definition.vocabulary : item.vocabulary;
}

/** A row's id is its rule. Where one assertion covers several rows, the class tells them apart. */
function rowIds(index: ModelIndex): Map<Member, string> {
  const own = index.model.classes.flatMap(({ members }) => members.filter(({ origin }) => origin === "own"));
  const byRule = groupBy(own, ({ rule }) => rule);
  const ids = new Ids();
  return new Map(
    own.map((member) => {
      const { rule, owner } = member;
      const suffix = `--${index.classOf(owner).name}`;
      const isShared = byRule.get(rule)?.length !== 1 && !rule.endsWith(suffix);
      return [member, ids.take(isShared ? rule + suffix : rule)];
    }),
  );
}
