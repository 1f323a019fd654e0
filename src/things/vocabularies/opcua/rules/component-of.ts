import type { JsonObject } from "../../../../base/json/json.js";
import { withVariable } from "../../../rules/examples.js";
import type { Rule } from "../../../rules/rule.js";

const action = (members: JsonObject): JsonObject => ({
  ...withVariable(),
  actions: {
    start: {
      ...members,
      forms: [{ href: "opc.tcp://plc.example:4840/?id=ns=2;i=9", contentType: "application/octet-stream" }],
    },
  },
});

export const uaComponentOf: Rule = {
  id: "uav-action-component-of",
  severity: "warning",
  summary: "An action with an OPC UA form names, in `uav:componentOf`, the Object that owns the Method.",
  note: "One section of the binding demands it, and another calls it optional.",
  failing: action({}),
  passing: action({ "uav:componentOf": ["ns=2;i=1"] }),
  hint: 'Add "uav:componentOf" to the action, as an array with that Object\'s NodeId.',
  inModels: "skipped",
  check({ thing }, report) {
    for (const affordance of new Set(thing.uaForms.map((form) => form.affordance))) {
      if (affordance?.member !== "actions" || affordance.written("uav:componentOf") !== undefined) continue;
      report(
        affordance.pointer,
        'An OPC UA Method is called on an Object, and this action has no "uav:componentOf" to name it.',
      );
    }
  },
};
