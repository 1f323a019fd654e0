import { cached } from "../../base/collections.js";
import type { ModelIndex } from "../../compiler/model/model-index.js";

export const AFFORDANCE_KINDS = ["properties", "actions", "events"];

/** What a JSON object is: an instance, whose keys are terms, or a map, whose keys are names. */
export type Keys = "terms" | "names";

/** What resolving has to know of the vocabularies, since it runs before a model has any structure. */
export class Terms {
  /** The member that imports a definition. */
  readonly imports: string | undefined;
  /** The marks that may stand in any object and select any member. Only a proposal has such. */
  readonly memberMarks: Set<string>;
  readonly #maps: Set<string>;
  readonly #data: Set<string>;

  constructor(index: ModelIndex) {
    const members = index.reachable().flatMap((definition) => definition.members);
    this.imports = members.find((member) => member.imports)?.name;
    this.memberMarks = new Set(members.filter(({ marks }) => marks?.anyMember).map(({ name }) => name));
    this.#maps = new Set(members.filter(({ container }) => container === "map").map(({ name }) => name));
    this.#data = new Set(
      members.filter(({ types }) => /^(json|context)$/.test(types[0]?.kind ?? "")).map(({ name }) => name),
    );
  }

  /** What lies under a key. `data` is a value such as a `default`, in which no term has a meaning. */
  below(keys: Keys, key: string): Keys | "data" {
    if (keys === "names") return "terms";
    return this.#data.has(key) ? "data" : this.#maps.has(key) ? "names" : "terms";
  }
}

const known = new WeakMap<ModelIndex, Terms>();

export function termsOf(index: ModelIndex): Terms {
  return cached(known, index, () => new Terms(index));
}
