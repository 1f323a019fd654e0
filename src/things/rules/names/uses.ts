import type { Json } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { visitJson } from "../../../base/json/visit.js";
import type { Instance } from "../../structure/instance.js";
import type { Layout } from "../../structure/layout.js";

/** A name in a document that may come from an extension. */
interface Written {
  /** As written. */
  name: string;
  prefix: string | undefined;
  /**
   * `unknown`: a member that the instance's class lacks. `nested`: a member inside such a one.
   * `member`: a prefixed member that the class has. `type`: a value of `@type`. `variant`: a discriminator's value.
   */
  role: "unknown" | "nested" | "member" | "type" | "variant";
}

/** Such a name, apart from any one place. */
export interface ExtensionName extends Written {
  /** With the model's prefix for its namespace. */
  canonical: string;
  /** That of the instances that have it. */
  layout: Layout;
}

/** Such a name at one place. */
export interface NameUse extends Written {
  instance: Instance;
  /** From the instance to the name. */
  steps: readonly (string | number)[];
}

export function pointerOf({ instance, steps }: NameUse): string {
  return joinPointer(instance.pointer, ...steps);
}

/** Whether a finding on the use points at a member's name, and not at a value. */
export function isOnName({ role }: Written): boolean {
  return role !== "type" && role !== "variant";
}

/** `steps` are left out if the name is all of them. */
type NameVisitor = (instance: Instance, name: string, role: NameUse["role"], steps?: NameUse["steps"]) => void;

const AT_TYPE = ["@type"];

/** Visits the unknown members, and all other names that have a prefix. */
export function visitNames(instances: readonly Instance[], visit: NameVisitor): void {
  for (const instance of instances) {
    const { source, unknown, layout, prefixed, types } = instance;
    for (const name of prefixed) if (hasColon(name)) visit(instance, name, "member");
    for (const name of unknown) visitUnknown(instance, name, visit);
    if (hasColon(types)) visit(instance, types, "type", AT_TYPE);
    else if (Array.isArray(types)) {
      for (const [index, type] of types.entries()) {
        if (hasColon(type)) visit(instance, type, "type", ["@type", index]);
      }
    }
    const { selector } = layout;
    if (selector === undefined || selector === "@type" || instance.isOpaque(selector)) continue;
    const variant = source[selector];
    if (hasColon(variant)) visit(instance, variant, "variant", [selector]);
  }
}

function visitUnknown(instance: Instance, name: string, visit: NameVisitor): void {
  visit(instance, name, "unknown");
  const value = instance.source[name] ?? null;
  if (typeof value === "object" && name !== "@context") visitNested(instance, name, value, visit);
}

function visitNested(instance: Instance, name: string, value: Json, visit: NameVisitor): void {
  visitJson(value, (_, steps) => {
    const nested = steps.at(-1);
    if (hasColon(nested)) visit(instance, nested, "nested", [name, ...steps]);
    return true;
  });
}

function hasColon(name: unknown): name is string {
  return typeof name === "string" && name.includes(":");
}
