import { quote } from "../../../../base/text/wording.js";
import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { variablesOf } from "../variables.js";

export const uaAccessFlags: Rule = {
  id: "uav-access-flags",
  severity: "warning",
  summary: "A variable's `observable`, `readOnly` and `writeOnly` say what its OPC UA forms offer.",
  failing: withVariable({ readOnly: false }),
  passing: withVariable(),
  check(subject, report) {
    for (const { property, operations, isMixed } of variablesOf(subject)) {
      const [reads, writes] = [
        operations.has("readproperty") || operations.has("observeproperty"),
        operations.has("writeproperty"),
      ];
      const expect = (flag: string, applies: boolean, reason: string): void => {
        if (!applies || property.data[flag] === true || property.isOpaque(flag)) return;
        const pointer = property.data[flag] === undefined ? property.pointer : property.pointerTo(flag);
        report(pointer, `${quote(flag)} should be true, since the OPC UA variable ${reason}.`, {
          hint: `Set ${quote(flag)} to true, or change "op".`,
        });
      };
      expect("observable", operations.has("observeproperty"), "can be observed");
      expect("readOnly", reads && !writes && !isMixed, 'has no "writeproperty"');
      expect("writeOnly", writes && !reads && !isMixed, 'has no "readproperty"');
    }
  },
};
