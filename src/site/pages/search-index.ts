import { localName, shortIri } from "../../base/rdf/namespaces.js";
import { plainText } from "../../compiler/emit/prose.js";
import type { Described } from "../../compiler/model/model.js";
import { pageOf, type SiteMap } from "./site-map.js";

/** One thing that the search can find. */
export interface SearchEntry {
  name: string;
  /** What it is, and where: "term of Form". */
  kind: string;
  vocabulary: string;
  href: string;
  /** Other names that it is found by. */
  aliases: string;
  summary: string;
}

const LONGEST_SUMMARY = 160;

/** Every vocabulary, class, table row, property, individual and datatype of the site. */
export function searchEntries(site: SiteMap): SearchEntry[] {
  const { classes, properties, individuals, datatypes, prefixes } = site.index.model;
  const entry = (thing: Described, kind: string, name = shortIri(thing.iri, prefixes), alias = ""): SearchEntry => ({
    name,
    kind,
    vocabulary: thing.vocabulary,
    href: site.href(thing.iri) ?? pageOf(thing.vocabulary),
    aliases: `${localName(thing.iri)} ${thing.label ?? ""} ${alias}`.trim(),
    summary: summaryOf(thing.description),
  });
  const rows = site.tables.flatMap(({ vocabulary, definition, rows }) =>
    rows.map(({ term, member }) => ({
      name: term,
      kind: `term of ${definition.name}`,
      vocabulary,
      href: site.href(member) ?? pageOf(vocabulary),
      aliases: member.rule,
      summary: summaryOf(member.description),
    })),
  );
  return [
    ...site.vocabularies.map((vocabulary) => entry(vocabulary, "vocabulary", vocabulary.vocabulary)),
    ...classes.map((definition) => entry(definition, "class", definition.name, definition.selectedBy?.value)),
    ...rows,
    ...individuals.map((individual) => entry(individual, "value", individual.name)),
    ...datatypes.map((datatype) => entry(datatype, "datatype")),
    ...properties.map((property) => entry(property, `${property.kind} property`)),
  ].filter(({ vocabulary }) => site.index.vocabulary(vocabulary));
}

function summaryOf(description = ""): string {
  const characters = [...plainText(description).replaceAll("`", "").replace(/\s+/g, " ")];
  return characters.slice(0, LONGEST_SUMMARY).join("") + (characters.length > LONGEST_SUMMARY ? "…" : "");
}
