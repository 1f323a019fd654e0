import { nearest } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { otherName } from "../../structure/former-names.js";
import { Instance } from "../../structure/instance.js";
import { prefixOf } from "../../structure/spelling.js";
import { hasStrayCheck } from "../checks/plan.js";
import { withProperty } from "../examples.js";
import type { Rule, Subject } from "../rule.js";
import { knownNames } from "./known.js";
import { isCertain } from "./other-name.js";
import { remedyOf, renaming } from "./renaming.js";
import { pointerOf } from "./uses.js";

interface Misspelling {
  meant: string;
  /** It differs in case alone. */
  isCase: boolean;
  isSafe: boolean;
  message: string;
  description: string;
}

const LONGEST_TERM = 100;

export const termMisspelt: Rule<Misspelling> = {
  id: "term-misspelt",
  severity: "warning",
  summary: "An unknown member is not a near miss of one that its object may have.",
  failing: withProperty({ readonly: true }),
  passing: withProperty({ readOnly: true }),
  hint: "Names are case-sensitive, and consumers ignore one that they do not know.",
  pick({ name, role, prefix, layout }, { spelling, index, layouts }) {
    if (role !== "unknown" || prefix !== undefined || name.length > LONGEST_TERM) return undefined;
    // A name with a `$` is a note to tools or to readers.
    if (name.startsWith("$") || spelling.declared.has(name)) return undefined;
    // These have a finding of their own.
    if (knownNames(index).members.has(name) || hasStrayCheck(index, layout, name)) return undefined;
    const meant = guess(name, layout.names);
    if (meant === undefined) return undefined;
    const isCase = meant.toLowerCase() === name.toLowerCase();
    return {
      meant,
      isCase,
      isSafe: isCase || (otherName(layouts, layout, name) === meant && isCertain(layouts, layout, name)),
      message: `${quote(name)} is not a known term. Did you mean ${quote(meant)}?`,
      description: `Rename to ${quote(meant)}`,
    };
  },
  check(subject, report, picked) {
    for (const { use, fact } of picked) {
      const { name, instance } = use;
      const { meant, isCase, isSafe, message, description } = fact;
      if ((!isCase && instance.written(meant) !== undefined) || !mayMean(subject, instance, meant)) continue;
      report(pointerOf(use), message, {
        onName: true,
        remedy: remedyOf(description, [renaming(subject, { instance, written: name, name: meant, isCertain: isSafe })]),
      });
    }
  },
};

/** A binding's term may also lack just its prefix. One that is a plain word, such as uav:id, is no evidence of that. */
function guess(name: string, known: readonly string[]): string | undefined {
  return (
    nearest(name, known) ??
    (/[A-Z]/.test(name) ? known.find((each) => each.endsWith(name) && each.at(-name.length - 1) === ":") : undefined)
  );
}

/** Many protocols have a `pollingTime`, so one binding's term is meant only where that binding is in use. */
function mayMean({ index, spelling, thing }: Subject, instance: Instance, meant: string): boolean {
  const member = instance.layout.members.get(meant)?.member;
  if (member?.needsContext) return spelling.declared.has(meant);
  const binding = member && index.vocabulary(member.vocabulary);
  if (!binding?.prefixOnly || instance.layout.definition.vocabulary === binding.vocabulary) return true;
  const isKin = (name: string): boolean => prefixOf(name) === binding.vocabulary;
  return binding.uriSchemes.includes(thing.formAt(instance)?.protocol ?? "") || instance.prefixed.some(isKin);
}
