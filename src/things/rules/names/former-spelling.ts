import { groupBy, unique } from "../../../base/collections.js";
import { asArray } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { listOf, quote } from "../../../base/text/wording.js";
import { formerName, type FormerName } from "../../structure/former-names.js";
import { STAND_IN } from "../../structure/spelling.js";
import { withContext, withProperty } from "../examples.js";
import { membersWhere } from "../members-where.js";
import type { Rule, RuleScope } from "../rule.js";
import { mayBeDefined, remedyOf, renaming, type Renaming } from "./renaming.js";
import { pointerOf, type ExtensionName, type NameUse } from "./uses.js";

const LISTED = 6;

interface Outdated {
  vocabulary: string;
  pointer: string;
  onName: boolean;
  /** What is written, and what it is today. */
  phrase: string;
  mending: Renaming | undefined;
  /** The older prefix, if the document does not declare it. */
  undeclared?: string;
  /** What to do, if that is not to write today's spelling. */
  help?: string;
}

export const formerSpelling: Rule<FormerName> = {
  id: "former-spelling",
  severity: "warning",
  summary: "A binding's terms and values are spelt as they are today.",
  note: "One warning per document and vocabulary. Today's checks are not applied to an object with such a term. If the older prefix is not declared, the warning has the id `prefix-undeclared`.",
  failing: {
    ...withContext({ http: "http://www.w3.org/2011/http#" }),
    ...withProperty({}, { "http:methodName": "GET" }),
  },
  passing: withProperty({}, { "htv:methodName": "GET" }),
  hint: "Clients that follow today's binding ignore the older spelling.",
  needs: (model) => eachRespelt.names(model),
  pick: (name, scope) => formerUse(scope, name),
  check(subject, report, picked) {
    const found: Outdated[] = [];
    for (const { use, fact: former } of picked) {
      const today =
        former.now.length > 0
          ? `is now ${former.now.includes("href") ? "part of " : ""}${listOf(former.now.map(quote), "or")}`
          : `has no counterpart under "${former.vocabulary}:"`;
      found.push({
        vocabulary: former.vocabulary,
        pointer: pointerOf(use),
        onName: true,
        phrase: `${quote(use.name)} ${today}`,
        mending: renamed(subject, use, former),
        undeclared: use.prefix === undefined || subject.spelling.isDeclared(use.prefix) ? undefined : use.prefix,
      });
    }
    eachRespelt(subject, (instance, { member: { name, vocabulary, formerValues = [] } }) => {
      for (const [position, value] of asArray(instance.data[name]).entries()) {
        const { now, help } = formerValues.find((each) => each.value === value) ?? {};
        if (now === undefined) continue;
        const phrase = `${quote(value)} in ${quote(name)} is now ${quote(now)}`;
        const pointer = instance.pointerToValue(name, position);
        // Some clients take only the older value.
        found.push({
          vocabulary,
          pointer,
          onName: false,
          phrase,
          help,
          mending: help === undefined ? { safe: false, changes: [{ replace: pointer, with: now }] } : undefined,
        });
      }
    });
    if (found.length === 0) return;
    for (const [vocabulary, uses] of groupBy(found, (each) => each.vocabulary)) {
      const [{ pointer, onName, undeclared }] = uses as [Outdated];
      const mendings = uses.map(({ mending }) => mending);
      const phrases = unique(uses.map(({ phrase }) => phrase));
      const shown =
        phrases.slice(0, LISTED).join("; ") + (phrases.length > LISTED ? `; and ${phrases.length - LISTED} more` : "");
      const times = uses.length > 1 ? ` in ${uses.length} places` : "";
      const lead = undeclared === undefined ? "" : `The prefix ${quote(undeclared)} is not declared in "@context". `;
      report(pointer, `${lead}The document has an older spelling of the ${vocabulary} vocabulary${times}: ${shown}.`, {
        ...(lead && { rule: "prefix-undeclared" }),
        onName,
        hint: uses.find(({ help }) => help !== undefined)?.help,
        // A form that is half in each spelling works with no client.
        remedy: mendings.includes(undefined) ? undefined : remedyOf("Write today's spelling", mendings),
      });
    }
  },
};

const eachRespelt = membersWhere(({ formerValues }) => formerValues !== undefined);

/** Such a name has this one finding, and none for its prefix or for being unknown. */
export function formerUse(
  { layouts, spelling }: RuleScope,
  { name, prefix, role, layout }: ExtensionName,
): FormerName | undefined {
  return prefix !== undefined && (role === "unknown" || role === "member")
    ? formerName(layouts, spelling, layout, name)
    : undefined;
}

function renamed(
  scope: RuleScope,
  { instance, name, prefix, role }: NameUse,
  former: FormerName,
): Renaming | undefined {
  const [today, other] = former.now;
  if (today === undefined || other !== undefined || !today.includes(":")) return undefined;
  if (role === "unknown") {
    const isCertain = !former.isOnlySimilar && !isVendors(scope, prefix);
    return renaming(scope, { instance, written: name, name: today, isCertain });
  }
  // It is the term already, under the older prefix. A fault in its value has been reported.
  const changes = [{ rename: joinPointer(instance.pointer, name), to: today }];
  return instance.source[today] === undefined ? { safe: !mayBeDefined(scope, instance, today), changes } : undefined;
}

/** Whether the document binds a prefix to a namespace of somebody's own, which no draft of a binding had. */
function isVendors({ spelling }: RuleScope, prefix = ""): boolean {
  const namespace = spelling.declared.get(prefix);
  if (namespace === undefined || spelling.vocabularyAt(namespace)) return false;
  return !STAND_IN.test(namespace) && !/^https?:\/\/(www\.)?w3\.org\//.test(namespace);
}
