import { defined, groupBy, unique } from "../../base/collections.js";
import type { Section } from "../model/model.js";
import { DESCRIPTIONS, notesOf, preferredText } from "./descriptions.js";
import { DRAFT } from "./statements/draft-terms.js";
import type { Reader } from "./statements/reader.js";

/** What the sources say for the sections of a class or datatype: its own, and those of the bindings that extend it. */
export function readSections(reader: Reader, iri: string, description: string | undefined): Section[] | undefined {
  const { store, vocabularies } = reader;
  const home = vocabularies.prefixOf(iri);
  const ownNotes = notesOf(store, iri);
  const stated: Section[] = store.values(iri, DRAFT.section).map((node) => {
    const terms = store.values(node, DRAFT.lists).filter((term) => reader.entities.kindOf(term) === "property");
    // A shape is a binding's if it lists a prefixed term of another vocabulary, and mostly not the class's own.
    const foreign = terms.filter((term) => vocabularies.prefixOf(term) !== home);
    const added = foreign.find((term) => vocabularies.of(term)?.unprefixed === false);
    const isHome = !added || foreign.length * 2 < terms.length;
    return {
      vocabulary: isHome ? home : vocabularies.prefixOf(added),
      order: store.number(node, DRAFT.order),
      introduction: preferredText(store, node, DESCRIPTIONS),
      notes: notesOf(store, node),
    };
  });
  if (ownNotes.length > 0) stated.unshift({ vocabulary: home, notes: ownNotes });
  const sections = [...groupBy(stated, ({ vocabulary }) => vocabulary)].map(([vocabulary, group]) => {
    const orders = group.flatMap(({ order }) => order ?? []);
    // Of several shapes for one class, the first introduces it and the others follow its table.
    const [introduction, ...further] = group.flatMap((section) => section.introduction ?? []);
    return defined({
      vocabulary,
      order: orders.length > 0 ? Math.min(...orders) : undefined,
      introduction: vocabulary === home && introduction?.text === description ? undefined : introduction,
      notes: unique([...further, ...group.flatMap(({ notes }) => notes)], ({ text }) => text),
    });
  });
  return sections.length > 0 ? sections : undefined;
}
