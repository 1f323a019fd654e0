import { groupBy } from "../../base/collections.js";
import { membersIn, type ModelIndex } from "../model/model-index.js";
import type { Choice, Condition, Test } from "../model/model.js";
import { choiceSentence, conditionSentence } from "../model/phrases.js";
import { effect, located, pair, type FoundChange } from "./change.js";
import type { Versions } from "./values.js";

/** What changed in the conditions and choices of one class, given by its old and its new IRI. */
export function compareConditions({ before, after }: Versions, oldIri: string, newIri: string): FoundChange[] {
  const [had, has] = [casesOf(before, oldIri), casesOf(after, newIri)];
  const only = (cases: Condition[], others: Condition[]): Condition[] => {
    const byTrigger = groupBy(others, ({ when }) => JSON.stringify(when ?? null));
    const rivals = ({ when }: Condition): Condition[] =>
      [when, null].flatMap((each) => byTrigger.get(JSON.stringify(each ?? null)) ?? []);
    return cases.filter((each) => !rivals(each).some((other) => implies(other, each)));
  };
  // A condition that only a new term can set off holds for no document that exists.
  const wasPossible = ({ when }: Condition): boolean =>
    !when || membersIn(when).some((name) => before.member(oldIri, name));
  const added = only(has, had).flatMap((each) =>
    located(
      "added",
      membersIn(each.then).join(", "),
      each.at,
      effect(`A new condition: ${conditionSentence(each)}`, each.severity === "error" && wasPossible(each)),
    ),
  );
  const removed = only(had, has).flatMap((each) =>
    located(
      "removed",
      membersIn(each.then).join(", "),
      each.at,
      effect(`No longer holds: ${conditionSentence(each)}`, false, each.severity === "error"),
    ),
  );
  return [...added, ...removed, ...compareChoices(before.choices(oldIri), after.choices(newIri))];
}

/** The class's conditions with one trigger each, so that a longer list of triggers shows as just what it adds. */
function casesOf(index: ModelIndex, iri: string): Condition[] {
  // Those that spell out a term's assignment are compared as that.
  const isAssignment = ({ then, rule }: Condition): boolean =>
    then.kind === "present" &&
    then.members.some((name) => index.member(iri, name)?.conditional && index.member(iri, name)?.rule === rule);
  const triggers = (when: Test | undefined): (Test | undefined)[] => {
    if (when?.kind === "present") return when.members.map((name) => ({ kind: "present", members: [name] }));
    return when?.kind === "value" ? when.values.map((value) => ({ ...when, values: [value] })) : [when];
  };
  const stated = index.conditions(iri).filter((condition) => !isAssignment(condition));
  return stated.flatMap((condition) => triggers(condition.when).map((when) => ({ ...condition, when })));
}

/** Whether `a` demands all that `b` does, where both apply. */
function implies(a: Condition, b: Condition): boolean {
  const options = (test: Test): unknown[] =>
    test.kind === "value" ? test.values.map((value) => JSON.stringify([test.member, value])) : membersIn(test);
  const [fewer, more] = a.then.kind === "absent" ? [b.then, a.then] : [a.then, b.then];
  return (
    a.then.kind === b.then.kind &&
    (a.severity === "error" || a.severity === b.severity) &&
    (a.only === undefined || a.only === b.only) &&
    options(fewer).every((option) => options(more).includes(option))
  );
}

function compareChoices(old: Choice[], now: Choice[]): FoundChange[] {
  return pair(old, now, ({ members }) => members.toSorted().join()).flatMap(([was, is]) => {
    if (was && !is)
      return located(
        "removed",
        was.members.join(", "),
        was.at,
        effect(`No longer holds: ${choiceSentence(was)}`, false, true),
      );
    return is && !was
      ? located("added", is.members.join(", "), is.at, effect(`A new condition: ${choiceSentence(is)}`, true))
      : [];
  });
}
