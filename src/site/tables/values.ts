/** The table of a class that is a list of values. */
import { unique } from "../../base/collections.js";
import { localName, shortIri } from "../../base/rdf/namespaces.js";
import type { ModelIndex } from "../../compiler/model/model-index.js";
import type { Annotation, ClassDef, Described } from "../../compiler/model/model.js";
import { descriptionHtml } from "../html/description.js";
import { joined, markup, type Html } from "../html/markup.js";
import { replacementHtml, type Links } from "./row-view.js";

/** A list of values as templates get it. Each value has a cell for each column. */
export interface ValuesView {
  columns: string[];
  values: { value: string; href: string | undefined; cells: Html[] }[];
}

/** The columns are those for which the sources have something: a label, the vocabulary's own properties, a description. */
export function valuesView(index: ModelIndex, definition: ClassDef, links: Links): ValuesView | undefined {
  const { model } = index;
  const values = listedValues(index, definition);
  if (values.length === 0) return undefined;
  const letters = (text: string): string => text.replace(/[\s_-]/g, "").toLowerCase();
  const isLabelled = values.some(({ thing, name }) => thing?.label && letters(thing.label) !== letters(name));
  const literalsOf = (thing: Described | undefined): Annotation[] =>
    thing?.annotations.filter(({ isIri }) => !isIri) ?? [];
  const used = unique(values.flatMap(({ thing }) => literalsOf(thing).map(({ property }) => property)));
  const facts = model.properties.filter(({ iri, kind }) => kind === "datatype" && used.includes(iri));

  type Column = [heading: string, cell: (thing: Described | undefined) => Html];
  const label: Column = ["Label", (thing) => markup`${thing?.label}`];
  const description: Column = ["Description", (thing) => describe(thing, links)];
  const columns = [
    ...(isLabelled ? [label] : []),
    ...facts.map(({ iri, label: heading }): Column => [
      heading ?? localName(iri),
      (thing) => joined(literalsOf(thing).flatMap(({ property, value }) => (property === iri ? value : []))),
    ]),
    ...(values.some(({ thing }) => thing?.description ?? thing?.deprecated) ? [description] : []),
  ];
  return {
    columns: columns.map(([heading]) => heading),
    values: values.map(({ iri, thing, name }) => ({
      value: name,
      href: links.href(iri),
      cells: columns.map(([, cell]) => cell(thing)),
    })),
  };
}

/** The values of a class that is a list, each with its name in JSON and with what the sources say of it. */
export function listedValues(
  { model }: ModelIndex,
  { individuals }: ClassDef,
): { iri: string; name: string; thing?: Described }[] {
  if (!individuals) return [];
  const things = new Map<string, Described>([...model.classes, ...model.individuals].map((each) => [each.iri, each]));
  const listed = model.classes.flatMap(({ members }) => members.flatMap(({ types }) => types));
  const named = listed.flatMap((type) => (type.kind === "named" ? type.values : []));
  const names = new Map([...model.individuals, ...named].map(({ iri, name }) => [iri, name]));
  return individuals.map((iri) => {
    const thing = things.get(iri);
    return { iri, thing, name: names.get(iri) ?? (thing ? localName(iri) : shortIri(iri, model.prefixes)) };
  });
}

function describe(thing: Described | undefined, links: Links): Html {
  const replacement = replacementHtml(thing, links);
  const warning = thing?.deprecated ? markup`<strong>Deprecated.</strong> ` : undefined;
  return markup`${warning}${replacement && markup`Use ${replacement} instead. `}${descriptionHtml(thing?.description, links.prose, true)}`;
}
