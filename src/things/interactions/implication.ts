import { cached } from "../../base/collections.js";
import type { Instance } from "../structure/instance.js";
import { isOpen, type Requirement } from "./security.js";

/** Whether satisfying one security requirement is enough for another, which may be of another document. */
export class Implication {
  readonly #serves: (held: Instance, asked: Instance) => boolean;
  readonly #spend: (steps: number) => void;
  readonly #known = new Map<Requirement, Map<Requirement, boolean>>();

  /** `serves` says whether the credentials for one scheme do for another. */
  constructor(serves: (held: Instance, asked: Instance) => boolean, spend: (steps: number) => void) {
    this.#serves = serves;
    this.#spend = spend;
  }

  /** Whether whoever satisfies `held` satisfies `asked`. What is unknown has a finding of its own, or is left open. */
  holds(held: Requirement, asked: Requirement): boolean {
    this.#spend(1);
    const known = cached(this.#known, held, () => new Map<Requirement, boolean>());
    return cached(known, asked, (): boolean => {
      if (held.kind === "unknown" || asked.kind === "unknown" || isOpen(asked)) return true;
      if (asked.kind === "allOf") return asked.parts.every((part) => this.holds(held, part));
      if (held.kind === "oneOf") return held.parts.every((part) => this.holds(part, asked));
      if (held.kind === "scheme" && asked.kind === "scheme") return this.#serves(held.instance, asked.instance);
      return (
        (asked.kind === "oneOf" && asked.parts.some((part) => this.holds(held, part))) ||
        (held.kind === "allOf" && held.parts.some((part) => this.holds(part, asked)))
      );
    });
  }
}
