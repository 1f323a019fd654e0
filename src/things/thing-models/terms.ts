import { cached } from "../../base/collections.js";
import { isObject, type Json } from "../../base/json/json.js";
import type { ModelIndex } from "../../compiler/model/model-index.js";
import { hasPlaceholder } from "../structure/walk.js";

export const AFFORDANCE_KINDS = ["properties", "actions", "events"];

/** What a JSON object is: an instance, whose keys are terms, or a map, whose keys are names. */
export type Keys = "terms" | "names";

/** What resolving has to know of the vocabularies, since it runs before a model has any structure. */
export class Terms {
  /** The member that imports a definition. */
  readonly imports: string | undefined;
  /** The marks that may stand in any object and select any member. Only a proposal has such. */
  readonly memberMarks: Set<string>;
  /** The maps at the root whose entries other members name. */
  readonly definitionMaps: Set<string>;
  /** Each text that can be translated, with the member that has its translations. */
  readonly translations: Map<string, string>;
  readonly #maps: Set<string>;
  readonly #data: Set<string>;

  constructor(index: ModelIndex) {
    const members = index.reachable().flatMap((definition) => definition.members);
    this.imports = members.find((member) => member.imports)?.name;
    this.memberMarks = new Set(members.filter(({ marks }) => marks?.anyMember).map(({ name }) => name));
    this.definitionMaps = new Set(members.flatMap(({ refersTo }) => refersTo ?? []));
    this.translations = new Map(
      members
        .filter(({ container, name }) => container === "languageMap" && name.endsWith("s"))
        .map(({ name }) => [name.slice(0, -1), name]),
    );
    this.#maps = new Set(members.filter(({ container }) => container === "map").map(({ name }) => name));
    this.#data = new Set(
      members.filter(({ types }) => /^(json|context)$/.test(types[0]?.kind ?? "")).map(({ name }) => name),
    );
  }

  /** The translations in `base` whose text `patch` replaces. */
  outdated(base: Json | undefined, patch: Json | undefined): string[] {
    if (!isObject(base) || !isObject(patch)) return [];
    return [...this.translations].flatMap(([text, translations]) => {
      const [before, after] = [base[text], patch[text]];
      const isReplaced = typeof before === "string" && !hasPlaceholder(before) && typeof after === "string";
      return isReplaced && before !== after && isObject(base[translations]) ? [translations] : [];
    });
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
