import { cached } from "../../../base/collections.js";
import { getMember, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { didYouMean, MOST_CANDIDATES } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { parseUriTemplate } from "../../../base/uri/uri-template.js";
import type { Thing } from "../../interactions/thing.js";
import type { Instance } from "../../structure/instance.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { schemesIn } from "../security/located.js";

export const uriVariablesDeclared: Rule = {
  id: "td-uriVariables-names",
  severity: "error",
  summary: "Each variable of a form's URI template is declared: by its affordance, by the Thing or by a scheme.",
  failing: withProperty({}, { href: "/level{?unit}" }),
  passing: withProperty({ uriVariables: { unit: { type: "string" } } }, { href: "/level{?unit}" }),
  hint: 'Declare it in the "uriVariables" of the affordance or of the Thing.',
  inModels: "warns",
  metAt: {
    "td-uriVariables-names": ({ thing }) =>
      thing.forms.find(({ template }) => template?.variables.length)?.instance.pointerTo("href"),
  },
  check({ thing, root }, report) {
    const isBaseTemplated = thing.base?.includes("{");
    const templated = isBaseTemplated ? thing.forms : thing.forms.filter(({ template }) => template);
    const bySchemes = templated.length > 0 && schemeVariables(thing);
    if (!bySchemes) return;
    const ofThing = root.written("uriVariables");
    const inBase = new Set<string>();
    const candidates = new Map<JsonObject, string[]>();
    const namesIn = (map: JsonObject): string[] =>
      cached(candidates, map, () => Object.keys(map).slice(0, MOST_CANDIDATES));

    for (const form of templated) {
      const maps = [form.affordance?.written("uriVariables"), ofThing].filter((map) => map !== undefined);
      if (!maps.every(isObject)) continue;
      const own = new Set(form.template?.variables);
      for (const name of isBaseTemplated ? parseUriTemplate(form.target ?? "").variables : own) {
        if (bySchemes.has(name) || maps.some((map) => getMember(map, name) !== undefined)) continue;
        // The definitions that are missing may be what declares it.
        if (thing.security.definitions.size === 0 && form.security && !thing.security.schemesIn(form.security).complete)
          break;
        if (!own.has(name) && inBase.size === inBase.add(name).size) continue;
        report(
          own.has(name) ? form.instance.pointerTo("href") : "/base",
          `The URI variable ${quote(name)} is not declared.${didYouMean(name, maps.flatMap(namesIn))}`,
        );
      }
    }
  },
};

/** The variables that schemes declare. Undefined if one has no name, which has its own finding and may be any. */
function schemeVariables(thing: Thing): Set<Json | undefined> | undefined {
  const declaring = schemesIn(thing, "uri");
  if (declaring.some((scheme) => scheme.string("name") === undefined)) return undefined;
  // So has a wrong "in", which may have been meant as "uri".
  const isWrong = (scheme: Instance): boolean =>
    scheme.isOpaque("in") ||
    !scheme.layout.members.get("in")?.string?.values?.some((value) => value === (scheme.data.in ?? value));
  const meant = thing.schemes.filter((scheme) => scheme.written("in") !== undefined && isWrong(scheme));
  return new Set([...declaring, ...meant].map((scheme) => scheme.written("name")));
}
