import { listOf, quote } from "../../../base/text/wording.js";
import { ModelIndex } from "../../../compiler/model/model-index.js";
import type { Layout } from "../../structure/layout.js";
import { hasStrayCheck } from "../checks/plan.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { knownNames, ownersOf } from "./known.js";
import { pointerOf } from "./uses.js";

/** Words so common that an author who writes them elsewhere hardly means the TD's term. */
const EVERYDAY = new Set(
  "@type @context id name title titles description descriptions type links version format model data created modified href support schema".split(
    " ",
  ),
);

export const termMisplaced: Rule<{ message: string; hint: string | undefined }> = {
  id: "term-misplaced",
  severity: "warning",
  summary: "A known term stands in an object where it has a meaning.",
  note: "Everyday words such as `name`, `title` and `links` are let pass.",
  failing: withProperty({ security: "open" }),
  passing: withProperty({}, { security: "open" }),
  hint: "Move it, or remove it.",
  pick({ name, canonical, prefix, role, layout }, { spelling, index }) {
    const members = role === "unknown" && !EVERYDAY.has(name) ? knownNames(index).members.get(canonical) : undefined;
    const { discriminator, variant, definition } = layout;
    // While the variant is not known, neither are its members.
    if (!members || (discriminator && index.family(definition.iri).some((member) => member.name === members[0]?.name)))
      return undefined;
    if (prefix === undefined && spelling.declared.has(name)) return undefined;
    // A combo's `allOf` in a data schema is JSON Schema's, and has a finding that says so.
    if (hasStrayCheck(index, layout, name)) return undefined;
    const here =
      variant && !definition.parents.length
        ? variant
        : definition.positional
          ? index.classOf(definition.parents[0] ?? definition.iri)
          : definition;
    return {
      message: `${quote(name)} has no effect in ${here.name}. It is a term of ${listOf(ownersOf(index, members), "and")}.`,
      hint: hintFor(index, layout, name),
    };
  },
  check(_, report, picked) {
    for (const { use, fact } of picked) report(pointerOf(use), fact.message, { onName: true, hint: fact.hint });
  },
};

/** A term often stands one level too high. */
function hintFor(index: ModelIndex, layout: Layout, name: string): string | undefined {
  const below = [...layout.members.values()].filter(
    ({ class: held, member }) =>
      held && member.container !== "map" && index.family(held).some((each) => each.name === name),
  );
  return below.length > 0
    ? `Move it into ${listOf(
        below.slice(0, 2).map(({ member }) => quote(member.name)),
        "or",
      )}, or remove it.`
    : undefined;
}
