import { countOf, quote } from "../../../base/text/wording.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

export const translationsComplete: Rule = {
  id: "td-titles-descriptions",
  severity: "info",
  summary: "If one `title` or `description` has translations beside it, all have.",
  note: "One note per document and term, for the same reason.",
  failing: { titles: { de: "Lampe" }, ...withProperty({ title: "Level" }) },
  passing: { titles: { de: "Lampe" }, ...withProperty({ title: "Level", titles: { de: "Stufe" } }) },
  needs: ["titles", "descriptions"],
  metAt: {
    "td-titles-descriptions": ({ having }) =>
      having("titles")
        .find(({ data }) => data.title !== undefined)
        ?.pointerTo("titles"),
  },
  check({ having }, report) {
    for (const [one, many] of [
      ["title", "titles"],
      ["description", "descriptions"],
    ] as const) {
      if (having(many).length === 0) continue;
      const [first, ...others] = having(one).filter((instance) => instance.written(many) === undefined);
      const more = others.length > 0 ? ` The same goes for ${countOf(others.length, "other")}.` : "";
      if (first)
        report(
          first.pointerTo(one),
          `This ${quote(one)} has no ${quote(many)} beside it, though the document has translations.${more}`,
        );
    }
  },
};
