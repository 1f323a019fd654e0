import { asArray, type Json } from "../../base/json/json.js";
import type { Test } from "../../compiler/model/model.js";
import type { Instance } from "./instance.js";

/** A member's value, or else its default. Undefined if it has neither, or if what is written can't be judged. */
export function valueOrDefault(instance: Instance, name: string): Json | undefined {
  const value = instance.data[name];
  return value !== undefined || instance.isOpaque(name) ? value : defaultsOf(instance, name)[0];
}

/**
 * The defaults under a condition that holds, or else the plain one. Several mean that the object serves several purposes.
 * With `operation`, a form counts as having only that one.
 */
export function defaultsOf(instance: Instance, name: string, operation?: string): Json[] {
  const values: Json[] = [];
  for (const { value: fixed, from, when, onHolder, unless } of instance.layout.members.get(name)?.member.defaults ??
    []) {
    if (unless && hasAny(instance, unless)) continue;
    if (operation !== undefined && isOnOperation(when) && !when.values.includes(operation)) continue;
    const subject = onHolder ? instance.parent : instance;
    // A default that depends on its own member would never be found.
    const isCircular = !onHolder && when?.kind === "value" && when.member === name;
    if (when ? !subject || isCircular || !passes(subject, when) : values.length > 0) continue;
    const value = from === undefined ? fixed : instance.parent && valueOrDefault(instance.parent, from);
    if (value !== undefined) values.push(value);
  }
  return values;
}

/** Whether a test asks about a form's operations. */
export function isOnOperation(test: Test | undefined): test is Test & { kind: "value" } {
  return test?.kind === "value" && test.member === "op";
}

/** Whether an object passes the test of a condition or a default. */
export function passes(instance: Instance, test: Test): boolean {
  if (test.kind === "present" || test.kind === "absent")
    return hasAny(instance, test.members) === (test.kind === "present");
  return asArray(valueOrDefault(instance, test.member)).some((value) =>
    test.kind === "value"
      ? (test.values as Json[]).includes(value)
      : typeof value === "string" && !test.except.includes(value),
  );
}

function hasAny(instance: Instance, names: readonly string[]): boolean {
  return names.some((name) => instance.written(name) !== undefined);
}
