import { unique } from "../../../base/collections.js";
import type { JsonObject } from "../../../base/json/json.js";
import { parsePointer } from "../../../base/json/pointer.js";
import { quote } from "../../../base/text/wording.js";
import { isOpen } from "../../interactions/security.js";
import type { Setup } from "../../setup/setup.js";
import type { Parent } from "../merge.js";
import type { Bound } from "../names/bind.js";
import { stepsTo } from "../names/uses.js";
import type { References } from "../references.js";
import { partAt, type Traced } from "../traced.js";
import { Protection, SECURITY_CHANGED, type Lapse } from "./protection.js";

/** A model over one that it extends. */
export interface Extension extends Parent {
  child: Traced;
}

/** A model may override any definition (section 9.3.2). Where that takes from the security of its parent, it is told. */
export function checkOverriddenSecurity(setup: Setup, references: References, extension: Extension): void {
  const { parent, child, reference } = extension;
  const [before, now] = [parent, child].map(({ json }) => new Protection(setup, json as JsonObject, references.budget));
  if (!before || !now) return;
  const kept = unique([...before.places, ...now.places]).filter((pointer) =>
    [parent, child].every((model) => partAt(model, parsePointer(pointer) ?? [])),
  );
  const lapses = [
    ...now.lapses(now.general, before.general).map((lapse) => ({ lapse, pointer: "" })),
    ...kept.flatMap((pointer) => now.lapses(now.at(pointer), before.at(pointer)).map((lapse) => ({ lapse, pointer }))),
  ];

  /** The first thing that the child has written of all that the security comes from. */
  const causeOf = ({ holder, requirement }: Lapse): Traced => {
    const own = stepsTo(holder);
    const definitions = [requirement, ...now.schemesIn(requirement)].flatMap((each) =>
      each.name === undefined ? [] : [["securityDefinitions", each.name]],
    );
    const places = [holder.written("security") === undefined ? ["security"] : [...own, "security"], ...definitions];
    const parts = [...places, ...(own.length > 0 ? [own] : [])].map((steps) => partAt(child, steps));
    return parts.find((part) => part?.document === child.document) ?? reference;
  };
  const placed = lapses.map((each) => ({ ...each, at: causeOf(each.lapse) }));
  for (const { lapse, pointer, at } of unique(placed, (each) => `${each.at.pointer} ${each.lapse.change}`)) {
    references.report(at, {
      severity: lapse.isSetting ? "info" : "warning",
      rule: SECURITY_CHANGED,
      message: `This changes the security that ${pointer ? quote(pointer) : "the Thing"} has in ${parent.document.address.file} ${lapse.change}.`,
      hint: "A definition overrides the inherited one of its name. If another one is meant, give it a name of its own.",
    });
  }
}

/** An imported form keeps its security, even if that is none in a model that is otherwise protected. */
export function checkOpenImports(setup: Setup, references: References, { root, secured }: Bound): void {
  if (secured.length === 0) return;
  const protection = new Protection(setup, root.json as JsonObject, references.budget);
  const { general, places } = protection;
  if (general.every(({ requirement }) => isOpen(requirement))) return;
  const open = places.flatMap((place) => protection.at(place)).filter((each) => isOpen(each.requirement));
  const paths = new Set(open.map(({ holder }) => JSON.stringify(stepsTo(holder))));
  const exposed = secured.filter(({ steps }) => paths.has(JSON.stringify(steps)));
  for (const { reference } of unique(exposed, (each) => String(each.reference.json).replace(/#[^]*/, ""))) {
    references.report(reference, {
      severity: "warning",
      rule: SECURITY_CHANGED,
      message:
        'The forms from this model need no credentials there, and stay open here: the "security" of the root does not apply to them.',
      hint: 'To protect them, write their "forms" in this model.',
    });
  }
}
