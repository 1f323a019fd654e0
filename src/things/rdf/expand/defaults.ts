import type { Limits } from "../../../base/findings/limits.js";
import { canonicalJson, type JsonObject } from "../../../base/json/json.js";
import type { Member } from "../../../compiler/model/model.js";
import { Thing } from "../../interactions/thing.js";
import { defaultsOf } from "../../structure/defaults.js";
import { followsFormer } from "../../structure/former-names.js";
import type { Instance } from "../../structure/instance.js";
import type { Structure } from "../../structure/walk.js";

/** Writes the default of each absent member into the objects that a structure was made from. */
export function writeDefaults(structure: Structure, limits: Limits): void {
  const { layouts, spelling, instances } = structure;
  const protocols = new Map(new Thing(structure, limits).forms.map((form) => [form.instance, form.protocol]));

  /** A binding's defaults are for the objects that use the binding. */
  const applies = (instance: Instance, { name, vocabulary, owner, needsContext }: Member): boolean => {
    if (!name.includes(":")) return !needsContext || spelling.declared.has(name);
    if (spelling.isRebound(vocabulary) || followsFormer(layouts, spelling, instance, vocabulary)) return false;
    if (layouts.index.classOf(owner).vocabulary === vocabulary) return true;
    const schemes = layouts.index.vocabulary(vocabulary)?.uriSchemes ?? [];
    if (schemes.length > 0 && protocols.has(instance)) return schemes.includes(protocols.get(instance) ?? "");
    return Object.keys(instance.data).some((other) => other.startsWith(`${vocabulary}:`));
  };

  const additions: [JsonObject, JsonObject][] = [];
  for (const instance of instances) {
    for (const { member } of instance.layout.members.values()) {
      if (member.defaults.length === 0 || instance.written(member.name) !== undefined || !applies(instance, member))
        continue;
      // A form that both reads and writes has no one HTTP method.
      const [value, ...others] = defaultsOf(instance, member.name);
      if (value !== undefined && others.every((other) => canonicalJson(other) === canonicalJson(value)))
        additions.push([instance.source, { [member.name]: value }]);
    }
  }
  for (const [source, members] of additions) Object.assign(source, members);
}
