import { cached } from "../../../base/collections.js";
import { asArray } from "../../../base/json/json.js";
import { valueAt } from "../../../base/json/pointer.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { jsonTypeOf, quote } from "../../../base/text/wording.js";
import type { Model } from "../../../compiler/model/model.js";
import type { Rule } from "../rule.js";
import { pointerOf } from "./uses.js";

const known = new WeakMap<Model, Set<string>>();

export const objectPropertyValue: Rule<true> = {
  id: "object-property-value",
  severity: "error",
  summary: "A term that its ontology makes an `owl:ObjectProperty` holds objects or IRIs, wherever it stands.",
  note: "Where the term's class says what it holds, the finding has the id of that constraint.",
  failing: { "td:hasForm": 42 },
  passing: { title: "Lamp" },
  hint: "Give it an object, or the IRI of one.",
  pick({ role, canonical, prefix, layout }, { index: { model }, spelling }) {
    const isJudged = role === "member" && !layout.members.get(canonical)?.free;
    if (role === "type" || role === "variant" || isJudged || spelling.isRebound(prefix ?? "")) return undefined;
    const names = cached(known, model, () => {
      const holding = model.properties.filter(({ kind }) => kind === "object");
      return new Set(holding.map(({ vocabulary, iri }) => `${vocabulary}:${localName(iri)}`));
    });
    return names.has(canonical) || undefined;
  },
  check(_, report, picked) {
    for (const { use } of picked) {
      const values = asArray(valueAt(use.instance.source, use.steps.map(String)));
      const wrong = values.find((value) => typeof value === "number" || typeof value === "boolean");
      if (wrong !== undefined)
        report(pointerOf(use), `${quote(use.name)} leads to an object, not to ${jsonTypeOf(wrong)}.`);
    }
  },
};
