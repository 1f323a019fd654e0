import { HERE, type Remedy } from "../../base/findings/finding.js";
import type { Json } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";

/** Writing another value is a guess, however good, and so only ever a suggestion. */
export function suggestValue(value: Json | undefined): Remedy | undefined {
  if (value === undefined) return undefined;
  return { safe: false, description: `Write ${quote(value)}`, changes: [{ replace: HERE, with: value }] };
}
