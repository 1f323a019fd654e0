/** Where the options leave a form with less security than their user may think. */
import type { Fault } from "../../base/findings/finding.js";
import type { JsonObject } from "../../base/json/json.js";
import { parsePointer, valueAt } from "../../base/json/pointer.js";
import { isOpen } from "../interactions/security.js";
import { Protection, SECURITY_CHANGED, type Guard } from "../thing-models/conformity/protection.js";
import { atFirst, formsOf } from "./forms.js";
import type { Work } from "./work.js";

const isOwn = ({ holder }: Guard): boolean => holder.parent !== undefined && holder.written("security") !== undefined;
const hasOwnSecurity = (td: JsonObject): boolean => formsOf(td).some(({ form }) => form.security !== undefined);

/** A patch is free to set the root's security. It may not know of forms that have their own, or of what those name. */
export function patchedSecurity({ setup, budget }: Work, unpatched: JsonObject, td: JsonObject): Fault[] {
  if (!hasOwnSecurity(unpatched)) return [];
  const [before, now] = [new Protection(setup, unpatched, budget), new Protection(setup, td, budget)];
  const lapses = before.places
    .filter((place) => before.at(place).every(isOwn) && valueAt(td, [...(parsePointer(place) ?? []), "forms"]))
    .flatMap((place) => now.lapses(now.at(place), before.at(place)))
    .filter(({ isSetting }) => !isSetting);
  return [...new Set(lapses.map((lapse) => lapse.change))].flatMap((change) =>
    atFirst(
      lapses.filter((lapse) => lapse.change === change).map(({ holder }) => holder.pointer),
      ["form", "forms"],
      {
        severity: "warning",
        rule: SECURITY_CHANGED,
        message: `The patch changes the security of this form ${change}.`,
        hint: 'Keep its "security", and give the patch\'s definitions names of their own.',
      },
    ),
  );
}

/** `--security` sets that of the root, which a form's own goes before. */
export function formsLeftOpen({ setup, budget }: Work, td: JsonObject): Fault[] {
  if (!hasOwnSecurity(td)) return [];
  const protection = new Protection(setup, td, budget);
  if (protection.general.every(({ requirement }) => isOpen(requirement))) return [];
  const guards = protection.places.flatMap((place) => protection.at(place));
  return atFirst(
    guards.filter(({ requirement }) => isOpen(requirement)).map(({ holder }) => holder.pointer),
    ["form", "forms"],
    {
      severity: "warning",
      rule: SECURITY_CHANGED,
      message: "--security does not apply to this form, which its own model leaves open.",
      hint: 'To protect it, give it another "security" with --patch.',
    },
  );
}

/** Nor does it go before that of a submodel. `whole` is the description that it was applied to. */
export function partLeftOpen(work: Work, td: JsonObject, whole: JsonObject): Fault[] {
  const isThingOpen = ({ security = [], securityDefinitions = {} }: JsonObject): boolean => {
    const protection = new Protection(work.setup, { security, securityDefinitions }, work.budget);
    return protection.general.every(({ requirement }) => isOpen(requirement));
  };
  if (!isThingOpen(td) || isThingOpen(whole)) return formsLeftOpen(work, td);
  const message = "--security does not apply to this TD, which its own model leaves open.";
  return [{ severity: "warning", rule: SECURITY_CHANGED, message, pointer: "/security" }];
}
