import type { Check, Criterion } from "../../model/check.js";
import { ModelIndex } from "../../model/model-index.js";
import type { Condition, Model, Test } from "../../model/model.js";
import type { Gap } from "../checks/gaps.js";

/** The model, with each check that types can say among the conditions of its class. */
export function withChecksAsConditions(model: Model): Model {
  const index = ModelIndex.of(model);
  const added = (iri: string): Condition[] =>
    model.checks.flatMap((check) => {
      const conditions = check.class === iri ? conditionsOf(index, check) : [];
      return typeof conditions === "string" ? [] : conditions;
    });
  const classes = model.classes.map((each) => ({ ...each, conditions: [...each.conditions, ...added(each.iri)] }));
  return { ...model, classes };
}

/** The conditions that say the same as a check, or else why there are none. */
export function conditionsOf(index: ModelIndex, check: Check): Condition[] | Gap {
  const { rule, severity, vocabulary, only, at } = check;
  if (check.when.kind === "all" && check.when.parts.length === 0 && check.then.kind === "written") return "released";
  const when = testOf(index, check, check.when);
  const thens = (check.then.kind === "all" ? check.then.parts : [check.then]).map((part) => testOf(index, check, part));
  if (check.profiles.length > 0 || check.strayNames || !when || when.kind === "absent") return "logic";
  const conditions = thens.flatMap((then) => (then ? { when, then, rule, severity, vocabulary, only, at } : []));
  return conditions.length === thens.length ? conditions : "logic";
}

function testOf(index: ModelIndex, check: Check, criterion: Criterion): Test | undefined {
  if (criterion.kind === "written" && criterion.least === 1) return { kind: "present", members: [criterion.member] };
  if (criterion.kind === "not") {
    const test = testOf(index, check, criterion.part);
    return test?.kind === "present" ? { ...test, kind: "absent" } : undefined;
  }
  if (criterion.kind !== "some" || criterion.types.some(({ values }) => !values)) return undefined;
  const member = index.member(check.class, criterion.member);
  const isPlain = member?.container === "single" && member.defaults.length === 0 && !member.formerValues;
  const values = criterion.types.flatMap((type) => type.values ?? []);
  return isPlain ? { kind: "value", member: criterion.member, values } : undefined;
}
