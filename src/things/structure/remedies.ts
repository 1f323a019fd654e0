import { HERE, type JsonChange, type Remedy } from "../../base/findings/finding.js";
import { isObject, type Json } from "../../base/json/json.js";
import { below } from "../../base/json/pointer.js";
import { quote } from "../../base/text/wording.js";
import { Instance } from "./instance.js";
import type { PreparedMember } from "./layout.js";

/** Writing another value is a guess, however good, and so only ever a suggestion. */
export function suggestValue(value: Json | undefined): Remedy | undefined {
  if (value === undefined) return undefined;
  return { safe: false, description: `Write ${quote(value)}`, changes: [{ replace: HERE, with: value }] };
}

/** A change of name, and whether its author can only have meant that. */
export interface Renaming {
  safe: boolean;
  changes: JsonChange[];
}

/**
 * Gives a member the name of a term. Where the name is `certain`, that is safe if the value is one that the term takes,
 * and if it has no bearing on security. A listed value may differ in case.
 */
export function renaming(
  instance: Instance,
  written: string,
  name: string,
  certain: boolean,
  spelt = name,
): Renaming | undefined {
  const prepared = instance.layout.members.get(name);
  if (!prepared || instance.written(name) !== undefined || instance.source[spelt] !== undefined) return undefined;
  const pointer = below(instance.pointer, written);
  const given = instance.source[written] ?? null;
  const value = typeof given === "string" ? asListed(prepared, given) : given;
  const changes: JsonChange[] = [{ rename: pointer, to: spelt }];
  if (value !== given) changes.push({ replace: pointer, with: value });
  return { safe: certain && takes(prepared, value) && !bearsOnSecurity(instance, name), changes };
}

function asListed({ listed }: PreparedMember, given: string): Json {
  const folded = given.toLowerCase();
  return listed.find((each) => typeof each === "string" && each.toLowerCase() === folded) ?? given;
}

/** One remedy for all the places that a finding stands for. It is safe only if each of them is. */
export function remedyOf(description: string, renamings: readonly (Renaming | undefined)[]): Remedy | undefined {
  const changes: JsonChange[] = [];
  for (const each of renamings) if (each) changes.push(...each.changes);
  return changes.length > 0 ? { safe: renamings.every((each) => each?.safe), description, changes } : undefined;
}

function takes({ container, free, names, fits, class: held }: PreparedMember, value: Json): boolean {
  const isOne = (item: Json): boolean =>
    free || (isObject(item) ? held !== undefined : typeof item === "string" && names.has(item)) || fits(item);
  if (container === "map" || container === "languageMap") return isObject(value) && Object.values(value).every(isOne);
  return Array.isArray(value) && container !== "single" ? value.every(isOne) : container !== "array" && isOne(value);
}

function bearsOnSecurity({ parent, member }: Instance, name: string): boolean {
  return (
    name.startsWith("security") ||
    name.startsWith("scopes") ||
    (parent !== undefined && bearsOnSecurity(parent, member))
  );
}
