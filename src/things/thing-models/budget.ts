import { LimitError, type Limits } from "../../base/findings/limits.js";
import type { Json } from "../../base/json/json.js";
import { measure, type SizeAndDepth } from "./traced.js";

/** Keeps work that references can multiply within the limits. A step is about one JSON value, or 64 characters. */
export class Budget {
  readonly #limits: Limits;
  readonly #measures = new WeakMap<object, SizeAndDepth>();
  #work = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  spend(steps: number): void {
    this.#work += steps;
    if (this.#work > this.#limits.resolvedSize) this.#tooLarge();
  }

  /**
   * Shared parts make a value that doubles at every level cheap to hold, and so cheap to refuse. Returns its size,
   * which is remembered: the value must not change afterwards.
   */
  checkSize(json: Json): number {
    const { size, depth } = measure(json, this.#measures);
    if (size > this.#limits.resolvedSize) this.#tooLarge();
    if (depth > this.#limits.depth)
      throw new LimitError("The resolved model is nested too deeply", "depth", this.#limits);
    return size;
  }

  /** Pays for making or reading a value, which it returns. */
  spendOn<T extends Json>(json: T): T {
    this.spend(measure(json, new WeakMap()).size);
    return json;
  }

  #tooLarge(): never {
    throw new LimitError("The resolved model is too large", "resolvedSize", this.#limits);
  }
}
