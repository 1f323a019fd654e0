import type { ModelIndex } from "../../compiler/model/model-index.js";
import type { LiteralType, Member } from "../../compiler/model/model.js";
import type { Instance } from "../structure/instance.js";
import type { Slot } from "../structure/layout.js";
import type { Subject } from "./rule.js";

/** A way to visit each use of the members that pass a test. Which those are is worked out once per model. */
export function membersWhere(
  test: (member: Member) => boolean,
): (subject: Subject, visit: (instance: Instance, slot: Slot) => void) => void {
  const known = new WeakMap<ModelIndex, { names: string[]; members: Set<Member> }>();
  return ({ index, having }, visit) => {
    let chosen = known.get(index);
    if (!chosen) {
      const members = index.model.classes.flatMap((definition) => definition.members).filter(test);
      known.set(index, (chosen = { names: [...new Set(members.map(({ name }) => name))], members: new Set(members) }));
    }
    for (const name of chosen.names) {
      for (const instance of having(name)) {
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
