import { quote } from "../../../base/text/wording.js";
import { sureWidenings } from "../../schemas/payloads.js";
import { describeWidening } from "../../schemas/widening.js";
import type { References } from "../references.js";
import type { Terms } from "../terms.js";
import { partAt, partOf, type Traced } from "../traced.js";

/** Reports, under `rule`, each way in which a definition allows more than the one that it builds on. */
export function checkOverride(
  references: References,
  base: Traced | undefined,
  merged: Traced | undefined,
  rule: string,
): void {
  if (!base || !merged) return;
  const { budget } = references;
  budget.spend(budget.checkSize(base.json) >> 2);
  for (const widening of sureWidenings(base.json, merged.json)) {
    const [{ steps }, reason] = [widening.wide, describeWidening(widening, "wide")];
    const at = partAt(merged, steps) ?? partAt(merged, steps.slice(0, -1)) ?? merged;
    const message = `This allows values that the definition it builds on does not: ${reason}.`;
    references.report(at, { severity: "warning", rule, message, hint: "An override should only narrow." });
  }
}

/** The members beside a `tm:ref` have to be a merge patch, so the translations of a text that they replace stay. */
export function checkTranslations(references: References, terms: Terms, base: Traced | undefined, patch: Traced): void {
  for (const name of terms.outdated(base?.json, patch.json).filter((each) => !partOf(patch, each))) {
    references.report(partOf(patch, name.slice(0, -1)) ?? patch, {
      severity: "warning",
      rule: "tm-translations-stale",
      message: `The imported ${quote(name)} still translate the text that this replaces.`,
      hint: `Translate this one, or add ${quote(name)}: null.`,
    });
  }
}
