import { groupBy } from "../../base/collections.js";
import { localName } from "../../base/rdf/namespaces.js";
import type { ModelIndex } from "../../compiler/model/model-index.js";
import type { Section, Vocabulary } from "../../compiler/model/model.js";
import { choiceSentence, conditionSentence } from "../../compiler/model/phrases.js";
import { descriptionHtml, passagesHtml } from "../html/description.js";
import { code, phrase, type Html } from "../html/markup.js";
import type { Templates } from "../html/templates.js";
import { operationViews } from "./defaults.js";
import { ontologyView } from "./ontology.js";
import { nameIn, rowView, type Links, type RowView } from "./row-view.js";
import { inStatedOrder, type Table } from "./rows.js";
import { valuesView, type ValuesView } from "./values.js";

/** Markup for a specification. */
export interface Fragment {
  text: string;
  /** For rows and list items, the markup of each by its term or value, so that a marker can choose among them. */
  parts?: Map<string, string>;
}

/** The fragments by the names that markers give: `PREFIX`, `PREFIX:Class`, `PREFIX:Class/rows` and the like. */
export type Fragments = Map<string, Fragment>;

/** The data of `table.hbs`. */
interface SectionView {
  name: string;
  description: Html | undefined;
  rows: RowView[];
  list: ValuesView | undefined;
  subclasses: Html[];
  hasDefaults: boolean;
  requirements: Html[];
  notes: Html | undefined;
}

/** What gets a section: a class, or a datatype that a shape describes. */
interface Subject {
  iri: string;
  vocabulary: string;
  name: string;
  /** The description, in the vocabulary that has the right to it. */
  description?: string;
  section?: Section;
  table?: Table;
}

/** Renders every vocabulary's fragments. */
export function renderFragments(index: ModelIndex, tables: readonly Table[], templates: Templates): Fragments {
  const { model } = index;
  const subjects = subjectsOf(index, tables);
  // ReSpec gives a section the id of its heading in lower case.
  const targets = new Map(subjects.map(({ iri, name }) => [iri, `#${name.toLowerCase()}`]));
  const links: Links = { href: (iri) => targets.get(iri), nameOf: (iri) => nameIn(model, iri) };
  const byVocabulary = groupBy(subjects, ({ vocabulary }) => vocabulary);
  const fragments: Fragments = new Map();
  const addParts = <T extends object>(name: string, template: string, items: T[], keyOf: (item: T) => string): void => {
    const parts = new Map(items.map((item) => [keyOf(item), templates.render(template, item)]));
    fragments.set(name, { text: [...parts.values()].join(""), parts });
  };

  for (const vocabulary of model.vocabularies) {
    const prefix = vocabulary.vocabulary;
    const own = inStatedOrder(byVocabulary.get(prefix) ?? [], ({ section }) => section);
    const sections = own.map((subject) => {
      const view = { ...sectionView(index, subject, links), subclasses: subclassesOf(subject, own, links) };
      const [name, text] = [`${prefix}:${view.name}`, templates.render("table", view)];
      fragments.set(name, { text });
      if (view.list) {
        addParts(`${name}/rows`, "value-row", view.list.values, ({ value }) => value);
        addParts(`${name}/items`, "value-item", view.list.values, ({ value }) => value);
      } else if (view.rows.length > 0) addParts(`${name}/rows`, "row", view.rows, ({ term }) => term);
      return isLeftOut(subject, own, vocabulary) ? "" : text;
    });
    fragments.set(prefix, { text: sections.join("") });
    fragments.set(`${prefix}/ontology`, { text: templates.render("ontology", ontologyView(index, vocabulary)) });

    const operations = operationViews(
      index,
      tables.filter((table) => table.vocabulary === prefix),
    );
    if (operations.length === 0) continue;
    fragments.set(`${prefix}/defaults`, { text: templates.render("defaults", { operations }) });
    addParts(`${prefix}/defaults/rows`, "default-row", operations, ({ operation }) => operation);
  }
  return fragments;
}

function subjectsOf({ model }: ModelIndex, tables: readonly Table[]): Subject[] {
  const classes = tables.filter(hasSection).map((table) => {
    const { vocabulary, definition, section } = table;
    const description = definition.vocabulary === vocabulary ? definition.description : undefined;
    return { iri: definition.iri, vocabulary, name: definition.name, description, section, table };
  });
  const datatypes = model.datatypes.flatMap(({ iri, description, sections = [] }) =>
    sections.map((section) => ({ iri, vocabulary: section.vocabulary, name: localName(iri), description, section })),
  );
  return [...classes, ...datatypes];
}

/** A positional class shows as its parent, whose section lists its defaults too. */
function hasSection({ definition, rows, conditions, choices, section }: Table): boolean {
  return !definition.positional || section !== undefined || rows.length + conditions.length + choices.length > 0;
}

/** Shapes that put a core vocabulary's sections in order are its table of contents. A class that they skip is RDF's alone. */
function isLeftOut({ section, table }: Subject, all: readonly Subject[], { unprefixed }: Vocabulary): boolean {
  const ordered = all.filter((each) => each.section?.order !== undefined);
  return unprefixed && !section && table?.rows.length === 0 && ordered.length * 2 > all.length;
}

/** Where shapes lay out a specification, the section of a class leads on to those of its subclasses. */
function subclassesOf({ iri, section }: Subject, all: readonly Subject[], links: Links): Html[] {
  const below = section ? all.filter((each) => each.section && each.table?.definition.parents.includes(iri)) : [];
  return below.map((each) => code(each.name, links.href(each.iri)));
}

function sectionView(
  index: ModelIndex,
  { name, description, section, table, vocabulary }: Subject,
  links: Links,
): Omit<SectionView, "subclasses"> {
  const { rows = [], conditions = [], choices = [], definition } = table ?? {};
  const views = rows.map((row) => rowView(row, links));
  return {
    name,
    description: descriptionHtml(section?.introduction?.text ?? description),
    rows: views,
    list: definition?.vocabulary === vocabulary ? valuesView(index, definition, links) : undefined,
    hasDefaults: views.some(({ defaults }) => defaults.length > 0),
    requirements: [...choices.map(choiceSentence), ...conditions.map(conditionSentence)].map(phrase),
    notes: passagesHtml(section?.notes.map(({ text }) => text) ?? []),
  };
}
