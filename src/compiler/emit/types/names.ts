import { cached } from "../../../base/collections.js";
import type { Model } from "../../model/model.js";

/** Hands out the names of the types that are not classes, so that none takes a class's name. */
export class TypeNames {
  readonly #taken: Set<string>;
  readonly #given = new Map<string, string>();

  constructor(model: Model) {
    this.#taken = new Set(model.classes.map(({ name }) => name));
  }

  /** The wanted name, or that with a number if a class has it. The same for the same wish. */
  get(wanted: string): string {
    return cached(this.#given, wanted, () => {
      let name = wanted;
      for (let suffix = 2; this.#taken.has(name); suffix++) name = wanted + suffix;
      this.#taken.add(name);
      return name;
    });
  }
}
