import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { nodeIdIn, uaForms } from "../terms.js";

const NODE_WOT_TERM = "opcua:nodeId";

export const uaHref: Rule = {
  id: "uav-href",
  severity: "error",
  summary:
    "An OPC UA form's target ends in `?id=` and a NodeId, in which `#` and `&` are escaped. Spaces and CJK are legal.",
  note: "The binding maps neither events nor operations of the whole Thing, so there a missing `?id=` only warns. So it does beside `opcua:nodeId`, which works in node-wot.",
  failing: withVariable({}, { href: "opc.tcp://plc.example:4840/?id=ns=2;s=R&D" }),
  passing: withVariable({}, { href: "opc.tcp://plc.example:4840/?id=ns=2;s=R%26D" }),
  check(subject, report) {
    for (const { target = "", instance, affordance } of uaForms(subject)) {
      const id = nodeIdIn(target);
      const raw = id && /[#&]/.exec(id.raw.replace(/\{[^{}]*\}/g, ""))?.[0];
      if (raw)
        report(instance.pointerTo("href"), `The NodeId in "href" has a raw "${raw}".`, {
          hint: `Write it as ${encodeURIComponent(raw)}.`,
        });
      if (id || target.includes("{?id")) continue;
      if (instance.source[NODE_WOT_TERM] !== undefined) {
        report(instance.pointerTo("href"), `"${NODE_WOT_TERM}" works in node-wot, and other clients look for "?id=".`, {
          severity: "warning",
          hint: 'Give the node in "href" as well, like "/?id=ns=2;i=7", which node-wot takes too.',
        });
        continue;
      }
      const severity = affordance && affordance.member !== "events" ? "error" : "warning";
      report(instance.pointerTo("href"), 'An OPC UA form must give its node as "?id=" and a NodeId.', {
        severity,
        hint: 'With the server in "base", write it like "/?id=ns=2;i=7".',
      });
    }
  },
};
