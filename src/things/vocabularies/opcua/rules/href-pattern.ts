import { schemeOf, splitUri } from "../../../../base/uri/uri.js";
import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { nodeIdIn, uaForms } from "../terms.js";

export const uaHrefPattern: Rule = {
  id: "uav-href-pattern",
  severity: "warning",
  summary: "An OPC UA target has a port and a `/` before the `?`, and resolving it does not lose the path of `base`.",
  note: "Such URLs are off the binding's pattern, and still usable.",
  failing: withVariable({}, { href: "opc.tcp://plc.example?id=i=2258" }),
  passing: withVariable({}, { href: "opc.tcp://plc.example:4840/?id=i=2258" }),
  hint: "The pattern is opc.tcp://HOST:PORT/?id=NODEID, with any resource path before the last slash.",
  check(subject, report) {
    const ofBase = new Set<string>();
    for (const { target = "", href = "", instance } of uaForms(subject)) {
      if (!nodeIdIn(target)) continue;
      const { authority = "", path } = splitUri(target);
      const isRelative = schemeOf(href) === undefined;
      const complain = (message: string, isBases: boolean, hint?: string): void => {
        if (!isBases || ofBase.size < ofBase.add(message).size)
          report(isBases ? "/base" : instance.pointerTo("href"), message, { hint });
      };
      if (!/:(\d+|\{[^{}]*\})$/.test(authority))
        complain("The OPC UA server's address should have a port.", isRelative);
      if (!path.endsWith("/"))
        complain('An OPC UA target should have a "/" before "?id=".', isRelative && href.startsWith("?"));
      if (href.startsWith("/?") && splitUri(subject.thing.base ?? "").path.length > 1) {
        complain(
          'An "href" that starts with "/" drops the path of "base".',
          true,
          'End "base" with "/", and write "?id=…" without the slash.',
        );
      }
    }
  },
};
