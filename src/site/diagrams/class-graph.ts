import { groupBy, unique } from "../../base/collections.js";
import { classesOf, isRequired, type ModelIndex } from "../../compiler/model/model-index.js";
import type { Member } from "../../compiler/model/model.js";
import type { PageLinks } from "../pages/site-map.js";
import type { Table } from "../tables/rows.js";
import { shortType, shownClass } from "../tables/type-cell.js";
import { listedValues } from "../tables/values.js";

/** What a class diagram shows, before it is laid out. */
export interface ClassGraph {
  boxes: Box[];
  edges: Edge[];
}

export interface Box {
  name: string;
  href: string | undefined;
  /** Terms or values, below the name. */
  lines: string[];
  /** It belongs to another vocabulary. */
  foreign: boolean;
}

/** From a class to the class of the `terms`' values. Without terms, from a class to its parent. */
export interface Edge {
  from: Box;
  to: Box;
  terms: string[];
}

/** More arrows than this are a tangle, and the time for their layout grows steeply. */
const MOST_ARROWS = 40;

/**
 * A vocabulary's classes, their parents, and the classes that it adds terms to. A term is an arrow only if it leads to
 * one of its own classes, and not back up the hierarchy. Any other is a line in the box, which keeps the arrows few.
 */
export function classGraph(tables: readonly Table[], links: PageLinks): ClassGraph {
  const { index } = links.site;
  const drawn = tables.filter(({ definition, rows }) => !definition.positional || rows.length > 0);
  const own = drawn
    .filter((table) => table.vocabulary === table.definition.vocabulary)
    .map(({ definition }) => definition);
  const ownTargets = (member: Member): string[] =>
    targetsOf(index, member).filter(
      (target) => !index.isA(member.owner, target) && own.some(({ iri }) => iri === target),
    );
  const arrows = drawn.flatMap(({ rows }) => unique(rows.flatMap(({ member }) => ownTargets(member))));
  const arrowsOf = arrows.length > MOST_ARROWS ? (): string[] => [] : ownTargets;

  const boxes = new Map<string, Box>();
  for (const table of drawn) {
    const { iri, name } = table.definition;
    const members = table.rows.map(({ member }) => member).filter((member) => arrowsOf(member).length === 0);
    const values = own.includes(table.definition) ? listedValues(index, table.definition) : [];
    const lines = [...members.map((member) => lineOf(index, member)), ...values.map((value) => value.name)];
    boxes.set(iri, { name, href: links.href(table), lines, foreign: !own.includes(table.definition) });
  }
  for (const iri of own.flatMap((definition) => parentsOf(index, definition.iri))) {
    if (!boxes.has(iri))
      boxes.set(iri, { name: index.classOf(iri).name, href: links.href(iri), lines: [], foreign: true });
  }

  const edges = drawn.flatMap(({ definition: { iri }, rows }) => {
    const uses = rows.flatMap(({ member, term }) =>
      arrowsOf(member).map((target) => ({ target, term: term + (isRequired(member) ? "*" : "") })),
    );
    const ends = [
      ...parentsOf(index, iri).map((parent): [string, typeof uses] => [parent, []]),
      ...groupBy(uses, ({ target }) => target),
    ];
    return ends.flatMap(([target, group]) => {
      const [from, to] = [boxes.get(iri), boxes.get(target)];
      return from && to ? { from, to, terms: group.map(({ term }) => term) } : [];
    });
  });
  return { boxes: [...boxes.values()], edges };
}

/** A term with its type. One that every instance has is marked. */
function lineOf(index: ModelIndex, member: Member): string {
  return `${member.name}${isRequired(member) ? "*" : ""}: ${shortType(index, member)}`;
}

function parentsOf(index: ModelIndex, iri: string): string[] {
  return unique(index.classOf(iri).parents.map((parent) => shownClass(index, parent).iri));
}

function targetsOf(index: ModelIndex, member: Member): string[] {
  return unique(classesOf(member).map((iri) => shownClass(index, iri).iri));
}
