import { getMember, isObject, type Json } from "./json.js";

/** The JSON pointer (RFC 6901) that leads from `pointer` on through `steps`. */
export function joinPointer(pointer: string, ...steps: (string | number)[]): string {
  return steps.reduce(below, pointer);
}

/** The same for one step. */
export function below(pointer: string, step: string | number): string {
  const isPlain = typeof step === "number" || !(step.includes("~") || step.includes("/"));
  return `${pointer}/${isPlain ? step : step.replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

/** The steps of a JSON pointer, or undefined if the text is not one. */
export function parsePointer(pointer: string): string[] | undefined {
  if (/^[^/]|~(?![01])/.test(pointer)) return undefined;
  const steps = pointer.split("/").slice(1);
  return pointer.includes("~") ? steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")) : steps;
}

/** The steps of a pointer that is known to be one. */
export function stepsOf(pointer: string): string[] {
  return parsePointer(pointer) ?? [];
}

/** The index of the item that a step names, or -1 if it names none. */
export function indexAt(step: string): number {
  return /^(0|[1-9]\d*)$/.test(step) ? Number(step) : -1;
}

/** The value that `steps` lead to, or undefined if there is none. */
export function valueAt(root: Json, steps: readonly string[]): Json | undefined {
  let value: Json | undefined = root;
  for (const step of steps) {
    if (Array.isArray(value)) value = value[indexAt(step)];
    else value = isObject(value) ? getMember(value, step) : undefined;
  }
  return value;
}
