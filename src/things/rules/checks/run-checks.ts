import { groupBy, unique } from "../../../base/collections.js";
import type { Fault } from "../../../base/findings/finding.js";
import { Quota } from "../../../base/findings/quota.js";
import { quote, sameFor } from "../../../base/text/wording.js";
import type { Check } from "../../../compiler/model/check.js";
import { Thing } from "../../interactions/thing.js";
import { valueOrDefault } from "../../structure/defaults.js";
import { followsFormer } from "../../structure/former-names.js";
import { Instance } from "../../structure/instance.js";
import { severityFor } from "../../structure/walk.js";
import type { NameUse } from "../names/uses.js";
import type { Subject } from "../rule.js";
import { Judge } from "./judge.js";
import { planOf, type Plan } from "./plan.js";

/** Runs the checks that the vocabularies state in Turtle. */
export function runChecks(subject: Subject, quota: Quota): Fault[] {
  const { index, thing, root, having, instances, spelling, layouts } = subject;
  const plan = planOf(index);
  const faults: Fault[] = [];
  const judge = new Judge(subject);
  const breaks = (check: Check, instance: Instance): boolean =>
    instance.layout.classes.has(check.class) &&
    !instance.isOpaque(check.member ?? "") &&
    judge.meets(instance, check.when) === true &&
    judge.meets(instance, check.then) === false &&
    !followsFormer(layouts, spelling, instance, check.vocabulary);
  const run = (check: Check, candidates: readonly Instance[]): void => {
    const broken = candidates.filter((instance) => breaks(check, instance));
    const more = check.once ? sameFor(broken.length - 1) : "";
    for (const instance of more ? broken.slice(0, 1) : broken) {
      const severity = severityFor(spelling, check.vocabulary, check.severity);
      if (!quota.admits(severity, check.rule)) return;
      const fault = explain(check, instance, thing);
      faults.push({ ...fault, message: fault.message + more, severity });
    }
  };
  const runOnAll = (table: Map<string, Check[]>, keys: readonly string[]): void => {
    if (!keys.some((key) => table.has(key))) return;
    for (const check of new Set(keys.flatMap((key) => table.get(key) ?? []))) run(check, instances);
  };

  if (root.data.profile !== undefined) runOnAll(plan.byProfile, root.strings("profile"));
  runOnAll(plan.byScheme, thing.protocols);
  for (const [name, checks] of plan.byMember) {
    const holders = having(name);
    if (holders.length > 0) for (const check of checks) run(check, holders);
  }
  for (const [name, checks] of plan.byHolder) {
    const holders = having(name);
    if (holders.length > 0)
      for (const check of checks)
        run(
          check,
          holders.flatMap((holder) => holder.held(name)),
        );
  }
  for (const [name, uses] of straysIn(subject, plan)) {
    const holders = uses.map(({ instance }) => instance);
    for (const check of plan.byStrayName.get(name) ?? []) {
      if (check.profiles.length > 0 && !root.strings("profile").some((uri) => check.profiles.includes(uri))) continue;
      run({ ...check, member: name, once: true }, holders);
    }
  }
  for (const check of plan.others) run(check, instances);
  // An object with several of the members that a check starts from is reached by each.
  return faults.length > 1 ? unique(faults, ({ pointer, message }) => `${pointer} ${message}`) : faults;
}

/** The unknown members that a check names. One that the document's own context defines is an extension's. */
function straysIn({ names, spelling }: Subject, { byStrayName }: Plan): Iterable<[string, NameUse[]]> {
  const strays = names.filter(
    ({ role, name }) => role === "unknown" && byStrayName.has(name) && !spelling.declared.has(name),
  );
  return strays.length > 0 ? groupBy(strays, ({ name }) => name) : [];
}

function explain(
  { member = "", message, description, rule, strayNames }: Check,
  instance: Instance,
  thing: Thing,
): Omit<Fault, "severity"> {
  const written = instance.written(member);
  const fill = (_: string, name: string): string =>
    name === "name"
      ? quote(member)
      : quote(
          (name === "value" ? (written ?? valueOrDefault(instance, member)) : thing.formAt(instance)?.target) ?? null,
        );
  return {
    rule,
    message: message.replace(/\{(name|value|target)\}/g, fill),
    pointer: written === undefined ? instance.pointer : instance.pointerTo(member),
    onName: strayNames !== undefined,
    hint: description?.replace(/<\/?code>/g, '"'),
  };
}
