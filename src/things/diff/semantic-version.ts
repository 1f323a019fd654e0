import { isObject, type JsonObject } from "../../base/json/json.js";
import { STEPS, type VersionStep } from "../../compiler/diff/change.js";

/** The largest of some steps. */
export function largest(steps: readonly (VersionStep | undefined)[]): VersionStep {
  return STEPS.findLast((step) => steps.includes(step)) ?? "none";
}

/** A description's own version, or else that of its model. */
export function statedVersion({ version }: JsonObject): string | undefined {
  const stated = isObject(version) ? (version.instance ?? version.model) : undefined;
  return typeof stated === "string" ? stated : undefined;
}

/** Undefined unless both are versions such as 1.2.3. Before 1.0.0, semantic versioning lets a minor step break anything. */
export function stepBetween(old: string, now: string): VersionStep | undefined {
  const [before, after] = [old, now].map((text) =>
    /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:[-+]|$)/
      .exec(text)
      ?.slice(1)
      .map((part = "0") => Number(part)),
  );
  if (!before || !after) return undefined;
  const place = after.findIndex((part, index) => part !== before[index]);
  if (place < 0 || (after[place] ?? 0) < (before[place] ?? 0)) return "none";
  return STEPS.at(-1 - Math.max(0, before[0] === 0 ? place - 1 : place));
}
