import { unique } from "../../base/collections.js";
import { localName, shortIri } from "../../base/rdf/namespaces.js";
import { plainText } from "../../compiler/emit/prose.js";
import { current } from "../../compiler/model/model-index.js";
import type { Described } from "../../compiler/model/model.js";
import type { RulePlaces } from "./rules.js";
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

/** Every vocabulary, class, table row, property, value, datatype and rule of the site. */
export function searchEntries(site: SiteMap, rules?: RulePlaces): SearchEntry[] {
  const { classes, properties, individuals, datatypes, prefixes } = site.index.model;
  const entry = (thing: Described, kind: string, name = shortIri(thing.iri, prefixes), alias = ""): SearchEntry => ({
    name,
    kind,
    vocabulary: thing.vocabulary,
    href: site.href(thing.iri) ?? pageOf(thing.vocabulary),
    aliases:
      `${localName(thing.iri)} ${thing.iri} ${shortIri(thing.iri, prefixes)} ${thing.label ?? ""} ${alias}`.trim(),
    summary: summaryOf(thing.description),
  });
  const rows = site.tables.flatMap(({ vocabulary, definition, rows }) =>
    rows.map(({ term, member }) => ({
      name: term,
      kind: `term of ${definition.name}`,
      vocabulary,
      href: site.href(member) ?? pageOf(vocabulary),
      aliases: unique([member.rule, member.property, member.predicate]).join(" "),
      summary: summaryOf(member.description),
    })),
  );
  const values = site.tables.flatMap(({ vocabulary, rows }) =>
    rows.flatMap(({ term, member }) =>
      current(member.types)
        .flatMap((type) => (type.kind === "literal" ? (type.values ?? type.examples ?? []) : []))
        .filter((value) => typeof value === "string")
        .map((name) => ({
          name,
          kind: `value of ${term}`,
          vocabulary,
          href: site.href(member) ?? pageOf(vocabulary),
          aliases: "",
          summary: "",
        })),
    ),
  );
  const ofRules = (rules?.listed ?? []).map(({ id, summary }) => ({
    name: id,
    kind: "rule",
    vocabulary: "",
    href: rules?.links.get(id) ?? "",
    aliases: "",
    summary: cut(summary),
  }));
  const ofVocabularies = [
    ...site.vocabularies.map((vocabulary) => entry(vocabulary, "vocabulary", vocabulary.vocabulary)),
    ...classes.map((definition) => entry(definition, "class", definition.name, definition.selectedBy?.value)),
    ...rows,
    ...individuals.map((individual) => entry(individual, "value", individual.name)),
    ...unique(values, ({ name, kind }) => `${kind} ${name}`),
    ...datatypes.map((datatype) => entry(datatype, "datatype")),
    ...properties.map((property) => entry(property, `${property.kind} property`)),
  ].filter(({ vocabulary }) => site.index.vocabulary(vocabulary));
  return [...ofVocabularies, ...ofRules];
}

function summaryOf(description = ""): string {
  return cut(plainText(description));
}

function cut(text: string): string {
  const characters = [...text.replaceAll("`", "").replace(/\s+/g, " ")];
  return characters.slice(0, LONGEST_SUMMARY).join("") + (characters.length > LONGEST_SUMMARY ? "…" : "");
}
