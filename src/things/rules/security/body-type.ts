import { withProperty, withScheme } from "../examples.js";
import type { Rule } from "../rule.js";
import { bodyProblems } from "./body-target.js";

const scheme = withScheme({ scheme: "apikey", in: "body", name: "/key" });

export const bodyType: Rule = {
  id: "sec-body-name-json-pointer-type",
  severity: "error",
  summary: "Where a body scheme's pointer leads to a member of a payload's schema, that is a required string.",
  failing: { ...scheme, ...withProperty({ type: "object", properties: { key: { type: "string" } } }) },
  passing: {
    ...scheme,
    ...withProperty({ type: "object", properties: { key: { type: "string" } }, required: ["key"] }),
  },
  hint: "Make it a required string, or leave it out of the schema: it is then inserted.",
  needs: ["in"],
  check({ thing }, report) {
    for (const { kind, pointer, message } of bodyProblems(thing)) if (kind === "wrong-type") report(pointer, message);
  },
};
