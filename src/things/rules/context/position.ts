import { TD_11, withContext } from "../examples.js";
import type { Rule } from "../rule.js";
import { contextEntry } from "./entries.js";
import { urisFirst } from "./uris-first.js";

export const contextPosition: Rule = {
  id: "td-context-ns-thing-optional",
  severity: "warning",
  summary: "Other entries of `@context` follow the TD 1.1 URI.",
  note: "The Recommendation only demands that the array contains the URI. The published JSON Schema rejects any other order.",
  failing: { "@context": [{ ex: "https://example.org/ns#" }, TD_11] },
  passing: withContext({ ex: "https://example.org/ns#" }),
  hint: "Move the URI to the front.",
  metAt: {
    "td-context-ns-thing-optional": (subject) =>
      contextEntry(subject, (entry, index) => index > 0 && !subject.contextUris.some((uri) => uri === entry)),
  },
  check(subject, report) {
    const { root, contextUris } = subject;
    const entries = root.written("@context");
    if (!Array.isArray(entries)) return;
    const newer = contextUris.at(-1) ?? "";
    const position = entries.includes(contextUris.at(-2) ?? "") ? -1 : entries.indexOf(newer);
    if (position > 0)
      report(
        root.pointerTo("@context", position),
        'The TD context URI should be the first entry of "@context": many consumers look only there.',
        { remedy: urisFirst(subject, entries, [newer]) },
      );
  },
};
