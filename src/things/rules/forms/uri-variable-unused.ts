import { isObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { parseUriTemplate } from "../../../base/uri/uri-template.js";
import { groupBy } from "../../../base/collections.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

const uriVariables = { unit: { type: "string" } };

export const uriVariableUnused: Rule = {
  id: "uri-variable-unused",
  severity: "warning",
  summary: "Each variable that `uriVariables` declares stands in the template of a form.",
  note: "On the Thing, where a variable is only on offer to its affordances, this is a note.",
  failing: withProperty({ uriVariables }, { href: "https://tank.example/level" }),
  passing: withProperty({ uriVariables }, { href: "https://tank.example/level{?unit}" }),
  inModels: "skipped",
  needs: ["uriVariables"],
  check({ thing, root, having }, report) {
    if (thing.baseProblem || root.isOpaque("base")) return;
    const inBase = parseUriTemplate(thing.base ?? "").variables;
    const formsOf = groupBy(thing.forms, ({ affordance }) => affordance ?? root);
    for (const holder of having("uriVariables")) {
      const [declared, forms] = [holder.data.uriVariables, holder === root ? thing.forms : (formsOf.get(holder) ?? [])];
      // A form that is missing or faulty has its finding, and may be the one that was to use it.
      const isUnsure =
        forms.length === 0 ||
        forms.some(({ href, problem, template }) => href === undefined || problem || template?.problem);
      if (!isObject(declared) || isUnsure || holder.isOpaque("forms")) continue;
      const used = new Set([...inBase, ...forms.flatMap(({ template }) => template?.variables ?? [])]);
      // So has a variable that is not declared, which may be a misspelling of this one.
      const isDeclared = (name: string): boolean =>
        [declared, root.data.uriVariables].some((map) => isObject(map) && Object.hasOwn(map, name));
      if (holder !== root && ![...used].every(isDeclared)) continue;
      for (const name of Object.keys(declared).filter((each) => !used.has(each)))
        report(
          holder.pointerTo("uriVariables", name),
          `No form uses the URI variable ${quote(name)}, so its value is never sent.`,
          {
            onName: true,
            severity: holder === root ? "info" : "warning",
            hint: `Add ${quote(`{?${name}}`)} to an "href", or remove the variable.`,
          },
        );
    }
  },
};
