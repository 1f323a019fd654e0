import { countOf, quote } from "../../base/wording.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

export const translationsComplete: Rule = {
  id: "td-titles-descriptions",
  severity: "info",
  summary: "If one `title` or `description` has translations beside it, all have.",
  note: "One note per document and term, for the same reason.",
  failing: { titles: { de: "Lampe" }, ...withProperty({ title: "Level" }) },
  passing: { titles: { de: "Lampe" }, ...withProperty({ title: "Level", titles: { de: "Stufe" } }) },
  check({ instances }, report) {
    if (!instances.some(({ data }) => data.titles !== undefined || data.descriptions !== undefined)) return;
    for (const [one, many] of [
      ["title", "titles"],
      ["description", "descriptions"],
    ] as const) {
      if (!instances.some(({ data }) => data[many] !== undefined)) continue;
      const [first, ...others] = instances.filter(
        (instance) => instance.data[one] !== undefined && instance.written(many) === undefined,
      );
      const more = others.length > 0 ? ` Nor have ${countOf(others.length, "other")}.` : "";
      if (first)
        report(
          first.pointerTo(one),
          `This ${quote(one)} has no ${quote(many)} beside it, though the document has translations.${more}`,
        );
    }
  },
};
