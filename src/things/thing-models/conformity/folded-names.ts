import { append, groupBy } from "../../../base/collections.js";
import { isObject, type JsonObject } from "../../../base/json/json.js";
import { PLACEHOLDER_PATTERN } from "../../../compiler/model/document-kinds.js";
import { hasPlaceholder } from "../../structure/walk.js";
import type { Budget } from "../budget.js";
import { AFFORDANCE_KINDS } from "../terms.js";

/** A name without what generators differ in: case, and the marks between its words. */
const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/**
 * Finds the affordances of submodels in a self-contained description. Section 9.3.3 leaves their names open, so one may
 * have its instance names before it in any style or not at all, and a number behind it. None is found twice.
 */
export class FoldedNames {
  readonly #budget: Budget;
  readonly #free: Map<string, Set<string>>;
  readonly #byBare: Map<string, Map<string, string[]>>;

  /** The affordances that `model` has itself are taken. */
  constructor(td: JsonObject, model: JsonObject, budget: Budget) {
    const namesIn = (json: JsonObject, kind: string): string[] => (isObject(json[kind]) ? Object.keys(json[kind]) : []);
    this.#budget = budget;
    this.#free = new Map(AFFORDANCE_KINDS.map((kind) => [kind, new Set(namesIn(td, kind))]));
    for (const [kind, names] of this.#free) for (const name of namesIn(model, kind)) names.delete(name);
    this.#byBare = new Map(
      [...this.#free].map(([kind, names]) => [kind, groupBy(names, (name) => bare(name.replace(/_\d+$/, "")))]),
    );
    for (const [kind, names] of this.#free)
      for (const name of names) if (/_\d+$/.test(name)) append(this.#byBare.get(kind) ?? new Map(), bare(name), name);
  }

  /** The name that has the `instances` before it. */
  takePrefixed(kind: string, instances: readonly string[], name: string): string | undefined {
    const wanted = [...instances, name].join("_");
    if (!instances.some(hasPlaceholder)) return this.take(kind, wanted);
    const free = this.#free.get(kind) ?? new Set();
    this.#budget.spend(free.size >> 2);
    const end = wanted.split(new RegExp(PLACEHOLDER_PATTERN)).at(-1) ?? "";
    return this.#first(
      kind,
      [...free].filter((each) => each.endsWith(end)),
    );
  }

  take(kind: string, wanted: string): string | undefined {
    const alike = this.#byBare.get(kind)?.get(bare(this.#budget.spendOn(wanted))) ?? [];
    this.#budget.spend(alike.length >> 4);
    return this.#first(kind, [wanted]) ?? this.#first(kind, alike);
  }

  #first(kind: string, names: readonly string[]): string | undefined {
    return names.find((name) => this.#free.get(kind)?.delete(name));
  }
}
