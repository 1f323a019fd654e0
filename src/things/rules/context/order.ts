import { TD_10, TD_11 } from "../examples.js";
import type { Rule } from "../rule.js";
import { contextEntry } from "./entries.js";
import { urisFirst } from "./uris-first.js";

export const contextOrder: Rule = {
  id: "td-context-ns-td10-namespace",
  severity: "error",
  summary: "If `@context` has the TD 1.0 URI, that comes first, and the TD 1.1 URI, if it is there, second.",
  failing: { "@context": [TD_11, TD_10] },
  passing: { "@context": [TD_10, TD_11] },
  hint: "Reorder the entries.",
  metAt: {
    "td-context-ns-td10-namespace": (subject) =>
      contextEntry(subject, (entry, index) => index === 1 && entry === subject.contextUris[1]) &&
      contextEntry(subject, (entry) => entry === subject.contextUris[0]),
  },
  check(subject, report) {
    const { root, contextUris } = subject;
    const [older = "", newer = ""] = contextUris;
    const entries = root.written("@context");
    if (!Array.isArray(entries) || newer === "") return;
    const [first, second] = [entries.indexOf(older), entries.indexOf(newer)];
    if (first > 0)
      report(root.pointerTo("@context", first), 'The TD 1.0 URI must be the first entry of "@context".', {
        remedy: urisFirst(subject, entries, [older, newer]),
      });
    else if (first === 0 && second > 1)
      report(root.pointerTo("@context", second), "The TD 1.1 URI must come right after the TD 1.0 URI.", {
        remedy: urisFirst(subject, entries, [older, newer]),
      });
  },
};
