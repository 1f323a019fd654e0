import type { Rule, Subject } from "../rule.js";

/** The pointer of a description's link to its model. */
export function typeLinkIn({ thing, layouts }: Subject): string | undefined {
  return layouts.isModel ? undefined : thing.links.find((link) => link.string("rel") === "type")?.pointer;
}

export const typeLinkOnce: Rule = {
  id: "tm-rel-type-maximum",
  severity: "error",
  summary: "A TD has at most one link with `rel: type`.",
  failing: {
    links: [
      { rel: "type", href: "blank.tm.json" },
      { rel: "type", href: "urn:example:switch" },
    ],
  },
  passing: { links: [{ rel: "type", href: "blank.tm.json" }] },
  hint: 'Keep one. A model can combine others with "tm:extends" or "tm:submodel".',
  inModels: "skipped",
  needs: ["rel"],
  metAt: { "tm-rel-type-maximum": typeLinkIn },
  check({ thing }, report) {
    for (const link of thing.links.filter((each) => each.string("rel") === "type").slice(1)) {
      report(link.pointer, 'A Thing is an instance of one model only, and this is a further link with "rel": "type".');
    }
  },
};
