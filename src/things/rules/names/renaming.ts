/** Giving a member another name, and whether that can be done without a look by its author. */
import type { JsonChange, Remedy } from "../../../base/findings/finding.js";
import { isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { below } from "../../../base/json/pointer.js";
import { retyped } from "../../structure/faults.js";
import { meantName } from "../../structure/former-names.js";
import type { Instance } from "../../structure/instance.js";
import type { Layout, Layouts, PreparedMember } from "../../structure/layout.js";
import { hasPlaceholder } from "../../structure/walk.js";
import type { RuleScope } from "../rule.js";
import { keepsOwnValues } from "../schemas/renamed-schema.js";

/** A change of name, and whether its author can only have meant that. */
export interface Renaming {
  safe: boolean;
  changes: JsonChange[];
}

/** A member as it is written, and the term that it stands for. */
export interface NewName {
  instance: Instance;
  written: string;
  name: string;
  /** The term with the document's own prefix. Default: `name`. */
  spelt?: string;
  /** The written name stands for no other term. */
  isCertain: boolean;
}

/**
 * Gives a member the name of a term, unless its value would then be a fault. A listed value may differ in case, and a
 * number may stand in quotes. That is safe if the name is certain and nobody else's, if no value of a data schema stops
 * fitting it, and if it has no bearing on security.
 */
export function renaming(scope: RuleScope, newName: NewName): Renaming | undefined {
  const { instance, written, name, spelt = name, isCertain } = newName;
  const prepared = instance.layout.members.get(name);
  if (!prepared || instance.written(name) !== undefined || instance.source[spelt] !== undefined) return undefined;
  const pointer = below(instance.pointer, written);
  const given = instance.source[written] ?? null;
  // Under a name from another format, an object may be in that format too.
  const isForeign = written.toLowerCase() !== spelt.toLowerCase();
  const listed = asListed(prepared, given);
  const isTaken = takes(prepared, listed, isForeign ? scope.layouts : undefined);
  const isOpen = scope.layouts.isModel && hasPlaceholder(given);
  const value = isTaken || isOpen ? listed : retyped(prepared.member, given, false)?.value;
  if (value === undefined) return undefined;
  const changes: JsonChange[] = [{ rename: pointer, to: spelt }];
  if (value !== given) changes.push({ replace: pointer, with: value });
  const safe =
    isTaken &&
    isCertain &&
    !mayBeDefined(scope, instance, written) &&
    keepsOwnValues(scope.layouts, instance, prepared, value) &&
    !bearsOnSecurity(instance, name);
  return { safe, changes };
}

/** One remedy for all the places that a finding stands for. It is safe only if each of them is. */
export function remedyOf(description: string, renamings: readonly (Renaming | undefined)[]): Remedy | undefined {
  const changes = renamings.flatMap((each) => each?.changes ?? []);
  return changes.length > 0 ? { safe: renamings.every((each) => each?.safe), description, changes } : undefined;
}

/** Whether a context may give the name a meaning of its own: the document's, or one that stands in an object above it. */
export function mayBeDefined({ spelling }: RuleScope, instance: Instance, name: string): boolean {
  for (let at = instance; at.parent; at = at.parent) if (at.source["@context"] !== undefined) return true;
  return spelling.mayDefine(name);
}

function asListed({ listed }: PreparedMember, given: Json): Json {
  if (typeof given !== "string") return given;
  const folded = given.toLowerCase();
  return listed.find((each) => typeof each === "string" && each.toLowerCase() === folded) ?? given;
}

/** With `layouts`, each object also has to show that it is of the member's class. */
function takes({ container, free, names, fits, class: held }: PreparedMember, value: Json, layouts?: Layouts): boolean {
  const isHeld = (item: JsonObject): boolean =>
    held !== undefined && (!layouts || isInstance(layouts, layouts.of(held), item));
  const isOne = (item: Json): boolean =>
    free || (isObject(item) ? isHeld(item) : typeof item === "string" && names.has(item)) || fits(item);
  if (container === "map" || container === "languageMap") return isObject(value) && Object.values(value).every(isOne);
  return Array.isArray(value) && container !== "single" ? value.every(isOne) : container !== "array" && isOne(value);
}

/** It has members, all of its class but for prefixed ones. If the class has variants, as a data schema does, it names one. */
function isInstance(layouts: Layouts, layout: Layout, object: JsonObject): boolean {
  const members = Object.entries(object).filter(([key]) => !key.includes(":"));
  const isKnown = ([key, value]: [string, Json]): boolean => {
    const prepared = layout.members.get(meantName(layouts, layout, key));
    return prepared !== undefined && takes(prepared, asListed(prepared, value));
  };
  const selects = ([key]: [string, Json]): boolean => meantName(layouts, layout, key) === layout.discriminator?.name;
  return Object.keys(object).length > 0 && members.every(isKnown) && (!layout.discriminator || members.some(selects));
}

function bearsOnSecurity({ parent, member }: Instance, name: string): boolean {
  return (
    name.startsWith("security") ||
    name.startsWith("scopes") ||
    (parent !== undefined && bearsOnSecurity(parent, member))
  );
}
