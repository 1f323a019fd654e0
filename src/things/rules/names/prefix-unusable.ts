import { quote } from "../../../base/text/wording.js";
import { isObject } from "../../../base/json/json.js";
import { contextEntry } from "../context/entries.js";
import { withContext } from "../examples.js";
import type { Rule } from "../rule.js";
import { declarationOf } from "./declaration.js";

export const prefixUnusable: Rule<string> = {
  id: "td-context-ns-thing-map-of-namespaces",
  severity: "info",
  summary: "A namespace that is used as a prefix ends in `/`, `#` or another delimiter.",
  note: "JSON-LD does not expand any other prefix. That matters in RDF only, and a fifth of real documents have it, so it is advice.",
  failing: { ...withContext({ ex: "https://example.org/ns" }), "ex:colour": "red" },
  passing: { ...withContext({ ex: "https://example.org/ns#" }), "ex:colour": "red" },
  hint: 'Add the "/" or "#" that the vocabulary has there.',
  metAt: {
    "td-context-ns-thing-map-of-namespaces": (subject) =>
      contextEntry(subject, (entry) => isObject(entry) && Object.keys(entry).some((name) => !name.startsWith("@"))),
  },
  pick({ prefix }, { spelling }) {
    const namespace = prefix === undefined ? undefined : spelling.declared.get(prefix);
    if (prefix === undefined || namespace === undefined || /[:/?#[\]@]$/.test(namespace)) return undefined;
    return !spelling.isRebound(prefix) && !spelling.forcedPrefixes.has(prefix) && prefix;
  },
  check({ root }, report, picked) {
    for (const prefix of new Set(picked.map(({ fact }) => fact))) {
      report(
        declarationOf(root, prefix),
        `The namespace of ${quote(prefix)} does not end in "/" or "#", so in RDF its names are not expanded.`,
      );
    }
  },
};
