import { append, cached, unique } from "../../../base/collections.js";
import type { Check, Criterion } from "../../../compiler/model/check.js";
import { classesOf, ModelIndex } from "../../../compiler/model/model-index.js";
import type { Layout } from "../../structure/layout.js";
import type { Picker } from "../rule.js";
import type { Judge } from "./judge.js";

/** A check, with the judges of its criteria once it has run. */
export interface Planned {
  stated: Check;
  class: string;
  when: Judge | undefined;
  then: Judge | undefined;
}

/** A model's checks by what a document has to have for them to apply, so that it pays for no others. */
export interface CheckPlan {
  byProfile: Map<string, Planned[]>;
  byScheme: Map<string, Planned[]>;
  /** Those of the root's class. */
  onRoot: Planned[];
  byMember: Map<string, Planned[]>;
  byStrayName: Map<string, Planned[]>;
  /** Those of a class whose instances only these members hold. */
  byHolder: Map<string, Planned[]>;
  /** Those that nothing narrows down. */
  others: Planned[];
}

const plans = new WeakMap<ModelIndex, CheckPlan>();

export function planOf(index: ModelIndex): CheckPlan {
  return cached(plans, index, () => {
    const { checks, classes, kind, root } = index.model;
    const plan: CheckPlan = {
      byProfile: new Map(),
      byScheme: new Map(),
      byMember: new Map(),
      byStrayName: new Map(),
      byHolder: new Map(),
      onRoot: [],
      others: [],
    };
    const members = classes.flatMap((definition) => definition.members);
    const holdersOf = (iri: string): string[] =>
      unique(
        members
          .filter((member) => classesOf(member).some((held) => index.isA(held, iri) || index.isA(iri, held)))
          .map(({ name }) => name),
      );
    const isOnRoot = (check: Check): boolean => check.class === root && holdersOf(root).length === 0;
    const entryOf = (check: Check): [Map<string, Planned[]>, string[]] => {
      if (check.strayNames) return [plan.byStrayName, check.strayNames];
      if (check.profiles.length > 0) return [plan.byProfile, check.profiles];
      const parts = check.when.kind === "all" ? check.when.parts : [check.when];
      const schemes = parts.map(schemesOf).find(Boolean);
      if (schemes) return [plan.byScheme, schemes];
      if (isOnRoot(check)) return [plan.byMember, []];
      const names = parts.map((part) => membersOf(index, check, part)).find(Boolean);
      if (names) return [plan.byMember, names];
      return [plan.byHolder, root && index.isA(root, check.class) ? [] : holdersOf(check.class)];
    };
    for (const stated of checks.filter(({ only }) => (only ?? kind) === kind)) {
      const check = { stated, class: stated.class, when: undefined, then: undefined };
      const [table, keys] = entryOf(stated);
      for (const key of keys) append(table, key, check);
      if (keys.length === 0) plan[isOnRoot(stated) ? "onRoot" : "others"].push(check);
    }
    return plan;
  });
}

/** The unknown members that a check names. One that the document's own context defines is an extension's. */
export const strayNames: Picker<true> = {
  pick: ({ role, name }, { index, spelling }) =>
    role === "unknown" && planOf(index).byStrayName.has(name) && !spelling.declared.has(name),
};

/** Whether a check speaks of an unknown member of this name in such an object. */
export function hasStrayCheck(index: ModelIndex, { classes }: Layout, name: string): boolean {
  return (
    planOf(index)
      .byStrayName.get(name)
      ?.some((check) => classes.has(check.class)) ?? false
  );
}

/** The URI schemes of which a document needs one to meet the criterion. */
function schemesOf(criterion: Criterion): string[] | undefined {
  return criterion.kind === "scheme"
    ? criterion.schemes
    : criterion.kind === "holds"
      ? schemesOf(criterion.part)
      : undefined;
}

/** The members of which an object needs one to meet the criterion. */
function membersOf(index: ModelIndex, check: Check, criterion: Criterion): string[] | undefined {
  if (criterion.kind === "any") {
    const each = criterion.parts.map((part) => membersOf(index, check, part));
    return each.every((names) => names !== undefined) ? each.flat() : undefined;
  }
  if (criterion.kind !== "written" && criterion.kind !== "some" && criterion.kind !== "holds") return undefined;
  const { member: name } = criterion;
  const namesakes = index.model.classes.flatMap(({ members }) => members.filter((member) => member.name === name));
  const hasDefault = criterion.kind === "some" && namesakes.some(({ defaults }) => defaults.length > 0);
  return index.member(check.class, name) && !hasDefault ? [name] : undefined;
}
