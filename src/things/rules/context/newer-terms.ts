import { cached } from "../../../base/collections.js";
import { asArray, type Json } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { ModelIndex } from "../../../compiler/model/model-index.js";
import type { IndividualDef } from "../../../compiler/model/model.js";
import { TD_10, TD_11 } from "../examples.js";
import { membersWhere } from "../members-where.js";
import type { Rule } from "../rule.js";

const LISTED = 6;

export const newerTerms: Rule = {
  id: "context-too-old",
  severity: "warning",
  summary: "A document that has only the TD 1.0 URI in `@context` uses no term of TD 1.1.",
  note: "One warning per document.",
  failing: { "@context": TD_10, schemaDefinitions: { error: { type: "string" } } },
  passing: { "@context": [TD_10, TD_11], schemaDefinitions: { error: { type: "string" } } },
  check(subject, report) {
    const { root, contextUris, index, thing } = subject;
    const [oldest = "", latest] = [contextUris[0], contextUris.at(-1)];
    const entries = asArray(root.written("@context"));
    if (latest === undefined || !entries.includes(oldest) || entries.includes(latest)) return;
    const { values, tags } = newerOf(index);
    const found = new Set(asArray(root.source["@type"]).filter((type) => typeof type === "string" && tags.has(type)));
    eachNewer(subject, (_, { member }) => void found.add(member.name));
    for (const { layout } of thing.schemes)
      if (layout.variant?.since) found.add(layout.variant.selectedBy?.value ?? "");
    for (const { data } of subject.having("op")) {
      if (typeof data.op === "string" && values.has(data.op)) found.add(data.op);
      else if (Array.isArray(data.op)) for (const op of data.op) if (values.has(op)) found.add(op);
    }
    if (found.size === 0) return;
    const shown =
      [...found].slice(0, LISTED).map(quote).join(", ") +
      (found.size > LISTED ? ` and ${found.size - LISTED} more` : "");
    report(
      root.pointerToValue("@context", entries.indexOf(oldest)),
      `"@context" has only the TD 1.0 URI, and the document uses terms of TD 1.1: ${shown}.`,
      {
        hint: `Add "${latest}" right after it.`,
        remedy: {
          safe: true,
          description: "Add the TD 1.1 URI",
          changes: [{ insertIn: "/@context", index: entries.indexOf(oldest) + 1, value: latest }],
        },
      },
    );
  },
};

const eachNewer = membersWhere(({ since }) => since !== undefined);
const known = new WeakMap<ModelIndex, Record<"values" | "tags", Set<Json>>>();

function newerOf(index: ModelIndex): Record<"values" | "tags", Set<Json>> {
  return cached(known, index, () => {
    const namesOf = (all: readonly IndividualDef[]): Set<Json> =>
      new Set(all.filter(({ since }) => since).map(({ name }) => name));
    return { values: namesOf(index.model.individuals), tags: namesOf(index.tags) };
  });
}
