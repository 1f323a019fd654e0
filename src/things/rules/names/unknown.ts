import type { Remedy } from "../../../base/findings/finding.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { remedyOf, renaming } from "../../structure/remedies.js";
import { prefixOf } from "../../structure/spelling.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { formerUse } from "./former-spelling.js";
import { knownNames } from "./known.js";
import { isOnName, pointerOf, type NameUse } from "./uses.js";

const STAND_IN = /^https?:\/\/(www\.)?example\.(org|com)\//;

export const termUnknown: Rule<string> = {
  id: "term-unknown",
  severity: "warning",
  summary: "A name under the prefix of a known vocabulary is one that the vocabulary defines.",
  failing: withProperty({}, { "htv:methodname": "GET" }),
  passing: withProperty({}, { "htv:methodName": "GET" }),
  hint: "Check it against the vocabulary's page.",
  pick(use, scope) {
    const { spelling, index } = scope;
    const { canonical: name, layout } = use;
    if (use.role === "member" || !use.name.includes(":")) return undefined;
    const prefix = prefixOf(name) ?? "";
    const defined = knownNames(index).prefixed.get(prefix);
    if (!defined || defined.has(name) || spelling.isRebound(prefix) || formerUse(scope, use)) return undefined;
    const local = name.slice(prefix.length + 1);
    if (index.vocabulary(prefix)?.draftTerms.includes(local)) return undefined;
    // What may stand right there comes first. A member is never meant to be a class.
    const beside = use.role === "unknown" ? layout.names.filter((each) => prefixOf(each) === prefix) : [];
    const suggestion =
      suggest(name, beside) ||
      suggest(
        name,
        [...defined].filter((candidate) => !isOnName(use) || !/:[A-Z]/.test(candidate)),
      );
    // Documents that declare a stand-in namespace make up terms of their own in it.
    if (
      !suggestion &&
      STAND_IN.test(spelling.declared.get(use.prefix ?? "") ?? "") &&
      !STAND_IN.test(index.vocabulary(prefix)?.namespace ?? "")
    )
      return undefined;
    return `The ${prefix} vocabulary has no term ${quote(local)}.${suggestion}`;
  },
  check({ spelling }, report, picked) {
    for (const { use, fact: message } of picked) {
      report(pointerOf(use), message, {
        onName: isOnName(use),
        remedy: use.role === "unknown" ? caseRemedy(use, spelling.canonical(use.name)) : undefined,
      });
    }
  },
};

/** A near miss, or else the one candidate that the name is the start of. */
function suggest(name: string, candidates: readonly string[]): string {
  const longer = candidates.filter((candidate) => candidate.startsWith(name));
  return didYouMean(name, candidates) || (longer.length === 1 ? ` Did you mean ${quote(longer.join(""))}?` : "");
}

function caseRemedy({ instance, name: written }: NameUse, name: string): Remedy | undefined {
  const meant = instance.layout.names.find((each) => each.toLowerCase() === name.toLowerCase());
  if (meant === undefined) return undefined;
  const spelt = written.slice(0, -localName(name).length) + localName(meant);
  return remedyOf(`Rename to ${quote(spelt)}`, [renaming(instance, written, meant, true, spelt)]);
}
