import { asArray } from "../../../base/json/json.js";
import { jsonTypeOf, quote } from "../../../base/text/wording.js";
import { resemblesContextUri } from "../../setup/load-contexts.js";
import { TD_11 } from "../examples.js";
import type { Rule, Subject } from "../rule.js";
import { contextEntry } from "./entries.js";

function latestUri(subject: Subject): string | undefined {
  return contextEntry(subject, (entry) => entry === subject.contextUris.at(-1));
}

export const tdContext: Rule = {
  id: "td-context",
  severity: "error",
  summary: "`@context` is the URI of TD 1.1 or 1.0, or an array of URIs and maps that has one of them.",
  failing: { "@context": "https://www.w3.org/2019/wot/td/v1.1" },
  passing: { "@context": TD_11 },
  metAt: { "td-context": latestUri, "td-context-ns-thing-mandatory": latestUri },
  check({ root, contextUris, acceptedContextUris, formerContextUris }, report) {
    const latest = contextUris.at(-1);
    const context = root.written("@context");
    if (latest === undefined) return;
    if (context === undefined)
      return report("", 'The mandatory member "@context" is missing.', {
        cause: { code: "missing-member", member: "@context" },
        hint: `Add "@context": "${latest}".`,
      });
    const entries = asArray(context);
    const at = (index: number): string => root.pointerToValue("@context", index);
    if (entries.some((entry) => typeof entry === "string" && acceptedContextUris.includes(entry))) {
      for (const [index, entry] of entries.entries()) {
        const type = jsonTypeOf(entry);
        if (type !== "a string" && type !== "an object")
          report(at(index), `Each entry of "@context" must be a URI or a map, not ${type}.`);
      }
      return;
    }
    const attempt = entries.findIndex((entry) => typeof entry === "string" && resemblesContextUri(entry, contextUris));
    const uri = entries[attempt];
    if (typeof uri !== "string")
      report("/@context", `"@context" must be or contain ${latest}.`, { hint: "Put that URI first." });
    else if (formerContextUris.includes(uri)) {
      report(at(attempt), `${quote(uri)} is the context of an earlier version.`, {
        hint: `Write ${latest}, or leave out the proposal that asks for it.`,
      });
    } else if (/wot-next|\/v2/.test(uri) && !latest.includes("wot-next")) {
      report(at(attempt), `${quote(uri)} is the context of the TD 2.0 draft.`, {
        hint: `To read it by that draft, add --with td-2.0. For TD 1.1, write ${latest}.`,
        cause: { code: "draft-context", latest },
      });
    } else report(at(attempt), `${quote(uri)} is not the URI of the TD context. Did you mean ${quote(latest)}?`);
  },
};
