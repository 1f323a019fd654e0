import { quote } from "../../../base/text/wording.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { pointerOf } from "./uses.js";

export const modelTermInDescription: Rule = {
  id: "thing-model-td-generation-processor-imports",
  severity: "warning",
  summary: "A TD has no `tm:ref`, `tm:optional` or `tm:submodel` link left over from its model.",
  failing: withProperty({ "tm:ref": "lamp.tm.json#/properties/level" }),
  passing: withProperty({ type: "integer" }),
  hint: 'If this is a Thing Model, add "@type": "tm:ThingModel". To make a TD from one, use wotc instantiate.',
  inModels: "skipped",
  needs: ["rel"],
  pick: ({ role, prefix, canonical }, { index: { model } }) =>
    role === "unknown" &&
    prefix !== undefined &&
    canonical.startsWith("tm:") &&
    model.properties.some(({ iri }) => iri === model.prefixes.tm + canonical.slice(3)),
  check({ thing }, report, picked) {
    for (const { use } of picked)
      report(pointerOf(use), `${quote(use.name)} has a meaning only in a Thing Model.`, { onName: true });
    for (const link of thing.links) {
      if (link.string("rel") === "tm:submodel")
        report(link.pointerTo("rel"), '"tm:submodel" has a meaning only in a Thing Model.');
    }
  },
};
