import { listOf, quote } from "../../../base/text/wording.js";
import { isRequired, type ModelIndex } from "../../model/model-index.js";
import type { Store } from "../statements/store.js";

const CHOICE = /\b(?:(?:exactly|only|at most|at least) one of|either|mutually exclusive|not both)\b/i;

/** Warns of a class whose text lets a document choose among terms, while its statements demand them all. */
export function reportProseChoices(index: ModelIndex, store: Store): void {
  for (const { iri, name, description, comment, sections = [] } of index.model.classes) {
    const required = index.members(iri).filter(isRequired);
    if (required.length < 2) continue;
    const passages = sections.flatMap(({ introduction, notes }) => [introduction, ...notes]);
    const texts = [description, ...[comment, ...passages].map((passage) => passage?.text)];
    const sentences = texts.flatMap((text) => text?.replace(/<!--[^]*?-->/g, "").split(/\.\s|\.</) ?? []);
    for (const sentence of sentences.filter((each) => CHOICE.test(each))) {
      const quoted = [...sentence.matchAll(/(?:<code>|[`"])([^<`"]+)(?:<\/code>|[`"])/g)].map(([, word]) => word);
      const named = required.filter((member) => quoted.includes(member.name));
      if (!named[1]) continue;
      const terms = listOf(
        named.map((member) => quote(member.name)),
        "and",
      );
      const message = `The text of ${name} offers a choice, but ${terms} are each mandatory, so the schema refuses what the text allows. State the choice with sh:xone, sh:or or wotc:exactlyOne.`;
      store.report(named[1].at, "warning", "ontology-prose-only", message);
      break;
    }
  }
}
