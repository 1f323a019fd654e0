import { quote } from "../../../../base/text/wording.js";
import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { identifiersOf } from "../identifiers.js";
import { namesNamespaceZero, nodeIdProblem, parseNodeId } from "../node-id.js";
import { NODE_ID } from "../terms.js";

export const uaNodeId: Rule = {
  id: "uav-node-id",
  severity: "error",
  summary: "A NodeId is well formed and within OPC UA's limits.",
  note: "One that names namespace 0, or is percent-encoded as a whole, is off the specification and works, so that only warns.",
  failing: withVariable({}, { href: "opc.tcp://plc.example:4840/?id=ns=70000;i=85" }),
  passing: withVariable({}, { href: "opc.tcp://plc.example:4840/?id=i=85" }),
  check(subject, report) {
    for (const { text, grammar, wellFormed, inHref, isEncoded, pointer } of identifiersOf(subject)) {
      if (grammar !== NODE_ID) continue;
      const parsed = wellFormed ? parseNodeId(text) : undefined;
      const problem = parsed && nodeIdProblem(parsed);
      const severity = !inHref && subject.spelling.isRebound("uav") ? "warning" : "error";
      if (problem) report(pointer, `${quote(text)} is not a valid NodeId. ${problem}`, { severity });
      else if (parsed && namesNamespaceZero(parsed))
        report(pointer, `${quote(text)} names namespace 0, which a NodeId leaves out.`, {
          severity: "warning",
          hint: `Write ${quote(`${parsed.kind}=${parsed.identifier}`)}.`,
        });
      else if (parsed && isEncoded)
        report(pointer, `The NodeId ${quote(text)} is percent-encoded as a whole, and not every client decodes it.`, {
          severity: "warning",
          hint: 'Escape only "#" and "&".',
        });
      // For members, the shapes say this.
      if (wellFormed || !inHref) continue;
      const hint = /%3[BD]/i.test(text)
        ? 'Leave ";" and "=" as they are: only "#" and "&" are escaped.'
        : "Write it like ns=2;i=1054 or nsu=urn:plant;s=Tank.";
      report(pointer, `${quote(text)} after "?id=" is not a NodeId.`, { hint });
    }
  },
};
