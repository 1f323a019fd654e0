import { groupBy } from "../../../base/collections.js";
import type { JsonObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { normalUri } from "../../../base/uri/uri.js";
import { Form } from "../../interactions/thing.js";
import type { Rule } from "../../rules/rule.js";
import { formsIn, type VocabularyCode } from "../vocabulary-code.js";

const NAMESPACE = "https://www.w3.org/2019/wot/coap#";
const STARTS = new Map([
  ["unobserveproperty", "observeproperty"],
  ["unsubscribeevent", "subscribeevent"],
]);

const example = (href: string): JsonObject => ({
  properties: {
    level: {
      forms: [
        { href: "coap://tank.example/level", op: "observeproperty" },
        { href, op: "unobserveproperty" },
      ],
    },
  },
});

const sameResource: Rule = {
  id: "cov-same-resource",
  severity: "error",
  summary: "A CoAP form that ends an observation or a subscription has the target of one that starts it.",
  failing: example("coap://tank.example/stop"),
  passing: example("coap://tank.example/level"),
  hint: "List both operations in one form.",
  inModels: "warns",
  check(subject, report) {
    for (const forms of groupBy(formsIn(subject, NAMESPACE), ({ affordance }) => affordance).values()) {
      for (const [ending, starting] of STARTS) {
        const offering = (operation: string): Form[] =>
          forms.filter(({ operations }) => operations.includes(operation));
        const started = new Set(offering(starting).map(({ target = "" }) => normalUri(target)));
        for (const { target = "", instance } of started.size > 0 ? offering(ending) : []) {
          if (!started.has(normalUri(target)))
            report(
              instance.pointerTo("href"),
              `${quote(ending)} must address the same resource as ${quote(starting)}.`,
            );
        }
      }
    }
  },
};

export const coap: VocabularyCode = { namespace: NAMESPACE, title: "CoAP", rules: [sameResource] };
