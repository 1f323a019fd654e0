import type { Rule } from "../rule.js";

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
  check({ thing }, report) {
    for (const link of thing.links.filter((each) => each.string("rel") === "type").slice(1)) {
      report(link.pointer, 'A Thing is an instance of one model only, and this is a further link with "rel": "type".');
    }
  },
};
