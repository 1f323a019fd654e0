import { quote } from "../../base/wording.js";
import { MINIMAL_TD, withProperty } from "../examples.js";
import { membersWhere } from "../members.js";
import type { Rule } from "../rule.js";

const text = JSON.stringify({ ...MINIMAL_TD, ...withProperty({ type: "array", maxItems: 3 }) });

export const integerSpelling: Rule = {
  id: "td-integer-type",
  severity: "warning",
  summary: "A value that must be an integer is written without a fraction or an exponent.",
  note: "The Recommendation says MUST, but `3.0` and `3` are one value once parsed. A verdict must not depend on whether a document comes as text.",
  failing: text.replace(":3", ":3.0"),
  passing: text,
  check({ instances, document }, report) {
    let mayHaveOne: boolean | undefined;
    for (const instance of instances) {
      for (const { member } of withIntegers(instance.layout)) {
        const value = instance.data[member.name];
        if (typeof value !== "number" || !document) continue;
        if (!(mayHaveOne ??= /:\s*-?\d+(\.0+(?!\d)|(\.\d+)?[eE])/.test(document.text))) return;
        const pointer = instance.pointerTo(member.name);
        if (/[.eE]/.test(document.numberAt(pointer) ?? "") && Math.abs(value) < 1e21) {
          report(pointer, `${quote(member.name)} is an integer, and is written with a fraction or an exponent.`, {
            hint: `Write ${value}.`,
          });
        }
      }
    }
  },
};

const withIntegers = membersWhere(({ number }) => number?.json === "integer");
