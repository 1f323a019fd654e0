import type { Fault } from "../base/finding.js";
import { Quota } from "../base/quota.js";
import type { JsonDocument } from "../document/document.js";
import type { Setup } from "../prepare/setup.js";
import type { Structure } from "../structure/walk.js";
import { Thing } from "../thing/thing.js";
import { collectNames } from "./names/uses.js";
import type { Reporter, Rule, Subject } from "./rule.js";
import { RULES } from "./rules.js";

const ALL = Object.values(RULES).flat();
const WITHOUT_OPC_UA = ALL.filter((rule) => !RULES["OPC UA"]?.includes(rule));

/** Stops a rule that has found more than will be shown. */
const ENOUGH = new Error();

/** Runs rules, by default all, on a document. */
export function runRules(
  { limits, contextUris }: Setup,
  structure: Structure,
  document: JsonDocument | undefined,
  rules?: readonly Rule[],
): Fault[] {
  const { layouts, root, instances, spelling, having } = structure;
  const thing = new Thing(structure, limits);
  const subject: Subject = {
    index: layouts.index,
    root,
    instances,
    having,
    spelling,
    thing,
    names: collectNames(instances),
    contextUris,
    document,
  };
  const faults: Fault[] = [];
  let rule: Rule;
  const quota = new Quota(limits.findings);
  const report: Reporter = (pointer, message, details = {}) => {
    const { severity = rule.severity, hint = rule.hint, onName } = details;
    const isLenient = layouts.isModel && rule.inModels === "warns" && severity === "error";
    const fault = {
      severity: isLenient ? "warning" : severity,
      rule: details.rule ?? rule.id,
      message,
      pointer,
      hint,
      onName,
    } as const;
    if (quota.admits(fault.severity, fault.rule)) faults.push(fault);
    else if (severity === rule.severity) throw ENOUGH;
  };
  // A fifth of the rules is for the few documents that have to do with OPC UA.
  const isUa =
    thing.uaForms.length > 0 ||
    subject.names.some(({ role, name }) => role === "member" && spelling.canonical(name).startsWith("uav:"));
  for (rule of rules ?? (isUa ? ALL : WITHOUT_OPC_UA)) {
    if (layouts.isModel && rule.inModels === "skipped") continue;
    try {
      rule.check(subject, report);
    } catch (error) {
      if (error !== ENOUGH) throw error;
    }
  }
  return faults;
}
