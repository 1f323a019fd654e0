import { cached } from "../../../base/collections.js";
import { nearest } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { otherName } from "../../structure/former-names.js";
import { Instance } from "../../structure/instance.js";
import type { Layout } from "../../structure/layout.js";
import { remedyOf, renaming } from "../../structure/remedies.js";
import { prefixOf } from "../../structure/spelling.js";
import { hasStrayCheck } from "../checks/plan.js";
import { withProperty } from "../examples.js";
import type { Rule, Subject } from "../rule.js";
import { knownNames } from "./known.js";
import { isCertain } from "./other-name.js";
import { pointerOf, type NameUse } from "./uses.js";

export const termMisspelt: Rule = {
  id: "term-misspelt",
  severity: "warning",
  summary: "An unknown member is not a near miss of one that its object may have.",
  failing: withProperty({ readonly: true }),
  passing: withProperty({ readOnly: true }),
  hint: "Names are case-sensitive, and consumers ignore one that they do not know.",
  check(subject, report) {
    const { names, spelling, index, layouts } = subject;
    const { members } = knownNames(index);
    for (const use of names) {
      const { name, role, prefix, instance } = use;
      if (
        role !== "unknown" ||
        prefix !== undefined ||
        members.has(name) ||
        spelling.declared.has(name) ||
        isAccountedFor(subject, use)
      )
        continue;
      const meant = guessIn(instance.layout, name);
      if (meant === undefined || (instance.written(meant) !== undefined && meant.toLowerCase() !== name.toLowerCase()))
        continue;
      if (!mayMean(subject, instance, meant)) continue;
      const isSafe =
        meant.toLowerCase() === name.toLowerCase() ||
        (otherName(layouts, instance, name) === meant && isCertain(instance, meant));
      report(pointerOf(use), `${quote(name)} is not a known term. Did you mean ${quote(meant)}?`, {
        onName: true,
        remedy: remedyOf(`Rename to ${quote(meant)}`, [renaming(instance, name, meant, isSafe)]),
      });
    }
  },
};

const MOST_GUESSES = 1000;
const LONGEST_TERM = 100;
const guesses = new WeakMap<Layout, Map<string, string | undefined>>();

/** The same few unknown names come up over and over, in one document and in the next. */
function guessIn(layout: Layout, name: string): string | undefined {
  if (name.length > LONGEST_TERM) return undefined;
  const known = cached(guesses, layout, () => new Map<string, string | undefined>());
  if (known.size > MOST_GUESSES) known.clear();
  return cached(known, name, () => guess(name, layout.names));
}

/** A binding's term may also lack just its prefix. One that is a plain word, such as uav:id, is no evidence of that. */
function guess(name: string, known: readonly string[]): string | undefined {
  return (
    nearest(name, known) ??
    (/[A-Z]/.test(name) ? known.find((each) => each.endsWith(name) && each.at(-name.length - 1) === ":") : undefined)
  );
}

/** Many protocols have a `pollingTime`, so one binding's term is meant only where that binding is in use. */
function mayMean({ index, spelling, thing }: Subject, instance: Instance, meant: string): boolean {
  const member = instance.layout.slots.get(meant)?.member;
  if (member?.needsContext) return spelling.declared.has(meant);
  const binding = member && index.vocabulary(member.vocabulary);
  if (!binding?.prefixOnly || instance.layout.definition.vocabulary === binding.vocabulary) return true;
  const isKin = (name: string): boolean => prefixOf(name) === binding.vocabulary;
  return binding.uriSchemes.includes(thing.formAt(instance)?.protocol ?? "") || instance.prefixed.some(isKin);
}

/** A name with a `$` is a note to tools or to readers. The others here have a finding of their own. */
function isAccountedFor({ index }: Subject, { name, instance }: NameUse): boolean {
  return name.startsWith("$") || hasStrayCheck(index, instance.layout, name);
}
