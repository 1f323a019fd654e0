import { withProperty, withScheme } from "../examples.js";
import type { Rule } from "../rule.js";
import { bodyProblems } from "./body-target.js";

const scheme = withScheme({ scheme: "apikey", in: "body", name: "/key" });

export const bodyCreatable: Rule = {
  id: "sec-body-name-json-pointer-creatable",
  severity: "error",
  summary: "Where a body scheme's pointer leads to nothing in a payload's schema, a value can be inserted there.",
  note: "Only operations that send a payload are checked.",
  failing: { ...scheme, ...withProperty({ type: "number" }) },
  passing: { ...scheme, ...withProperty({ type: "object" }) },
  hint: "Make the payload an object, or send the key in a header.",
  needs: ["in"],
  check({ thing }, report) {
    for (const { kind, pointer, message } of bodyProblems(thing))
      if (kind === "not-creatable") report(pointer, message);
  },
};
