import { groupBy } from "../../../base/collections.js";
import { nearest } from "../../../base/text/suggest.js";
import { quote, sameFor } from "../../../base/text/wording.js";
import { meantName, otherName } from "../../structure/former-names.js";
import type { Layout, Layouts } from "../../structure/layout.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { knownNames } from "./known.js";
import { remedyOf, renaming } from "./renaming.js";
import { pointerOf } from "./uses.js";

export const termOtherName: Rule<string> = {
  id: "term-other-name",
  severity: "warning",
  summary: "An unknown member is not a term under another name: a draft's, OpenAPI's, a singular or a short form.",
  note: "One warning per document and name, and none where the object has the term as well. Each vocabulary's page lists the names.",
  failing: withProperty({ type: "number", min: 0 }),
  passing: withProperty({ type: "number", minimum: 0 }),
  hint: "Consumers ignore a name that they do not know.",
  pick({ name, role, prefix, layout }, { spelling, layouts, index }) {
    if (role !== "unknown" || prefix !== undefined || spelling.declared.has(name)) return undefined;
    const meant = otherName(layouts, layout, name);
    // A near miss is a misspelling, unless the name is a term of some other class.
    return meant !== undefined && (knownNames(index).members.has(name) || !nearest(name, layout.names)) && meant;
  },
  check(subject, report, picked) {
    const found = picked.filter(({ use, fact: meant }) => use.instance.written(meant) === undefined);

    for (const [first, ...others] of groupBy(found, ({ use, fact }) => `${use.name} ${fact}`).values()) {
      if (!first) continue;
      const message = `${quote(first.use.name)} is not a known term. Did you mean ${quote(first.fact)}?${sameFor(others.length)}`;
      const renamings = [first, ...others].map(({ use: { instance, name: written }, fact: name }) =>
        renaming(subject, { instance, written, name, isCertain: isCertain(subject.layouts, instance.layout, written) }),
      );
      report(pointerOf(first.use), message, {
        onName: true,
        remedy: remedyOf(`Rename to ${quote(first.fact)}`, renamings),
      });
    }
  },
};

/** A `min` beside another type may be a length, and a `property` may hold one affordance and not a map of them. */
export function isCertain(layouts: Layouts, layout: Layout, written: string): boolean {
  const meant = meantName(layouts, layout, written);
  const prepared = layout.members.get(meant);
  return (
    prepared !== undefined &&
    prepared.member.origin !== "borrowed" &&
    prepared.member.container !== "map" &&
    meant !== "forms"
  );
}
