import { groupBy } from "../../../base/collections.js";
import { nearest } from "../../../base/text/suggest.js";
import { quote, sameFor } from "../../../base/text/wording.js";
import { otherName } from "../../structure/former-names.js";
import { Instance } from "../../structure/instance.js";
import { remedyOf, renaming } from "../../structure/remedies.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { knownNames } from "./known.js";
import { pointerOf, type NameUse } from "./uses.js";

export const termOtherName: Rule = {
  id: "term-other-name",
  severity: "warning",
  summary: "An unknown member is not a term under another name: a draft's, OpenAPI's, a singular or a short form.",
  note: "One warning per document and name, and none where the object has the term as well. Each vocabulary's page lists the names.",
  failing: withProperty({ type: "number", min: 0 }),
  passing: withProperty({ type: "number", minimum: 0 }),
  hint: "Consumers ignore a name that they do not know.",
  check({ names, spelling, layouts, index }, report) {
    const found: { use: NameUse; meant: string }[] = [];
    for (const use of names) {
      const meant =
        use.role === "unknown" && use.prefix === undefined ? otherName(layouts, use.instance, use.name) : undefined;
      if (meant === undefined || spelling.declared.has(use.name) || use.instance.written(meant) !== undefined) continue;
      // A near miss is a misspelling, unless the name is a term of some other class.
      if (knownNames(index).members.has(use.name) || nearest(use.name, use.instance.layout.names) === undefined)
        found.push({ use, meant });
    }
    if (found.length === 0) return;
    for (const [first, ...others] of groupBy(found, ({ use, meant }) => `${use.name} ${meant}`).values()) {
      if (!first) continue;
      const message = `${quote(first.use.name)} is not a known term. Did you mean ${quote(first.meant)}?${sameFor(others.length)}`;
      const renamings = [first, ...others].map(({ use, meant }) =>
        renaming(use.instance, use.name, meant, isCertain(use.instance, meant)),
      );
      report(pointerOf(first.use), message, {
        onName: true,
        remedy: remedyOf(`Rename to ${quote(first.meant)}`, renamings),
      });
    }
  },
};

/** A `min` beside another type may be a length, and a `property` may hold one affordance and not a map of them. */
export function isCertain({ layout: { slots } }: Instance, meant: string): boolean {
  const slot = slots.get(meant);
  return (
    slot !== undefined && slot.member.origin !== "borrowed" && slot.member.container !== "map" && meant !== "forms"
  );
}
