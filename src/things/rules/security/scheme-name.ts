import { quote } from "../../../base/text/wording.js";
import { withContext, withScheme } from "../examples.js";
import { pointerOf } from "../names/uses.js";
import type { Rule } from "../rule.js";

export const schemeName: Rule = {
  id: "td-security-scheme-name",
  severity: "error",
  summary: "`scheme` is one of the standard's, or has a prefix that `@context` declares.",
  failing: withScheme({ scheme: "ace:ACESecurityScheme" }),
  passing: { ...withContext({ ace: "https://example.org/ace#" }), ...withScheme({ scheme: "ace:ACESecurityScheme" }) },
  check({ names, spelling, index, root }, report) {
    if (spelling.incomplete || root.written("@context") === undefined) return;
    for (const use of names) {
      const { role, prefix, name } = use;
      if (role !== "variant" || prefix === undefined || spelling.isDeclared(prefix) || spelling.declared.has(name))
        continue;
      const hint = `Add {${quote(prefix)}: "${index.vocabulary(prefix)?.namespace ?? "…"}"} to "@context".`;
      report(
        pointerOf(use),
        `The scheme ${quote(name)} is not defined: its prefix ${quote(prefix)} is not declared in "@context".`,
        { hint },
      );
    }
  },
};
