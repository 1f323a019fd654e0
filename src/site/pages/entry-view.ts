import { groupBy, unique } from "../../base/collections.js";
import { localName } from "../../base/rdf/namespaces.js";
import { terminalText } from "../../base/text/escape.js";
import type { Annotation, DatatypeDef, Described, IndividualDef, PropertyDef } from "../../compiler/model/model.js";
import { valuePhrase } from "../../compiler/model/phrases.js";
import { descriptionHtml, passagesHtml } from "../html/description.js";
import { factsOf, type Fact } from "../html/facts.js";
import { code, isWebAddress, markup, type Html } from "../html/markup.js";
import { replacementHtml } from "../tables/row-view.js";
import type { PageLinks } from "./site-map.js";

/** A class, property, individual or datatype as templates get it. */
export interface EntryView {
  id: string;
  name: string;
  label: string | undefined;
  description: Html | undefined;
  deprecated: boolean;
  facts: Fact[];
}

/** Whatever else the sources say of a thing, under the name of the property that says it. */
export function annotationFacts({ annotations }: Described, links: PageLinks): Fact[] {
  const valueOf = ({ value, isIri, name }: Annotation): Html => {
    if (isIri && links.href(value)) return links.link(value);
    if (isWebAddress(value) && !/\s/.test(value)) return markup`<a href="${value}">${name ?? value}</a>`;
    if (name !== undefined) return markup`${name}`;
    if (/^[{[]\s*\n/.test(value))
      return markup`<details class="example"><summary>JSON</summary><pre>${value.replace(/\n {2}/g, "\n")}</pre></details>`;
    return isIri ? links.link(value) : markup`${descriptionHtml(value, links.prose, true)}`;
  };
  return [...groupBy(annotations, ({ property }) => property)].map(([property, values]) => {
    const words = localName(links.short(property)).replace(
      /([a-z])([A-Z])(?=[a-z])/g,
      (_, a, b) => `${a} ${b.toLowerCase()}`,
    );
    return { label: words.charAt(0).toUpperCase() + words.slice(1) || property, values: values.map(valueOf) };
  });
}

/** What every kind of entry shows, around the facts of its own kind. */
export function entryView(thing: Described, name: string, facts: Fact[], links: PageLinks): EntryView {
  const iri = links.spelt(thing.iri);
  const letters = (text: string): string => text.replace(/\s/g, "").toLowerCase();
  return {
    id: links.site.placeOf(thing.iri).id,
    name,
    label: letters(thing.label ?? "") === letters(localName(name)) ? undefined : thing.label,
    description: descriptionHtml(thing.description, links.prose),
    deprecated: thing.deprecated ?? false,
    facts: [
      ...factsOf({
        "Use instead": replacementHtml(thing, links),
        IRI: iri && code(iri),
        "Since version": thing.since && markup`${thing.since}`,
      }),
      ...facts,
      ...annotationFacts(thing, links),
    ],
  };
}

/** The entry of an object, datatype or annotation property. */
export function propertyView(property: PropertyDef, links: PageLinks): EntryView {
  const { classes, properties } = links.site.index.model;
  const uses = classes.flatMap(({ members }) => members.filter((member) => member.property === property.iri));
  const all = (iris: string[]): Html[] => iris.map((iri) => links.link(iri));
  const facts = factsOf({
    "JSON name": unique(uses.map(({ name }) => name)).map((name) => code(name)),
    Domain: all(property.domains),
    Range: all(property.ranges),
    "Subproperty of": all(property.parents),
    Subproperties: all(properties.filter(({ parents }) => parents.includes(property.iri)).map(({ iri }) => iri)),
    "In the table of": uses
      .filter((member) => member.origin === "own" && links.site.isShown(member))
      .map((member) => code(links.site.index.classOf(member.owner).name, links.href(member))),
  });
  return entryView(property, links.short(property.iri), facts, links);
}

/** The entry of a named value, or of a tag for `@type`. */
export function individualView(individual: IndividualDef, links: PageLinks): EntryView {
  const { iri, name, types, tag } = individual;
  const facts = factsOf({
    "JSON value": code(name),
    "Instance of": types.map((type) => links.link(type)),
    "In the @type of": tag?.classes.map((each) => links.link(each)),
    "Only in": tag?.only && markup`Thing ${tag.only === "tm" ? "Models" : "Descriptions"}`,
    "Instantiated as": tag?.instanceForm && links.link(tag.instanceForm),
  });
  return entryView(individual, links.short(iri), facts, links);
}

/** The entry of a datatype, with its grammar. */
export function datatypeView(datatype: DatatypeDef, links: PageLinks): EntryView {
  const { iri, type } = datatype;
  const facts = factsOf({
    "Based on": type && links.link(type.datatype),
    Values: type && markup`${valuePhrase([{ ...type, pattern: undefined }])}`,
    Pattern: type?.pattern && code(terminalText(type.writtenPattern ?? type.pattern)),
  });
  const notes = datatype.sections?.flatMap((section) => [section.introduction ?? [], section.notes].flat()) ?? [];
  const entry = entryView({ ...datatype, description: undefined }, links.short(iri), facts, links);
  return { ...entry, description: passagesHtml([datatype.description, ...notes.map(({ text }) => text)], links.prose) };
}
