import { quote } from "../../../base/text/wording.js";
import { MINIMAL_TD, withProperty } from "../examples.js";
import { membersWhere, takes } from "../members-where.js";
import type { Rule } from "../rule.js";

const text = JSON.stringify({ ...MINIMAL_TD, ...withProperty({ type: "array", maxItems: 3 }) });

export const integerSpelling: Rule = {
  id: "td-integer-type",
  severity: "warning",
  summary: "A value that must be an integer is written without a fraction or an exponent.",
  note: "The Recommendation says MUST, but `3.0` and `3` are one value once parsed. A verdict must not depend on whether a document comes as text.",
  failing: text.replace(":3", ":3.0"),
  passing: text,
  check(subject, report) {
    const { document } = subject;
    if (!document?.hasWholeFloats) return;
    eachInteger(subject, (instance, { member: { name } }) => {
      const [value, pointer] = [instance.data[name], instance.pointerTo(name)];
      if (typeof value !== "number" || Math.abs(value) >= 1e21 || !/[.eE]/.test(document.numberAt(pointer) ?? ""))
        return;
      report(pointer, `${quote(name)} is an integer, and is written with a fraction or an exponent.`, {
        hint: `Write ${value}.`,
      });
    });
  },
};

const eachInteger = membersWhere(takes(({ json }) => json === "integer"));
