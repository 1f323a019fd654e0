import { didYouMean } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { withContext } from "../examples.js";
import type { Rule } from "../rule.js";
import { formerUse } from "./former-spelling.js";
import { isOnName, pointerOf } from "./uses.js";

export const prefixUndeclared: Rule = {
  id: "prefix-undeclared",
  severity: "warning",
  summary: "The prefix of a member or an `@type` is declared in `@context`.",
  note: "Reported once per prefix. A known vocabulary's terms are checked all the same. While a remote context is missing, only those are reported.",
  failing: { "saref:hasModel": "L1" },
  passing: { ...withContext({ saref: "https://saref.etsi.org/core/" }), "saref:hasModel": "L1" },
  check(subject, report) {
    const { names, spelling, index } = subject;
    // The rule for scheme names speaks of those prefixes already.
    const seen = new Set(
      spelling.incomplete ? [] : names.filter(({ role }) => role === "variant").map(({ prefix }) => prefix),
    );
    for (const use of names) {
      const { prefix } = use;
      if (prefix === undefined || seen.has(prefix) || spelling.isDeclared(prefix) || spelling.declared.has(use.name))
        continue;
      if (formerUse(subject, use)) continue;
      seen.add(prefix);
      const namespace = index.vocabulary(prefix)?.namespace;
      if (spelling.incomplete && !namespace) continue;
      const unless = spelling.incomplete ? ", unless the missing context does that" : "";
      const message = `The prefix ${quote(prefix)} is not declared in "@context"${unless}.${didYouMean(prefix, spelling.declared.keys())}`;
      report(pointerOf(use), message, {
        onName: isOnName(use),
        hint: `Add {${quote(prefix)}: "${namespace ?? "…"}"} to "@context".`,
      });
    }
  },
};
