import { getMember, isObject, type Json } from "./json.js";

/** The JSON pointer (RFC 6901) that leads from `pointer` on through `steps`. */
export function joinPointer(pointer: string, ...steps: (string | number)[]): string {
  let joined = pointer;
  for (const step of steps) {
    joined += `/${typeof step === "number" || !/[~/]/.test(step) ? step : step.replaceAll("~", "~0").replaceAll("/", "~1")}`;
  }
  return joined;
}

/** The steps of a JSON pointer, or undefined if the text is not one. */
export function parsePointer(pointer: string): string[] | undefined {
  if (pointer === "") return [];
  if (!pointer.startsWith("/")) return undefined;
  const steps = pointer.slice(1).split("/");
  if (!pointer.includes("~")) return steps;
  return /~(?![01])/.test(pointer) ? undefined : steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The value that `steps` lead to, or undefined if there is none. */
export function valueAt(root: Json, steps: readonly string[]): Json | undefined {
  let value: Json | undefined = root;
  for (const step of steps) {
    if (Array.isArray(value)) value = /^(0|[1-9]\d*)$/.test(step) ? value[Number(step)] : undefined;
    else value = isObject(value) ? getMember(value, step) : undefined;
  }
  return value;
}
