import { isObject } from "../../../base/json/json.js";
import { countOf, quote } from "../../../base/text/wording.js";
import type { Instance } from "../../structure/instance.js";
import type { Rule } from "../rule.js";

export const languagesConsistent: Rule = {
  id: "td-multi-languages-consistent",
  severity: "info",
  summary: "All `titles` and `descriptions` have the same languages.",
  note: "A SHOULD that partly translated documents break many times over, so it is one note per document.",
  failing: { titles: { en: "Lamp", de: "Lampe" }, descriptions: { en: "A lamp" } },
  passing: { titles: { en: "Lamp", de: "Lampe" }, descriptions: { en: "A lamp", de: "Eine Lampe" } },
  needs: ["titles", "descriptions"],
  metAt: {
    "td-multi-languages-consistent": ({ having }) =>
      having("titles")[0]?.pointerTo("titles") ?? having("descriptions")[0]?.pointerTo("descriptions"),
  },
  check({ having }, report) {
    const maps: { instance: Instance; name: string; tags: Set<string> }[] = [];
    for (const name of ["titles", "descriptions"]) {
      for (const instance of having(name)) {
        const texts = instance.data[name];
        if (isObject(texts) && !instance.isOpaque(name))
          maps.push({ instance, name, tags: new Set(Object.keys(texts).map((tag) => tag.toLowerCase())) });
      }
    }
    const all = new Set(maps.flatMap(({ tags }) => [...tags]));
    const [first, ...others] = maps.filter(({ tags }) => tags.size < all.size);
    if (!first) return;
    const missing = [...all].filter((tag) => !first.tags.has(tag)).slice(0, 8);
    const more = others.length > 0 ? ` The same goes for ${countOf(others.length, "other map")}.` : "";
    report(
      first.instance.pointerTo(first.name),
      `${quote(first.name)} lacks languages that the document has elsewhere: ${missing.join(", ")}.${more}`,
    );
  },
};
