import { joinPointer } from "../../../base/json/pointer.js";
import { visitJson } from "../../../base/json/visit.js";
import { hasPlaceholder } from "../../structure/walk.js";
import type { Rule } from "../rule.js";

export const placeholderLeft: Rule = {
  id: "thing-model-td-generation-processor-placeholder",
  severity: "warning",
  summary: "A TD has no `{{PLACEHOLDER}}` left over from its model.",
  note: "A TD may hold such text on purpose, so this is no error.",
  failing: { title: "Lamp {{NUMBER}}" },
  passing: { title: "Lamp 4" },
  hint: "Put the value in its place.",
  inModels: "skipped",
  check({ root, document }, report) {
    // Few documents have one, and the text tells that without a visit to every value.
    if (document && !document.text.includes("{{")) return;
    visitJson(root.source, (value, steps) => {
      if (hasPlaceholder(value))
        report(joinPointer("", ...steps), "This looks like a Thing Model's placeholder that was not replaced.");
      return true;
    });
  },
};
