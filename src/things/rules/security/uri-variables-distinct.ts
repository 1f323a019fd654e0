import { quote } from "../../../base/text/wording.js";
import { withScheme } from "../examples.js";
import type { Rule } from "../rule.js";
import { schemesIn } from "./located.js";

const scheme = withScheme({ scheme: "apikey", in: "uri", name: "key" });

export const uriVariablesDistinct: Rule = {
  id: "td-security-uri-variables-distinct",
  severity: "error",
  summary: "A scheme's URI variable is not declared anywhere else: in a `uriVariables`, or by another scheme.",
  failing: { ...scheme, uriVariables: { key: { type: "string" } } },
  passing: { ...scheme, uriVariables: { unit: { type: "string" } } },
  hint: "Rename one of them. A scheme's variable needs no other declaration.",
  needs: ["in"],
  metAt: { "td-security-uri-variables-distinct": ({ thing }) => schemesIn(thing, "uri")[0]?.pointerTo("name") },
  check({ thing, having }, report) {
    const taken = new Set<string | number | undefined>();
    const complain = (name: string): string =>
      `The URI variable ${quote(name)} is declared by a security scheme already.`;
    for (const instance of schemesIn(thing, "uri")) {
      const name = instance.string("name");
      // Inline schemes have to be written out again for each form.
      if (name !== undefined && taken.has(name) && instance.member !== "security")
        report(instance.pointerTo("name"), complain(name));
      if (name !== undefined) taken.add(name);
    }
    if (taken.size === 0) return;
    for (const { step, pointer } of having("uriVariables")
      .flatMap((holder) => holder.held("uriVariables"))
      .filter((variable) => taken.has(variable.step))) {
      report(pointer, complain(String(step)), { onName: true });
    }
  },
};
