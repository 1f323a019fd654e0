import type { Fault } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import type { JsonDocument } from "../../base/json/document.js";
import { Thing } from "../interactions/thing.js";
import type { Setup } from "../setup/setup.js";
import type { Structure } from "../structure/walk.js";
import { runChecks } from "./checks/run-checks.js";
import type { RuleIndex } from "./rule-index.js";
import type { Reporter, Rule, Subject } from "./rule.js";

/** Stops a rule that has found more than will be shown. */
const ENOUGH = new Error();

/** A walked document as rules look at it. */
export function subjectOf(
  { limits, contextUris, acceptedContextUris, formerContextUris }: Setup,
  structure: Structure,
  document: JsonDocument | undefined,
): Subject {
  const { layouts, root, instances, spelling, having, holders, present } = structure;
  const thing = new Thing(structure, limits);
  return {
    layouts,
    index: layouts.index,
    root,
    instances,
    having,
    holders,
    present,
    spelling,
    thing,
    contextUris,
    acceptedContextUris,
    formerContextUris,
    document,
  };
}

/** Runs those rules and checks of an index that a document calls for. */
export function runRules(
  setup: Setup,
  structure: Structure,
  document: JsonDocument | undefined,
  ruleIndex: RuleIndex,
): Fault[] {
  const subject = subjectOf(setup, structure, document);
  const { layouts } = structure;
  const faults: Fault[] = [];
  let rule: Rule;
  const quota = new Quota(setup.limits.findings);
  const report: Reporter = (pointer, message, details = {}) => {
    const { severity = rule.severity, hint = rule.hint, onName, remedy, cause } = details;
    const isLenient = layouts.isModel && rule.inModels === "warns" && severity === "error";
    const fault = {
      severity: isLenient ? "warning" : severity,
      rule: details.rule ?? rule.id,
      message,
      pointer,
      hint,
      onName,
      remedy,
      cause,
    } as const;
    if (quota.admits(fault.severity, fault.rule)) faults.push(fault);
    else if (severity === rule.severity) throw ENOUGH;
  };
  const { rules, hasChecks } = ruleIndex;
  const calls = ruleIndex.callsFor(subject);
  for (let position = 0; position < rules.length; position++) {
    const picked = calls[position];
    if (!picked) continue;
    rule = rules[position] as Rule;
    try {
      rule.check(subject, report, picked);
    } catch (error) {
      if (error !== ENOUGH) throw error;
    }
  }
  if (hasChecks) faults.push(...runChecks(subject, quota, calls[rules.length]));
  return faults;
}
