import { quote } from "../../../base/text/wording.js";
import { withContext, withScheme } from "../examples.js";
import { pointerOf } from "../names/uses.js";
import type { Rule } from "../rule.js";

export const schemeName: Rule<string> = {
  id: "td-security-scheme-name",
  severity: "error",
  summary: "`scheme` is one of the standard's, or has a prefix that `@context` declares.",
  failing: withScheme({ scheme: "ace:ACESecurityScheme" }),
  passing: { ...withContext({ ace: "https://example.org/ace#" }), ...withScheme({ scheme: "ace:ACESecurityScheme" }) },
  pick: ({ role, prefix, name }, { spelling }) =>
    role === "variant" &&
    prefix !== undefined &&
    !(spelling.incomplete || spelling.isDeclared(prefix) || spelling.declared.has(name)) &&
    prefix,
  check({ index, root }, report, picked) {
    if (root.written("@context") === undefined) return;
    for (const { use, fact: prefix } of picked) {
      const hint = `Add {${quote(prefix)}: "${index.vocabulary(prefix)?.namespace ?? "…"}"} to "@context".`;
      report(
        pointerOf(use),
        `The scheme ${quote(use.name)} is not defined: its prefix ${quote(prefix)} is not declared in "@context".`,
        { hint },
      );
    }
  },
};
