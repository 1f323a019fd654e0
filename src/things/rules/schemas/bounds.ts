import { quote } from "../../../base/text/wording.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

const PAIRS = [
  ["minimum", "maximum"],
  ["minimum", "exclusiveMaximum"],
  ["exclusiveMinimum", "maximum"],
  ["exclusiveMinimum", "exclusiveMaximum"],
  ["minItems", "maxItems"],
  ["minLength", "maxLength"],
] as const;

export const boundsEmpty: Rule = {
  id: "schema-bounds-empty",
  severity: "warning",
  summary: "A schema's lower bound does not lie above its upper bound.",
  failing: withProperty({ type: "number", minimum: 10, maximum: 1 }),
  passing: withProperty({ type: "number", minimum: 1, maximum: 10 }),
  hint: "Are they swapped?",
  needs: PAIRS.map(([, upper]) => upper),
  check({ having }, report) {
    for (const [lower, upper] of PAIRS) {
      for (const schema of having(upper)) {
        const low = schema.data[lower];
        const high = schema.data[upper];
        if (
          typeof low !== "number" ||
          typeof high !== "number" ||
          low < high ||
          (low === high && !`${lower}${upper}`.includes("exclusive"))
        )
          continue;
        report(schema.pointerTo(lower), `No value fits: ${quote(lower)} is ${low} and ${quote(upper)} is ${high}.`);
      }
    }
  },
};
