import type { Rule } from "../../../rules/rule.js";
import { withVariable } from "../examples.js";
import { identifiersOf, type Identifier } from "../identifiers.js";
import { nameIndex, parseNodeId, pathIndexes } from "../node-id.js";
import { BROWSE_PATH, NODE_ID, QUALIFIED_NAME } from "../terms.js";

export const uaNamespaceIndex: Rule = {
  id: "uav-namespace-index",
  severity: "warning",
  summary: "Each namespace index in a NodeId, browse name or browse path is declared in `@context`.",
  note: "The binding says that they should be. Reported once per index.",
  failing: withVariable({ "uav:browseName": "3:Level" }),
  passing: withVariable({ "uav:browseName": "2:Level" }),
  check(subject, report) {
    const seen = new Set([0]);
    for (const identifier of identifiersOf(subject)) {
      for (const index of identifier.wellFormed ? indexesIn(identifier) : []) {
        if (index === undefined || index > 65_535 || seen.has(index) || subject.spelling.declared.has(String(index)))
          continue;
        seen.add(index);
        const hint = `Indexes can change when a server restarts. Add {"${index}": "the namespace's URI"} to "@context", or write "nsu=".`;
        report(identifier.pointer, `The namespace index ${index} is not declared in "@context".`, { hint });
      }
    }
  },
};

function indexesIn({ text, grammar }: Identifier): (number | undefined)[] {
  if (grammar === NODE_ID) return [parseNodeId(text)?.index];
  if (grammar === QUALIFIED_NAME) return [nameIndex(text)];
  return grammar === BROWSE_PATH ? pathIndexes(text) : [];
}
