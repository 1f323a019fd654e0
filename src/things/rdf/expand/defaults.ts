import type { Limits } from "../../../base/findings/limits.js";
import { canonicalJson, type Json, type JsonObject } from "../../../base/json/json.js";
import { hasDefaults } from "../../interactions/binding-defaults.js";
import { Thing } from "../../interactions/thing.js";
import { defaultsOf } from "../../structure/defaults.js";
import type { Structure } from "../../structure/walk.js";

/** Writes the default of each absent member into the objects that a structure was made from. */
export function writeDefaults(structure: Structure, limits: Limits): void {
  for (const { source, name, value } of absentDefaults(structure, limits)) source[name] = value;
}

/** The default of each absent member, with the object that lacks it. */
export function absentDefaults(
  structure: Structure,
  limits: Limits,
): { source: JsonObject; name: string; value: Json }[] {
  const scope = { ...structure, thing: new Thing(structure, limits) };
  const additions = [];
  for (const instance of structure.instances) {
    for (const { member } of instance.layout.members.values()) {
      if (!hasDefaults(scope, instance, member) || instance.written(member.name) !== undefined) continue;
      // A form that both reads and writes has no one HTTP method.
      const [value, ...others] = defaultsOf(instance, member.name);
      if (value !== undefined && others.every((other) => canonicalJson(other) === canonicalJson(value)))
        additions.push({ source: instance.source, name: member.name, value });
    }
  }
  return additions;
}
