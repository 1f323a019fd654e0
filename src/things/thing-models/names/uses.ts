import { parsePointer } from "../../../base/json/pointer.js";
import type { Instance } from "../../structure/instance.js";

/** One string that names a definition. */
export interface DefinitionUse {
  /** From the root of the structure to the string. */
  steps: string[];
  /** The map at a document's root that has the definition. */
  map: string;
  name: string;
}

/** The members of an object that name definitions, as they are written, each with the map that holds those. */
export function namingMembers({ layout, source, spellings }: Instance): [member: string, map: string][] {
  const spelt = new Map([...(spellings ?? [])].map(([name, written]) => [written, name]));
  return Object.keys(source).flatMap((written): [string, string][] => {
    const map = layout.members.get(spelt.get(written) ?? written)?.member.refersTo;
    return map === undefined ? [] : [[written, map]];
  });
}

export function stepsTo({ pointer }: Instance): string[] {
  return parsePointer(pointer) ?? [];
}

export function usesIn(instances: readonly Instance[]): DefinitionUse[] {
  return instances.flatMap((instance) =>
    namingMembers(instance).flatMap(([member, map]) => {
      const [value, steps] = [instance.source[member], [...stepsTo(instance), member]];
      if (!Array.isArray(value)) return typeof value === "string" ? [{ steps, map, name: value }] : [];
      return value.flatMap((name, index) =>
        typeof name === "string" ? [{ steps: [...steps, String(index)], map, name }] : [],
      );
    }),
  );
}

/** Hands out names: the one that is wanted, or else that with a number. */
export class FreeNames {
  /** The last number that each name got. */
  readonly #numbers = new Map<string, number>();

  /** `map` keeps apart the names of different maps. */
  pick(map: string, wanted: string, isTaken: (name: string) => boolean): string {
    let free = wanted;
    while (isTaken(free)) {
      const number = (this.#numbers.get(`${map} ${wanted}`) ?? 1) + 1;
      this.#numbers.set(`${map} ${wanted}`, number);
      free = `${wanted}_${number}`;
    }
    return free;
  }
}
