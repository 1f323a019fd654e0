import { getMember, isObject } from "../../base/json.js";
import { didYouMean } from "../../base/suggest.js";
import { quote } from "../../base/wording.js";
import { parseUriTemplate } from "../../thing/uri-template.js";
import { withProperty } from "../examples.js";
import { schemesIn } from "../security/located.js";
import type { Rule } from "../rule.js";

export const uriVariablesDeclared: Rule = {
  id: "td-uriVariables-names",
  severity: "error",
  summary: "Each variable of a form's URI template is declared: by its affordance, by the Thing or by a scheme.",
  failing: withProperty({}, { href: "/level{?unit}" }),
  passing: withProperty({ uriVariables: { unit: { type: "string" } } }, { href: "/level{?unit}" }),
  hint: 'Declare it in the "uriVariables" of the affordance or of the Thing.',
  inModels: "warns",
  check({ thing, root }, report) {
    const templated = thing.base?.includes("{") ? thing.forms : thing.forms.filter(({ href }) => href?.includes("{"));
    if (templated.length === 0) return;
    // A scheme with a wrong "in" or no "name" has its own finding, and may be what was to declare the variable.
    const isOffList = ({ data, layout }: (typeof thing.schemes)[number]): boolean =>
      !layout.slots.get("in")?.string?.values?.some((value) => value === (data.in ?? value));
    const meant = thing.schemes.filter(
      (scheme) => scheme.written("in") !== undefined && (scheme.isOpaque("in") || isOffList(scheme)),
    );
    const declaring = [...schemesIn(thing, "uri"), ...meant];
    if (schemesIn(thing, "uri").some((scheme) => scheme.string("name") === undefined)) return;
    const bySchemes = new Set(declaring.map((scheme) => scheme.written("name")));
    const inBase = new Set<string>();

    for (const form of templated) {
      const maps = [form.affordance, root]
        .map((holder) => holder?.written("uriVariables"))
        .filter((map) => map !== undefined);
      if (!maps.every(isObject)) continue;
      // The definitions that are missing may be what declares it.
      if (thing.security.definitions.size === 0 && form.security && !thing.security.schemesIn(form.security).complete)
        continue;
      const own = parseUriTemplate(form.href ?? "").variables;
      for (const name of thing.base?.includes("{") ? parseUriTemplate(form.target ?? "").variables : own) {
        if (bySchemes.has(name) || maps.some((map) => getMember(map, name) !== undefined)) continue;
        const isOwn = own.includes(name);
        if (!isOwn && inBase.size === inBase.add(name).size) continue;
        const message = `The URI variable ${quote(name)} is not declared.${didYouMean(
          name,
          maps.flatMap((map) => Object.keys(map)),
        )}`;
        report(isOwn ? form.instance.pointerTo("href") : "/base", message);
      }
    }
  },
};
