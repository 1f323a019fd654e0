import { unique } from "../../base/collections.js";
import type { LiteralType, Member } from "../../compiler/model/model.js";
import type { Instance } from "../structure/instance.js";
import type { Layouts, Slot } from "../structure/layout.js";
import type { Subject } from "./rule.js";

/** A way to visit each use of the members that pass a test. Which those are is worked out once per model. */
export function membersWhere(
  test: (member: Member) => boolean,
): (subject: Subject, visit: (instance: Instance, slot: Slot) => void) => void {
  const known = new WeakMap<Layouts, { names: { name: string; id: number }[]; members: Set<Member> }>();
  return ({ layouts, holders }, visit) => {
    let chosen = known.get(layouts);
    if (!chosen) {
      const members = layouts.index.model.classes.flatMap((definition) => definition.members).filter(test);
      const names = unique(members.map(({ name }) => name)).map((name) => ({ name, id: layouts.idOf(name) }));
      known.set(layouts, (chosen = { names, members: new Set(members) }));
    }
    for (const { name, id } of chosen.names) {
      const instances = holders[id];
      if (!instances) continue;
      for (const instance of instances) {
        const slot = instance.layout.slots.get(name);
        if (slot && chosen.members.has(slot.member)) visit(instance, slot);
      }
    }
  };
}

/** A test for members that take a literal of some kind. */
export function takes(test: (type: LiteralType) => boolean): (member: Member) => boolean {
  return ({ types }) => types.some((type) => type.kind === "literal" && test(type));
}
