import { quote } from "../../../../base/text/wording.js";
import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { variablesOf } from "../variables.js";

export const uaAccess: Rule = {
  id: "uav-access",
  severity: "error",
  summary: "A readable variable's OPC UA forms offer both `readproperty` and `observeproperty`.",
  note: "The binding does not say what holds for a form without `op`, so that only warns.",
  failing: withVariable({ observable: false }, { op: "readproperty" }),
  passing: withVariable(),
  check(subject, report) {
    for (const { forms, operations } of variablesOf(subject)) {
      if (operations.has("readproperty") === operations.has("observeproperty")) continue;
      const [has, lacks] = operations.has("readproperty")
        ? ["readproperty", "observeproperty"]
        : ["observeproperty", "readproperty"];
      const { instance } = forms.find((form) => form.operations.includes(has)) ?? {};
      if (!instance) continue;
      const isStated = instance.data.op !== undefined;
      const message = `A readable OPC UA variable offers ${quote(lacks)} as well as ${quote(has)}${isStated ? "" : ', and the default "op" does not'}.`;
      report(isStated ? instance.pointerTo("op") : instance.pointer, message, {
        severity: isStated ? "error" : "warning",
        hint: 'List both in "op".',
      });
    }
  },
};
