import type { Severity } from "./finding.js";

/** Keeps a flood of faults out of memory. It counts per rule and severity, so that a flood can't hide another fault. */
export class Quota {
  readonly #most: number;
  /** The first faults are only listed, since few documents have enough to count them. */
  readonly #first: [Severity, string][] = [];
  #counts: Map<string, number> | undefined;

  constructor(most: number) {
    this.#most = most;
  }

  /** Lets one more through than will be shown, so that the report can say that there are more. */
  admits(severity: Severity, rule: string): boolean {
    if (!this.#counts) {
      if (this.#first.push([severity, rule]) <= this.#most) return true;
      this.#counts = new Map();
      return this.#first.map((each) => this.admits(...each)).at(-1) === true;
    }
    const key = severity + rule;
    const count = this.#counts.get(key) ?? 0;
    this.#counts.set(key, count + 1);
    return count <= this.#most;
  }
}
