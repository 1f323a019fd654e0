/** What the options lack, or ask in vain. */
import type { Fault } from "../../base/findings/finding.js";
import { joinPointer, parsePointer, valueAt } from "../../base/json/pointer.js";
import { didYouMean } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";
import { modelsOf, type ResolvedModel } from "../thing-models/resolve.js";
import { place, type PlacedFault } from "../thing-models/traced.js";
import { visitPlaceholders, type Filler, type Values } from "./placeholders.js";
import type { Draft } from "./work.js";

const MISSING_VALUE = "tm-placeholder-replacement";

/** Not even an unfinished description may lose what a finished one must have. */
export function lostMembers({ td, composed: { mandatory }, omitted }: Draft): Fault[] {
  return omitted.flatMap((pointer): Fault[] => {
    const steps = parsePointer(pointer) ?? [];
    const isLost = valueAt(td, steps) === undefined && valueAt(td, steps.slice(0, -1)) !== undefined;
    if (!mandatory.has(pointer) || !isLost) return [];
    const message = `${quote(pointer)} can't be left out: a Thing Description must have it.`;
    const hint = "Keep it, or supply another with --patch.";
    return [{ severity: "error", rule: "tm-td-generation-inconsistencies", message, pointer: "", hint }];
  });
}

/** A fault for each name, where it is first used. */
export function missingValues(
  model: ResolvedModel,
  names: ReadonlySet<string>,
  severity: Fault["severity"],
): PlacedFault[] {
  const wanted = new Set(names);
  const faults: PlacedFault[] = [];
  for (const { root } of wanted.size > 0 ? modelsOf(model) : []) {
    visitPlaceholders(root.json, (name, steps) => {
      if (!wanted.delete(name)) return;
      const message = `The placeholder {{${name}}} has no value.`;
      const hint =
        severity === "error"
          ? `Give it one with --set ${name}=VALUE or in --values FILE, or ask for an unfinished TD with --partial.`
          : undefined;
      faults.push(place(root, { severity, rule: MISSING_VALUE, message, pointer: joinPointer("", ...steps), hint }));
    });
  }
  return faults;
}

/** A file of values may well serve several models, but a value on the command line was meant for this one. */
export function unusedValues({ used, missing }: Filler, { set = {} }: Values): Fault[] {
  return Object.keys(set)
    .filter((name) => !used.has(name))
    .map((name) => {
      const message = `The value for ${quote(name)} is not used: no placeholder takes it.${didYouMean(name, missing)}`;
      return { severity: "warning", rule: MISSING_VALUE, message, pointer: "" };
    });
}
