import type { Limits } from "../../base/findings/limits.js";
import { isSameJson } from "../../base/json/json.js";
import { methodsOf } from "../interactions/method.js";
import { Thing } from "../interactions/thing.js";
import { absentDefaults } from "../rdf/expand/defaults.js";
import type { Structure } from "../structure/walk.js";
import { unshared } from "../thing-models/traced.js";

/**
 * Writes defaults into the objects that a structure was made from, and returns the names that it wrote. A form gets a
 * method only with `methods`, and only if all its operations have the same, since it would then hold for each.
 */
export function spellOutDefaults(structure: Structure, limits: Limits, { methods }: { methods: boolean }): Set<string> {
  const thing = new Thing(structure, limits);
  const scope = { ...structure, thing };
  const forms = new Map(thing.forms.map((form) => [form.instance.source, form]));
  const absent = absentDefaults(structure, limits).filter(({ source, name, value }) => {
    const form = forms.get(source);
    const each = form?.operations.map((operation) => methodsOf(scope, form, operation)) ?? [];
    return each.every((found) => !found.has(name) || (methods && isSameJson(found.get(name), value)));
  });
  for (const { source, name, value } of absent) source[name] = unshared(value);
  return new Set(absent.map(({ name }) => name));
}
