import { reasonOfRefusal } from "../../../base/patterns/xpath.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

export const patternSyntax: Rule = {
  id: "td-vocab-pattern--StringSchema",
  severity: "error",
  summary: "A `pattern` is a regular expression in the dialect of ECMA-262.",
  failing: withProperty({ type: "string", pattern: "[a-z" }),
  passing: withProperty({ type: "string", pattern: "[a-z]" }),
  hint: "Use JavaScript's syntax, without slashes around it.",
  needs: ["pattern"],
  check({ having }, report) {
    for (const schema of having("pattern")) {
      const pattern = schema.string("pattern");
      const problem = pattern !== undefined && problemOf(pattern, "") && problemOf(pattern, "u");
      if (problem) report(schema.pointerTo("pattern"), `"pattern" is not a regular expression: ${problem}.`);
    }
  },
};

/** Only parses the pattern. */
function problemOf(pattern: string, flags: string): string | undefined {
  try {
    new RegExp(pattern, flags);
    return undefined;
  } catch (error) {
    return reasonOfRefusal(error);
  }
}
