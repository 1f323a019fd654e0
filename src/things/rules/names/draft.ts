import { groupBy, unique } from "../../../base/collections.js";
import { countOf } from "../../../base/text/wording.js";
import { prefixOf } from "../../structure/spelling.js";
import { withContext, withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { isOnName, pointerOf } from "./uses.js";

const LISTED = 8;

export const termDraft: Rule<{ prefix: string; name: string }> = {
  id: "term-draft",
  severity: "info",
  summary: "Terms from a vocabulary's draft, such as version 1.1 of the OPC UA binding, get one notice per document.",
  failing: {
    ...withContext({ uav: "http://opcfoundation.org/UA/WoT-Binding/" }),
    ...withProperty({ "uav:scaleFactor": 10 }),
  },
  passing: withProperty({}),
  hint: "Consumers that follow the released version ignore them.",
  pick({ prefix: written, role, canonical: name }, { index }) {
    const prefix = written === undefined || role === "member" ? undefined : prefixOf(name);
    if (prefix === undefined) return undefined;
    return index.vocabulary(prefix)?.draftTerms.includes(name.slice(prefix.length + 1)) && { prefix, name };
  },
  check(_, report, picked) {
    for (const [prefix, uses] of groupBy(picked, ({ fact }) => fact.prefix)) {
      const terms = unique(uses.map(({ fact }) => fact.name));
      const shown =
        terms.slice(0, LISTED).join(", ") + (terms.length > LISTED ? ` and ${terms.length - LISTED} more` : "");
      const message = `The document uses ${countOf(terms.length, "term")} from a draft of the ${prefix} vocabulary, which can't be checked: ${shown}.`;
      if (uses[0]) report(pointerOf(uses[0].use), message, { onName: isOnName(uses[0].use) });
    }
  },
};
