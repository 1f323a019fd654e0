import { groupBy, unique } from "../../../base/collections.js";
import { countOf } from "../../../base/text/wording.js";
import { prefixOf } from "../../structure/spelling.js";
import { withContext, withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { isOnName, pointerOf, type NameUse } from "./uses.js";

const LISTED = 8;

export const termDraft: Rule = {
  id: "term-draft",
  severity: "info",
  summary: "Terms from a vocabulary's draft, such as version 1.1 of the OPC UA binding, get one notice per document.",
  failing: {
    ...withContext({ uav: "http://opcfoundation.org/UA/WoT-Binding/" }),
    ...withProperty({ "uav:scaleFactor": 10 }),
  },
  passing: withProperty({}),
  hint: "Consumers that follow the released version ignore them.",
  check({ names, spelling, index }, report) {
    const drafted: { use: NameUse; prefix: string; name: string }[] = [];
    for (const use of names) {
      if (use.prefix === undefined || use.role === "member") continue;
      const name = spelling.canonical(use.name);
      const prefix = prefixOf(name);
      if (prefix !== undefined && index.vocabulary(prefix)?.draftTerms.includes(name.slice(prefix.length + 1)))
        drafted.push({ use, prefix, name });
    }
    if (drafted.length === 0) return;
    for (const [prefix, uses] of groupBy(drafted, (each) => each.prefix)) {
      const terms = unique(uses.map(({ name }) => name));
      const shown =
        terms.slice(0, LISTED).join(", ") + (terms.length > LISTED ? ` and ${terms.length - LISTED} more` : "");
      const message = `The document uses ${countOf(terms.length, "term")} from a draft of the ${prefix} vocabulary, which can't be checked: ${shown}.`;
      if (uses[0]) report(pointerOf(uses[0].use), message, { onName: isOnName(uses[0].use) });
    }
  },
};
