import type { Model } from "../../compiler/model/model.js";
import { choiceSentence, conditionSentence } from "../../compiler/model/phrases.js";
import { descriptionHtml } from "../html/description.js";
import { phrase } from "../html/markup.js";
import type { Templates } from "../html/templates.js";
import { rowView, type Links } from "./row-view.js";
import type { Table } from "./rows.js";

/** Tables in the markup of W3C specifications: all of a vocabulary's under `PREFIX`, and one under `PREFIX:Class`. */
export type Fragments = Map<string, string>;

/** Renders every vocabulary's tables. */
export function renderFragments(model: Model, tables: readonly Table[], templates: Templates): Fragments {
  // ReSpec gives a section the id of its heading in lower case.
  const sections = tables.filter(hasSection);
  const targets = new Map(sections.map(({ definition }) => [definition.iri, `#${definition.name.toLowerCase()}`]));
  const fragments: Fragments = new Map();
  for (const { vocabulary } of model.vocabularies) {
    const rendered = sections
      .filter((table) => table.vocabulary === vocabulary)
      .map((table): [string, string] => [
        `${vocabulary}:${table.definition.name}`,
        templates.render("table", tableView(table, { href: (iri) => targets.get(iri) })),
      ]);
    fragments.set(vocabulary, rendered.map(([, text]) => text).join(""));
    for (const [name, text] of rendered) fragments.set(name, text);
  }
  return fragments;
}

/** A positional class shows as its parent, whose section lists its defaults too. */
function hasSection({ definition, rows, conditions, choices }: Table): boolean {
  return !definition.positional || rows.length + conditions.length + choices.length > 0;
}

function tableView({ vocabulary, definition, rows, conditions, choices }: Table, links: Links): object {
  const views = rows.map((row) => rowView(row, links));
  return {
    name: definition.name,
    description: definition.vocabulary === vocabulary ? descriptionHtml(definition.description) : undefined,
    rows: views,
    hasDefaults: views.some(({ defaults }) => defaults.length > 0),
    requirements: [...choices.map(choiceSentence), ...conditions.map(conditionSentence)].map(phrase),
  };
}
