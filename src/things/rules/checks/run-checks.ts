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
  const { index, thing, root, having, instances, names } = subject;
  const plan = planOf(index);
  const runner = new Runner(subject, quota);
  const runOnAll = (table: Map<string, Check[]>, keys: readonly string[]): void => {
    if (!keys.some((key) => table.has(key))) return;
    for (const check of new Set(keys.flatMap((key) => table.get(key) ?? []))) runner.run(check, instances);
  };

  if (root.data.profile !== undefined) runOnAll(plan.byProfile, root.strings("profile"));
  runOnAll(plan.byScheme, thing.protocols);
  for (const check of plan.onRoot) runner.run(check, [root]);
  for (const name of subject.present(plan.byMember))
    for (const check of plan.byMember.get(name) ?? []) runner.run(check, having(name));
  for (const name of subject.present(plan.byHolder))
    for (const check of plan.byHolder.get(name) ?? [])
      runner.run(
        check,
        having(name).flatMap((holder) => holder.held(name)),
      );
  for (const [name, uses] of names.length > 0 ? straysIn(subject, plan) : []) {
    const holders = uses.map(({ instance }) => instance);
    for (const check of plan.byStrayName.get(name) ?? []) {
      if (check.profiles.length === 0 || root.strings("profile").some((uri) => check.profiles.includes(uri)))
        runner.run(check, holders, name);
    }
  }
  for (const check of plan.others) runner.run(check, instances);
  // An object with several of the members that a check starts from is reached by each.
  const { faults } = runner;
  return faults.length > 1 ? unique(faults, ({ pointer, message }) => `${pointer} ${message}`) : faults;
}

class Runner {
  readonly faults: Fault[] = [];
  readonly #subject: Subject;
  readonly #judge: Judge;
  readonly #quota: Quota;

  constructor(subject: Subject, quota: Quota) {
    this.#subject = subject;
    this.#judge = new Judge(subject);
    this.#quota = quota;
  }

  /** `stray` is the unknown member that the candidates have, for a check that names such ones. */
  run(check: Check, candidates: readonly Instance[], stray?: string): void {
    const { layouts, spelling, thing } = this.#subject;
    const { member = stray ?? "", vocabulary, rule } = check;
    const broken: Instance[] = [];
    for (const instance of candidates) {
      if (!instance.layout.classes.has(check.class) || this.#judge.meets(instance, check.when) !== true) continue;
      if (this.#judge.meets(instance, check.then) !== false || instance.isOpaque(member)) continue;
      if (!followsFormer(layouts, spelling, instance, vocabulary)) broken.push(instance);
    }
    if (broken.length === 0) return;
    const more = check.once || stray !== undefined ? sameFor(broken.length - 1) : "";
    const severity = severityFor(spelling, vocabulary, check.severity);
    for (const instance of more ? broken.slice(0, 1) : broken) {
      if (!this.#quota.admits(severity, rule)) return;
      const fault = explain(check, member, instance, thing);
      this.faults.push({ ...fault, message: fault.message + more, severity });
    }
  }
}

/** The unknown members that a check names. One that the document's own context defines is an extension's. */
function straysIn({ names, spelling }: Subject, { byStrayName }: Plan): Iterable<[string, NameUse[]]> {
  const strays = names.filter(
    ({ role, name }) => role === "unknown" && byStrayName.has(name) && !spelling.declared.has(name),
  );
  return strays.length > 0 ? groupBy(strays, ({ name }) => name) : [];
}

function explain(
  { message, description, rule, strayNames }: Check,
  member: string,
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
