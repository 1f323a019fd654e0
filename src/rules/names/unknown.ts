import { didYouMean } from "../../base/suggest.js";
import { quote } from "../../base/wording.js";
import { prefixOf } from "../../structure/spelling.js";
import { withProperty } from "../examples.js";
import { knownNames } from "./known.js";
import { isOnName, pointerOf } from "./uses.js";
import type { Rule } from "../rule.js";

export const termUnknown: Rule = {
  id: "term-unknown",
  severity: "warning",
  summary: "A name under the prefix of a known vocabulary is one that the vocabulary defines.",
  failing: withProperty({}, { "htv:methodname": "GET" }),
  passing: withProperty({}, { "htv:methodName": "GET" }),
  hint: "Check it against the vocabulary's page.",
  check({ names, spelling, index }, report) {
    for (const use of names) {
      if (use.role === "member" || (use.prefix === undefined && !use.name.includes(":"))) continue;
      const name = spelling.canonical(use.name);
      const prefix = prefixOf(name) ?? "";
      const defined = knownNames(index).prefixed.get(prefix);
      if (!defined || defined.has(name) || spelling.isRebound(prefix)) continue;
      const local = name.slice(prefix.length + 1);
      if (index.vocabulary(prefix)?.draftTerms.includes(local)) continue;
      // A member is never meant to be a class.
      const candidates = [...defined].filter((candidate) => !isOnName(use) || !/:[A-Z]/.test(candidate));
      const longer = candidates.filter((candidate) => candidate.startsWith(name));
      const suggestion =
        didYouMean(name, candidates) || (longer.length === 1 ? ` Did you mean ${quote(longer.join(""))}?` : "");
      report(pointerOf(use), `The ${prefix} vocabulary has no term ${quote(local)}.${suggestion}`, {
        onName: isOnName(use),
      });
    }
  },
};
