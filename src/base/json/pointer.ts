import { getMember, isObject, type Json } from "./json.js";

/** The JSON pointer (RFC 6901) that leads from `pointer` on through `steps`. */
export function joinPointer(pointer: string, ...steps: (string | number)[]): string {
  let joined = pointer;
  for (const step of steps) joined = below(joined, step);
  return joined;
}

/** The same for one step. */
export function below(pointer: string, step: string | number): string {
  const isPlain = typeof step === "number" || !(step.includes("/") || step.includes("~"));
  return `${pointer}/${isPlain ? step : step.replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

/** The steps of a JSON pointer, or undefined if the text is not one. */
export function parsePointer(pointer: string): string[] | undefined {
  if (pointer === "") return [];
  if (!pointer.startsWith("/")) return undefined;
  // `split` would hand the work to the runtime, which takes several times as long for a few short steps.
  const steps: string[] = [];
  let from = 1;
  for (let to = pointer.indexOf("/", from); to >= 0; from = to + 1, to = pointer.indexOf("/", from))
    steps.push(pointer.slice(from, to));
  steps.push(pointer.slice(from));
  if (!pointer.includes("~")) return steps;
  return /~(?![01])/.test(pointer) ? undefined : steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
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
