import { messageOf } from "../findings/errors.js";
import type { Fault } from "../findings/finding.js";
import { LimitError, type Limits } from "../findings/limits.js";
import { tooDeep, tooMany } from "./census.js";
import { joinPointer } from "./pointer.js";

/**
 * The JSON text of a value that came parsed, or the fault that keeps it from having one. As in `JSON.stringify`,
 * `toJSON` is called and a member that is undefined is absent. What that would change in silence is a fault.
 */
export function serialise(root: unknown, limits: Limits): string | Fault {
  const ancestors: object[] = [];
  const steps: string[] = [];
  let [size, values] = [0, 0];
  const notJson = (what: string): Fault => ({
    severity: "error",
    rule: "json-syntax",
    message: `The value can't be written as JSON: ${what}.`,
    pointer: joinPointer("", ...steps),
  });

  function inspect(given: unknown): Fault | undefined {
    const value = hasToJson(given) ? given.toJSON(steps.at(-1) ?? "") : given;
    // Objects that are shared, and not cyclic, can still double the text at every level.
    size += 2 * ancestors.length + (typeof value === "string" ? value.length : 0) + (steps.at(-1)?.length ?? 0);
    if (size > limits.size) throw new LimitError("The document is too large", "size", limits);
    if (values++ > limits.values) throw tooMany(limits);
    const oddity = oddityOf(value);
    if (oddity) return notJson(`it is ${oddity}`);
    if (typeof value !== "object" || value === null) return undefined;
    if (ancestors.includes(value)) return notJson("it contains itself (a cycle)");
    if (ancestors.length >= limits.depth) throw tooDeep(limits, joinPointer("", ...steps));
    ancestors.push(value);
    const isArray = Array.isArray(value);
    for (const name of isArray ? value.keys() : Object.keys(value)) {
      steps.push(String(name));
      const member = (value as Record<string, unknown>)[name];
      const fault = member === undefined && !isArray ? undefined : inspect(member);
      if (fault) return fault;
      steps.pop();
    }
    ancestors.pop();
    return undefined;
  }

  try {
    return inspect(root) ?? JSON.stringify(root, null, 2);
  } catch (error) {
    if (error instanceof LimitError) throw error;
    return notJson(messageOf(error));
  }
}

function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return typeof value === "object" && value !== null && "toJSON" in value && typeof value.toJSON === "function";
}

/** What a value is, if JSON has nothing like it. */
function oddityOf(value: unknown): string | undefined {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return undefined;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : String(value);
  if (value === undefined) return "undefined";
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  const keepsItsContentHidden =
    /^(Promise|(Weak)?(Map|Set)|RegExp|Blob|File|Response|ReadableStream|\w+Array|ArrayBuffer)$/;
  return typeof value !== "object" || keepsItsContentHidden.test(type) ? `of the type ${type}` : undefined;
}
