import { cached, groupBy, unique } from "../../../base/collections.js";
import type { Fault } from "../../../base/findings/finding.js";
import { Quota } from "../../../base/findings/quota.js";
import { quote, sameFor } from "../../../base/text/wording.js";
import type { Check } from "../../../compiler/model/check.js";
import { Thing } from "../../interactions/thing.js";
import { valueOrDefault } from "../../structure/defaults.js";
import { followsFormer } from "../../structure/former-names.js";
import { Instance } from "../../structure/instance.js";
import type { Layouts } from "../../structure/layout.js";
import { severityFor } from "../../structure/walk.js";
import type { Picked, Subject } from "../rule.js";
import { judgeOf } from "./judge.js";
import { planOf, type CheckPlan, type Planned } from "./plan.js";

/** The checks that start from a member, by its id: on the objects that have it, and on those that it holds. */
type Starts = ({ name: string; own: Planned[]; held: Planned[] } | undefined)[];

const starts = new WeakMap<Layouts, Starts>();

/** Runs the checks that the vocabularies state in Turtle. `strays` are what `strayNames` picked. */
export function runChecks(subject: Subject, quota: Quota, strays?: readonly Picked<unknown>[]): Fault[] {
  const { layouts, index, thing, root, holders, present, instances } = subject;
  const plan = planOf(index);
  const runner = new Runner(subject, quota);
  if (root.data.profile !== undefined) runner.runOnAll(plan.byProfile, unique(root.strings("profile")));
  runner.runOnAll(plan.byScheme, thing.protocols);
  for (const check of plan.onRoot) runner.run(check, [root]);
  const byId = cached(starts, layouts, () => startsOf(layouts, plan));
  for (const id of present) {
    const start = byId[id];
    const having = holders[id];
    if (!start || !having) continue;
    for (const check of start.own) runner.run(check, having);
    if (start.held.length === 0) continue;
    const held = instances.filter(({ member }) => member === start.name);
    for (const check of start.held) runner.run(check, held);
  }
  if (strays) runOnStrays(runner, plan, root, strays);
  for (const check of plan.others) runner.run(check, instances);
  // An object with several of the members that a check starts from is reached by each.
  return unique(runner.faults, ({ pointer, message }) => `${pointer} ${message}`);
}

function startsOf(layouts: Layouts, { byMember, byHolder }: CheckPlan): Starts {
  const byId: Starts = [];
  for (const name of [...byMember.keys(), ...byHolder.keys()])
    byId[layouts.idOf(name)] = { name, own: byMember.get(name) ?? [], held: byHolder.get(name) ?? [] };
  return byId;
}

function runOnStrays(runner: Runner, plan: CheckPlan, root: Instance, strays: readonly Picked<unknown>[]): void {
  for (const [name, uses] of groupBy(strays, ({ use }) => use.name)) {
    const holders = uses.map(({ use }) => use.instance);
    for (const check of plan.byStrayName.get(name) ?? []) {
      const { profiles } = check.stated;
      if (profiles.length === 0 || root.strings("profile").some((uri) => profiles.includes(uri)))
        runner.run(check, holders, name);
    }
  }
}

class Runner {
  readonly faults: Fault[] = [];
  readonly #subject: Subject;
  readonly #quota: Quota;
  readonly #byClass = new Map<string, Instance[]>();

  constructor(subject: Subject, quota: Quota) {
    this.#subject = subject;
    this.#quota = quota;
  }

  /** Runs the checks that a table has under any of the keys. */
  runOnAll(table: Map<string, Planned[]>, keys: readonly string[]): void {
    for (const check of new Set(keys.flatMap((key) => table.get(key) ?? [])))
      this.run(check, this.#instancesOf(check.class));
  }

  #instancesOf(iri: string): readonly Instance[] {
    return cached(this.#byClass, iri, () => this.#subject.instances.filter(({ layout }) => layout.classes.has(iri)));
  }

  /** `stray` is the unknown member that the candidates have, for a check that names such ones. */
  run(check: Planned, candidates: readonly Instance[], stray?: string): void {
    const when = (check.when ??= judgeOf(check.stated.when));
    const then = (check.then ??= judgeOf(check.stated.then));
    const subject = this.#subject;
    const failing = candidates.filter(
      (instance) =>
        instance.layout.classes.has(check.class) && when(instance, subject) && then(instance, subject) === false,
    );
    if (failing.length > 0) this.#report(check.stated, failing, stray);
  }

  #report(check: Check, failing: Instance[], stray: string | undefined): void {
    const { layouts, spelling, thing } = this.#subject;
    const { member = stray ?? "", vocabulary, rule } = check;
    const broken = failing.filter(
      (instance) => !instance.isOpaque(member) && !followsFormer(layouts, spelling, instance, vocabulary),
    );
    if (broken.length === 0) return;
    const more = check.once || stray !== undefined ? sameFor(broken.length - 1) : "";
    const severity = severityFor(spelling, vocabulary, check.severity);
    for (const instance of more ? broken.slice(0, 1) : broken) {
      if (!this.#quota.admits(severity, rule)) return;
      const fault = explain(check, member, instance, thing);
      fault.message += more;
      fault.severity = severity;
      this.faults.push(fault);
    }
  }
}

function explain(
  { message, description, rule, severity, strayNames }: Check,
  member: string,
  instance: Instance,
  thing: Thing,
): Fault {
  const written = instance.written(member);
  const fill = (_: string, name: string): string =>
    name === "name"
      ? quote(member)
      : quote(
          (name === "value" ? (written ?? valueOrDefault(instance, member)) : thing.formAt(instance)?.target) ?? null,
        );
  return {
    severity,
    rule,
    cause: { code: "broken-condition", members: [member] },
    message: message.replace(/\{(name|value|target)\}/g, fill),
    pointer: written === undefined ? instance.pointer : instance.pointerTo(member),
    onName: strayNames !== undefined,
    hint: description?.replace(/<\/?code>/g, '"'),
  };
}
