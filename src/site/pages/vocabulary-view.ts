import { groupBy } from "../../base/collections.js";
import type { Described, PropertyDef, Vocabulary } from "../../compiler/model/model.js";
import { descriptionHtml } from "../html/description.js";
import { factsOf, type Fact } from "../html/facts.js";
import { code, joined, markup, type Html } from "../html/markup.js";
import { operationViews, type OperationView } from "../tables/defaults.js";
import type { Table } from "../tables/rows.js";
import { bindingView, switchFacts, type BindingView } from "./binding-view.js";
import { classView, type ClassView } from "./class-view.js";
import { annotationFacts, datatypeView, individualView, propertyView, type EntryView } from "./entry-view.js";
import type { Example } from "./examples.js";
import type { PageLinks } from "./site-map.js";

/** A part of a vocabulary's page, with either classes or terms. */
export interface SectionView {
  /** It has a colon, which the anchor of a term never has. */
  id: string;
  title: string;
  classes: ClassView[];
  terms: EntryView[];
}

/** A vocabulary as its template gets it, less what needs other files. */
export interface VocabularyView extends BindingView {
  prefix: string;
  title: string;
  description: Html | undefined;
  facts: Fact[];
  services: { operation: Html; service: string }[];
  operations: OperationView[];
  sections: SectionView[];
  uncheckedNames: Fact[];
  namespaces: { prefix: string; namespace: string }[];
}

/** Everything that the model has of one vocabulary. */
export function vocabularyView(
  vocabulary: Vocabulary,
  examples: ReadonlyMap<Table, Example[]>,
  links: PageLinks,
): VocabularyView {
  const { vocabulary: prefix, iri, namespace } = vocabulary;
  const { model } = links.site.index;
  const codes = (names: string[]): Html[] => names.map((name) => code(name));
  const operationLink = (name: string): Html =>
    code(name, links.href(model.individuals.find((individual) => individual.name === name)?.iri ?? ""));
  const view = {
    prefix,
    title: vocabulary.label ?? prefix,
    description: descriptionHtml(vocabulary.description, links.prose),
    facts: [
      ...factsOf({
        Namespace: code(namespace),
        "Also accepted": codes(vocabulary.alternateNamespaces),
        IRI: iri === namespace ? undefined : code(iri),
      }),
      ...switchFacts(vocabulary),
      ...annotationFacts(vocabulary, links),
      ...model.vocabularies
        .filter((module) => !links.site.vocabularies.includes(module) && links.site.hostOf(module) === prefix)
        .map((module) => ({ label: "Module", values: [moduleHtml(module, links)] })),
    ],
    services: vocabulary.services.map(({ operation, service }) => ({ operation: operationLink(operation), service })),
    operations: operationViews(
      links.site.index,
      links.site.tables.filter((table) => table.vocabulary === prefix),
    ),
    sections: sectionsOf(prefix, examples, links),
    ...bindingView(vocabulary, links),
    uncheckedNames: factsOf({
      "Defined elsewhere": codes(vocabulary.otherTerms),
      "From drafts": codes(vocabulary.draftTerms),
    }),
  };
  // Only now is it known which prefixes the page uses.
  const used = Object.entries(model.prefixes).filter(([name]) => name === prefix || links.usedPrefixes.has(name));
  const sorted = used.sort(([a], [b]) => (a < b ? -1 : 1));
  return { ...view, namespaces: sorted.map(([name, address]) => ({ prefix: name, namespace: address })) };
}

/** A file that adds terms to this namespace under an ontology IRI of its own. */
function moduleHtml(module: Vocabulary, links: PageLinks): Html {
  const facts = annotationFacts(module, links).map(({ label, values }) => markup`<br>${label}: ${joined(values)}`);
  return markup`${module.label} ${code(module.iri)} ${descriptionHtml(module.description, links.prose, true)}${facts}`;
}

function sectionsOf(prefix: string, examples: ReadonlyMap<Table, Example[]>, links: PageLinks): SectionView[] {
  const { tables, index } = links.site;
  const { properties, individuals, datatypes } = index.model;
  const own = <T extends Described>(things: T[]): T[] => things.filter(({ vocabulary }) => vocabulary === prefix);
  const byOwnership = groupBy(
    tables.filter(({ vocabulary }) => vocabulary === prefix),
    ({ definition }) => definition.vocabulary === prefix,
  );
  const classes = (isOwn: boolean): Partial<SectionView> => ({
    classes: (byOwnership.get(isOwn) ?? []).map((table) => classView(table, examples.get(table) ?? [], links)),
  });
  const propertiesOf = (kind: PropertyDef["kind"]): Partial<SectionView> => ({
    terms: own(properties)
      .filter((property) => property.kind === kind)
      .map((property) => propertyView(property, links)),
  });
  // The class that a binding is about is another vocabulary's, and has the first table.
  const [startsWithOwn = true] = byOwnership.keys();
  const [defined, extended] = [{ Classes: classes(true) }, { "Extended classes": classes(false) }];
  const isClass = (iri: string): boolean => index.model.classes.some((definition) => definition.iri === iri);
  const sections = {
    ...(startsWithOwn ? { ...defined, ...extended } : { ...extended, ...defined }),
    "Object properties": propertiesOf("object"),
    "Datatype properties": propertiesOf("datatype"),
    "Annotation properties": propertiesOf("annotation"),
    Individuals: {
      terms: own(individuals)
        .filter(({ iri }) => !isClass(iri))
        .map((individual) => individualView(individual, links)),
    },
    Datatypes: { terms: own(datatypes).map((datatype) => datatypeView(datatype, links)) },
  };
  return Object.entries(sections)
    .map(([title, content]) => ({
      id: `section:${title.toLowerCase().replaceAll(" ", "-")}`,
      title,
      classes: [],
      terms: [],
      ...content,
    }))
    .filter((section) => section.classes.length + section.terms.length > 0);
}
