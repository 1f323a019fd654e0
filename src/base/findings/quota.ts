import type { Severity } from "./finding.js";

/** Keeps a flood of faults out of memory. It counts per rule and severity, so that a flood can't hide another fault. */
export class Quota {
  readonly #most: number;
  #counts: Map<string, number> | undefined;

  constructor(most: number) {
    this.#most = most;
  }

  /** Lets one more through than will be shown, so that the report can say that there are more. */
  admits(severity: Severity, rule: string): boolean {
    const key = severity + rule;
    const count = (this.#counts ??= new Map<string, number>()).get(key) ?? 0;
    this.#counts.set(key, count + 1);
    return count <= this.#most;
  }
}
