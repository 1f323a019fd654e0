import { quote } from "../../../../base/text/wording.js";
import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { identifiersOf } from "../identifiers.js";
import { qualifiedNameProblem } from "../node-id.js";
import { QUALIFIED_NAME } from "../terms.js";

export const uaQualifiedName: Rule = {
  id: "uav-qualified-name",
  severity: "warning",
  summary: "`uav:browseName` is a QualifiedName.",
  note: "The binding cites no grammar for it. This one fits its examples.",
  failing: withVariable({ "uav:browseName": "nsu=http://opcfoundation.org/UA/;EURange" }),
  passing: withVariable({ "uav:browseName": "EURange" }),
  check(subject, report) {
    for (const { text, grammar, wellFormed, pointer } of identifiersOf(subject)) {
      const problem = grammar === QUALIFIED_NAME && wellFormed && qualifiedNameProblem(text);
      if (problem) report(pointer, `${quote(text)} is not a valid QualifiedName. ${problem}`);
    }
  },
};
