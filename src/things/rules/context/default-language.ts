import { isObject } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { quote } from "../../../base/text/wording.js";
import { fitsFacets } from "../../../compiler/model/literal-facets.js";
import { withContext } from "../examples.js";
import type { Rule } from "../rule.js";
import { contextEntry } from "./entries.js";

export const defaultLanguage: Rule = {
  id: "td-context-default-language",
  severity: "warning",
  summary: "An `@language` in `@context` is a BCP 47 tag.",
  note: "The assertion also recommends having one. Most real TDs do not, so its absence is not reported.",
  failing: withContext({ "@language": "en_GB" }),
  passing: withContext({ "@language": "en-GB" }),
  hint: "Write a tag such as en or de-CH.",
  metAt: {
    "td-context-default-language": (subject) =>
      contextEntry(subject, (entry) => isObject(entry) && typeof entry["@language"] === "string"),
    "td-text-at-direction": (subject) =>
      contextEntry(
        subject,
        (entry) => isObject(entry) && ["ltr", "rtl", null].some((way) => way === entry["@direction"]),
      ),
  },
  check({ root }, report) {
    const [entries, tag] = [root.written("@context"), root.layout.members.get("titles")?.member.keyType];
    if (!Array.isArray(entries) || !tag) return;
    for (const [index, entry] of entries.entries()) {
      const language = isObject(entry) ? entry["@language"] : undefined;
      if (typeof language !== "string" || fitsFacets(language, tag)) continue;
      report(
        joinPointer("/@context", index, "@language"),
        `"@language" should be a BCP 47 language tag, not ${quote(language)}.`,
      );
    }
  },
};
