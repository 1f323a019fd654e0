import { quote } from "../../../base/text/wording.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { misfit } from "./misfit.js";

const STEPS = 500_000;

/** The rule that a schema's `default` or `const` fits that schema. */
function fitsOwnSchema(name: "default" | "const"): Rule {
  return {
    id: `td-vocab-${name}--DataSchema`,
    severity: "warning",
    summary: `A schema's \`${name}\` fits that schema.`,
    note: "A `pattern` is tried only if its form bounds the time that it can take.",
    failing: withProperty({ type: "integer", maximum: 100, [name]: 255 }),
    passing: withProperty({ type: "integer", maximum: 100, [name]: 50 }),
    hint: "Change the value, or the schema.",
    needs: [name],
    check({ having, index }, report) {
      const budget = { steps: STEPS };
      for (const schema of having(name)) {
        const value = schema.data[name];
        if (value === undefined || (index.model.kind === "tm" && JSON.stringify(value).includes("{{"))) continue;
        const reason = misfit(value, schema.data, budget);
        if (reason) report(schema.pointerTo(name), `${quote(name)} does not fit its own schema: ${reason}.`);
      }
    },
  };
}

export const defaultFits = fitsOwnSchema("default");
export const constFits = fitsOwnSchema("const");
