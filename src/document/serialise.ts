import { messageOf } from "../base/errors.js";
import type { Fault } from "../base/finding.js";
import { LimitError, type Limits } from "../base/limits.js";
import { joinPointer } from "../base/pointer.js";

/** The JSON text of a value that came parsed, or the fault that keeps it from having one. */
export function serialise(root: unknown, limits: Limits): string | Fault {
  const ancestors: object[] = [];
  const steps: string[] = [];
  let size = 0;
  const notJson = (what: string): Fault => ({
    severity: "error",
    rule: "json-syntax",
    message: `The value can't be written as JSON: ${what}.`,
    pointer: joinPointer("", ...steps),
  });

  function inspect(value: unknown): Fault | undefined {
    // Objects that are shared, and not cyclic, can still double the text at every level.
    size += 2 + ancestors.length + (typeof value === "string" ? value.length : 0) + (steps.at(-1)?.length ?? 0);
    if (size > limits.size) throw new LimitError("The document is too large", "size", limits);
    if (typeof value === "bigint") return notJson("it is a BigInt");
    if (typeof value === "number" && !Number.isFinite(value)) return notJson(`it is ${value}`);
    if (typeof value !== "object" || value === null) return undefined;
    if (ancestors.includes(value)) return notJson("it contains itself (a cycle)");
    if (ancestors.length >= limits.depth)
      throw new LimitError("The document is nested too deeply", "depth", limits, joinPointer("", ...steps));
    if (Array.isArray(value)) size += value.length;
    ancestors.push(value);
    for (const [name, member] of Object.entries(value)) {
      steps.push(name);
      const fault = inspect(member);
      if (fault) return fault;
      steps.pop();
    }
    ancestors.pop();
    return size > limits.size ? inspect(null) : undefined;
  }

  try {
    return inspect(root) ?? (JSON.stringify(root, null, 2) as string | undefined) ?? notJson(`it is ${typeof root}`);
  } catch (error) {
    if (error instanceof LimitError) throw error;
    return notJson(messageOf(error));
  }
}
