import { asArray } from "../../../base/json/json.js";
import { quote, sameFor } from "../../../base/text/wording.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { misfit } from "../../schemas/misfit.js";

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

export const enumFits: Rule = {
  id: "td-vocab-enum--DataSchema",
  severity: "warning",
  summary: "Each value of a schema's `enum` fits the rest of that schema.",
  note: "One warning per schema.",
  failing: withProperty({ type: "integer", maximum: 3, enum: [1, 9] }),
  passing: withProperty({ type: "integer", maximum: 3, enum: [1, 2] }),
  needs: ["enum"],
  check({ having, index }, report) {
    const budget = { steps: STEPS };
    for (const schema of having("enum")) {
      // A `const` that is not on the list has its own finding.
      const rest = { ...schema.data };
      delete rest.enum;
      delete rest.const;
      const misfits = asArray(schema.data.enum).flatMap((value, position) => {
        const isOpen = index.model.kind === "tm" && JSON.stringify(value).includes("{{");
        const reason = isOpen ? undefined : misfit(value, rest, budget);
        return reason ? [{ position, reason }] : [];
      });
      const [first] = misfits;
      if (!first) continue;
      const message = `This value of "enum" can never be used: ${first.reason}.${sameFor(misfits.length - 1)}`;
      const hint =
        rest.type === "array"
          ? 'The list for the items of an array goes in "items".'
          : "Change the value, or the schema.";
      report(schema.pointerTo("enum", first.position), message, { hint });
    }
  },
};
