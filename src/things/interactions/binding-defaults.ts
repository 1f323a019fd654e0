import type { Member } from "../../compiler/model/model.js";
import { followsFormer } from "../structure/former-names.js";
import type { Instance } from "../structure/instance.js";
import type { Structure } from "../structure/walk.js";
import type { Thing } from "./thing.js";

/** Whether a member's defaults hold for an object. Those of a binding are for the objects that use the binding. */
export function hasDefaults(
  { layouts, spelling, thing }: Pick<Structure, "layouts" | "spelling"> & { thing: Thing },
  instance: Instance,
  { name, vocabulary, owner, needsContext, defaults }: Member,
): boolean {
  if (defaults.length === 0) return false;
  if (!name.includes(":")) return !needsContext || spelling.declared.has(name);
  if (spelling.isRebound(vocabulary) || followsFormer(layouts, spelling, instance, vocabulary)) return false;
  if (layouts.index.classOf(owner).vocabulary === vocabulary) return true;
  const [schemes, form] = [layouts.index.vocabulary(vocabulary)?.uriSchemes ?? [], thing.formAt(instance)];
  if (schemes.length > 0 && form) return schemes.includes(form.protocol ?? "");
  return Object.keys(instance.data).some((other) => other.startsWith(`${vocabulary}:`));
}
