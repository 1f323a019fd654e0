import { groupBy, unique } from "../../base/collections.js";
import { classesOf } from "../../compiler/model/model-index.js";
import type { ClassDef, Condition, Member } from "../../compiler/model/model.js";
import { choiceSentence, conditionSentence, testPhrase } from "../../compiler/model/phrases.js";
import { descriptionHtml, passagesHtml } from "../html/description.js";
import { factsOf, type Fact } from "../html/facts.js";
import { jsonHtml } from "../html/json-html.js";
import { code, joined, markup, phrase, type Html } from "../html/markup.js";
import { rowView, type RowView } from "../tables/row-view.js";
import type { Table } from "../tables/rows.js";
import { listedValues, valuesView, type ValuesView } from "../tables/values.js";
import { entryView, type EntryView } from "./entry-view.js";
import type { Example } from "./examples.js";
import type { PageLinks } from "./site-map.js";

/** A class as templates get it. For another vocabulary's class, only what this one adds to it. */
export interface ClassView extends EntryView {
  rows: RowView[];
  list: ValuesView | undefined;
  notes: Html | undefined;
  otherTerms: Fact[];
  conditions: ConditionView[];
  examples: { json: Html; generated: boolean }[];
}

interface ConditionView {
  when: Html | undefined;
  then: Html;
  description: Html | undefined;
  rule: string;
}

/** The entry for one table of a page. */
export function classView(table: Table, examples: readonly Example[], links: PageLinks): ClassView {
  const { definition, vocabulary, rows, narrowed, conditions, choices, section } = table;
  const isOwn = definition.vocabulary === vocabulary;
  const entry = isOwn
    ? entryView({ ...definition, description: undefined }, definition.name, classFacts(definition, links), links)
    : addition(table, links);
  return {
    ...entry,
    description: passagesHtml([isOwn ? definition.description : undefined, section?.introduction?.text], links.prose),
    rows: [...rows, ...narrowed].map((row) => ({ ...rowView(row, links), id: links.site.placeOf(row.member).id })),
    list: isOwn ? valuesView(links.site.index, definition, links) : undefined,
    notes: passagesHtml(section?.notes.map(({ text }) => text) ?? [], links.prose),
    otherTerms: isOwn ? otherTerms(table, links) : [],
    conditions: [
      ...choices.map((choice) => ({
        when: undefined,
        then: phrase(choiceSentence(choice)),
        description: undefined,
        rule: choice.rule,
      })),
      ...conditionViews(conditions, links),
    ],
    examples: examples.map(({ value, generated }) => ({ json: jsonHtml(value), generated })),
  };
}

function addition(table: Table, links: PageLinks): EntryView {
  const { name, iri } = table.definition;
  const facts = factsOf({ "Adds to": links.link(iri) });
  return { id: links.site.placeOf(table).id, name, label: undefined, description: undefined, deprecated: false, facts };
}

function classFacts({ iri, parents, selectedBy }: ClassDef, links: PageLinks): Fact[] {
  const { index } = links.site;
  const classLink = (definition: ClassDef): Html => code(definition.name, links.href(definition.iri));
  const uses = index.model.classes.flatMap(({ members }) =>
    members.filter((member) => classesOf(member).includes(iri)),
  );
  return factsOf({
    "Selected by": selectedBy && code(`${JSON.stringify(selectedBy.member)}: ${JSON.stringify(selectedBy.value)}`),
    "Subclass of": parents.map((parent) => classLink(index.classOf(parent))),
    Subclasses: index.children(iri).map(classLink),
    Values: listedValues(index, index.classOf(iri)).map((value) => code(value.name, links.href(value.iri))),
    "Value of": uses
      .filter((member) => links.href(member))
      .map((member) => code(`${index.classOf(member.owner).name}.${member.name}`, links.href(member))),
  });
}

/** The terms that an instance may have and whose rows stand elsewhere, by where they come from. */
function otherTerms({ definition, rows, narrowed }: Table, links: PageLinks): Fact[] {
  const { index } = links.site;
  const shown = new Set([...rows, ...narrowed].map(({ member }) => member));
  const sourceOf = ({ owner, origin, name }: Member): string => {
    if (origin === "borrowed") {
      const isLent = index.model.classes.some(
        ({ iri, members }) => iri !== owner && index.isA(iri, owner) && members.some((each) => each.name === name),
      );
      return isLent ? "Checked here too, from subclasses" : "Checked here too";
    }
    return owner === definition.iri ? "Added by other vocabularies" : `Inherited from ${index.classOf(owner).name}`;
  };
  const others = index
    .members(definition.iri)
    .filter(links.site.isShown)
    .filter((member) => !shown.has(member) && (member.origin !== "borrowed" || member.owner === definition.iri));
  return [...groupBy(others, sourceOf)].map(([label, members]) => ({
    label,
    values: members.map((member) => code(member.name, links.href(member) ?? links.href(member.property))),
  }));
}

/** What one rule demands in one case stands in one row. */
function conditionViews(conditions: Condition[], links: PageLinks): ConditionView[] {
  const keyOf = ({ when, rule, description }: Condition): string => JSON.stringify([when, rule, description]);
  const groups = groupBy(conditions, keyOf);
  return unique(conditions, keyOf).map((first) => {
    const sentences = (groups.get(keyOf(first)) ?? []).map((each) => conditionSentence({ ...each, when: undefined }));
    return {
      when: first.when && phrase(testPhrase(first.when)),
      then: joined(sentences.map(phrase), markup`<br> `),
      description: descriptionHtml(first.description, links.prose, true),
      rule: first.rule,
    };
  });
}
