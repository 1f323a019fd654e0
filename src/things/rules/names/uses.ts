import { joinPointer } from "../../../base/json/pointer.js";
import { visitJson } from "../../../base/json/visit.js";
import type { Instance } from "../../structure/instance.js";
import { prefixOf } from "../../structure/spelling.js";

/** A name in a document that may come from an extension. */
export interface NameUse {
  /** As written. */
  name: string;
  prefix: string | undefined;
  /**
   * `unknown`: a member that the instance's class lacks. `nested`: a member inside such a one.
   * `member`: a prefixed member that the class has. `type`: a value of `@type`. `variant`: a discriminator's value.
   */
  role: "unknown" | "nested" | "member" | "type" | "variant";
  instance: Instance;
  /** From the instance to the name. */
  steps: readonly (string | number)[];
}

export function pointerOf({ instance, steps }: NameUse): string {
  return joinPointer(instance.pointer, ...steps);
}

/** Whether a finding on the use points at a member's name, and not at a value. */
export function isOnName({ role }: NameUse): boolean {
  return role !== "type" && role !== "variant";
}

/** Unknown members, and all other names that have a prefix. */
export function collectNames(instances: readonly Instance[]): NameUse[] {
  const uses: NameUse[] = [];
  const addPrefixed = (
    instance: Instance,
    name: unknown,
    role: NameUse["role"],
    steps: readonly (string | number)[],
  ): void => {
    if (typeof name === "string" && name.includes(":"))
      uses.push({ name, prefix: prefixOf(name), role, instance, steps });
  };
  for (const instance of instances) {
    const { source, unknown, layout, prefixed } = instance;
    for (const name of prefixed) addPrefixed(instance, name, "member", [name]);
    for (const name of unknown) {
      uses.push({ name, prefix: prefixOf(name), role: "unknown", instance, steps: [name] });
      const value = source[name] ?? null;
      if (typeof value === "object" && name !== "@context")
        visitJson(value, (_, steps) => void addPrefixed(instance, steps.at(-1), "nested", [name, ...steps]));
    }
    const types = source["@type"];
    if (Array.isArray(types)) types.forEach((type, index) => addPrefixed(instance, type, "type", ["@type", index]));
    else if (types !== undefined) addPrefixed(instance, types, "type", ["@type"]);
    const selector =
      layout.discriminator?.name ??
      (layout.variant?.selectedBy?.value.includes(":") ? layout.variant.selectedBy.member : undefined);
    if (selector !== undefined && selector !== "@type" && !instance.isOpaque(selector))
      addPrefixed(instance, source[selector], "variant", [selector]);
  }
  return uses;
}
