import type { Remedy } from "../../../base/findings/finding.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { prefixOf, STAND_IN } from "../../structure/spelling.js";
import { withProperty } from "../examples.js";
import type { Rule, RuleScope } from "../rule.js";
import { formerUse } from "./former-spelling.js";
import { knownNames } from "./known.js";
import { remedyOf, renaming } from "./renaming.js";
import { isOnName, pointerOf, type ExtensionName, type NameUse } from "./uses.js";

interface Unknown {
  name: ExtensionName;
  prefix: string;
  /** The names that the vocabulary has. */
  defined: Set<string>;
  /** Worked out when it is first shown, since a suggestion takes a search. */
  message?: string;
}

export const termUnknown: Rule<Unknown> = {
  id: "term-unknown",
  severity: "warning",
  summary: "A name under the prefix of a known vocabulary is one that the vocabulary defines.",
  failing: withProperty({}, { "htv:methodname": "GET" }),
  passing: withProperty({}, { "htv:methodName": "GET" }),
  hint: "Check it against the vocabulary's page.",
  pick(name, scope) {
    const { canonical, role } = name;
    const prefix = role !== "member" && name.name.includes(":") ? prefixOf(canonical) : undefined;
    const defined = knownNames(scope.index).prefixed.get(prefix ?? "");
    if (prefix === undefined || !defined || defined.has(canonical)) return undefined;
    if (scope.spelling.isRebound(prefix) || formerUse(scope, name)) return undefined;
    if (scope.index.vocabulary(prefix)?.draftTerms.includes(canonical.slice(prefix.length + 1))) return undefined;
    return { name, prefix, defined };
  },
  check(subject, report, picked) {
    for (const { use, fact } of picked) {
      const message = (fact.message ??= messageOn(fact, subject));
      if (message === "") continue;
      report(pointerOf(use), message, {
        onName: isOnName(use),
        remedy: use.role === "unknown" ? caseRemedy(subject, use, fact.name.canonical) : undefined,
      });
    }
  },
};

/** Empty for a name that is let pass. */
function messageOn({ name, prefix, defined }: Unknown, { spelling, index }: RuleScope): string {
  const { canonical, role, layout } = name;
  // What may stand right there comes first. A member is never meant to be a class.
  const beside = role === "unknown" ? layout.names.filter((each) => prefixOf(each) === prefix) : [];
  const suggestion =
    suggest(canonical, beside) ||
    suggest(
      canonical,
      [...defined].filter((candidate) => !isOnName(name) || !/:[A-Z]/.test(candidate)),
    );
  // Documents that declare a stand-in namespace make up terms of their own in it.
  const isMadeUp =
    STAND_IN.test(spelling.declared.get(name.prefix ?? "") ?? "") &&
    !STAND_IN.test(index.vocabulary(prefix)?.namespace ?? "");
  if (isMadeUp && !suggestion) return "";
  return `The ${prefix} vocabulary has no term ${quote(canonical.slice(prefix.length + 1))}.${suggestion}`;
}

/** A near miss, or else the one candidate that the name is the start of. */
function suggest(name: string, candidates: readonly string[]): string {
  const longer = candidates.filter((candidate) => candidate.startsWith(name));
  return didYouMean(name, candidates) || (longer.length === 1 ? ` Did you mean ${quote(longer.join(""))}?` : "");
}

function caseRemedy(scope: RuleScope, { instance, name: written }: NameUse, name: string): Remedy | undefined {
  const meant = instance.layout.names.find((each) => each.toLowerCase() === name.toLowerCase());
  if (meant === undefined) return undefined;
  const spelt = written.slice(0, -localName(name).length) + localName(meant);
  return remedyOf(`Rename to ${quote(spelt)}`, [
    renaming(scope, { instance, written, name: meant, spelt, isCertain: true }),
  ]);
}
