import { quote } from "../../../../base/text/wording.js";
import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { uaForms, uaVocabulary } from "../terms.js";

export const uaOperation: Rule = {
  id: "uav-operation",
  severity: "warning",
  summary: "Each operation of an OPC UA form maps to a UA service.",
  note: "The binding maps four, mentions another in passing, and forbids none. `unobserveproperty` passes beside `observeproperty`, which it undoes.",
  failing: {
    ...withVariable(),
    events: {
      alarm: { forms: [{ href: "opc.tcp://plc.example:4840/?id=i=2253", contentType: "application/octet-stream" }] },
    },
  },
  passing: withVariable(),
  check(subject, report) {
    const mapped = uaVocabulary(subject.index)?.services.map(({ operation }) => operation);
    for (const { operations, instance } of mapped ? uaForms(subject) : []) {
      const isFine = (operation: string): boolean =>
        mapped?.includes(operation) || (operation === "unobserveproperty" && operations.includes("observeproperty"));
      const allowed = instance.layout.members.get("op")?.names;
      const unmapped = operations.filter((operation) => !isFine(operation) && allowed?.has(operation));
      if (unmapped.length === 0) continue;
      const pointer =
        instance.data.op === undefined
          ? instance.pointer
          : instance.pointerToValue("op", operations.indexOf(unmapped[0] ?? ""));
      report(pointer, `The OPC UA binding maps no service to ${unmapped.map(quote).join(" or ")}.`, {
        hint: `It maps ${mapped?.join(", ")}.`,
      });
    }
  },
};
