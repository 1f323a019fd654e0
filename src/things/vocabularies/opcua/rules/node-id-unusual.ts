import { quote } from "../../../../base/text/wording.js";
import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { identifiersOf } from "../identifiers.js";
import { parseNodeId } from "../node-id.js";
import { NODE_ID } from "../terms.js";

export const uaNodeIdUnusual: Rule = {
  id: "uav-node-id-unusual",
  severity: "warning",
  summary: "A NodeId has no server prefix, and digits after `i=`.",
  note: "Both follow from the specification without being stated in it.",
  failing: withVariable({ "uav:mapToNodeId": "svr=1;ns=2;i=7" }),
  passing: withVariable({ "uav:mapToNodeId": "ns=2;i=7" }),
  check(subject, report) {
    for (const { text, grammar, wellFormed, pointer } of identifiersOf(subject)) {
      const parsed = grammar === NODE_ID && wellFormed ? parseNodeId(text) : undefined;
      if (parsed?.hasServer)
        report(pointer, `${quote(text)} is an ExpandedNodeId, and the binding asks for a NodeId.`, {
          hint: "Remove the server prefix.",
        });
      else if (parsed?.kind === "i" && parsed.identifier === "")
        report(pointer, `${quote(text)} has no number after "i=".`);
    }
  },
};
