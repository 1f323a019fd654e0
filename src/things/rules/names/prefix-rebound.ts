import { quote } from "../../../base/text/wording.js";
import { withContext } from "../examples.js";
import type { Rule } from "../rule.js";
import { declarationOf } from "./declaration.js";
import { knownNames } from "./known.js";

export const prefixRebound: Rule<string> = {
  id: "prefix-rebound",
  severity: "warning",
  summary: "The usual prefix of a known vocabulary, if it is used, is bound to that vocabulary's namespace.",
  note: "The terms under it are checked all the same, but formally they are another vocabulary's, so their faults are warnings.",
  failing: { ...withContext({ uav: "http://opcfoundation.org/UA/" }), "@type": "uav:object" },
  passing: { ...withContext({ uav: "http://opcfoundation.org/UA/WoT-Binding/" }), "@type": "uav:object" },
  pick({ name, prefix }, { spelling, index }) {
    if (prefix === undefined || !spelling.isRebound(prefix)) return undefined;
    const { prefixOnly, ownContext } = index.vocabulary(prefix) ?? {};
    // Nobody has reserved these prefixes, so another vocabulary may have one by right.
    return (!(prefixOnly ?? ownContext) || knownNames(index).members.has(name)) && prefix;
  },
  check({ spelling, index, root }, report, picked) {
    for (const prefix of new Set(picked.map(({ fact }) => fact))) {
      const namespace = index.vocabulary(prefix)?.namespace;
      const message = `The prefix ${quote(prefix)} is bound to ${quote(spelling.declared.get(prefix) ?? "")}, so in RDF its terms are not those of ${namespace}.`;
      report(declarationOf(root, prefix), message, {
        hint: `Bind it to "${namespace}", or use another prefix for the other vocabulary.`,
      });
    }
  },
};
