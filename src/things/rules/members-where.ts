import { unique } from "../../base/collections.js";
import type { LiteralType, Member, Model } from "../../compiler/model/model.js";
import type { Instance } from "../structure/instance.js";
import type { Layouts, PreparedMember } from "../structure/layout.js";
import type { Subject } from "./rule.js";

/** A way to visit each use of some members. */
export interface MemberVisitor {
  (subject: Subject, visit: (instance: Instance, prepared: PreparedMember) => void): void;
  /** Their names. */
  names: (model: Model) => string[];
}

/** For the members that pass a test. Which those are is worked out once per model. */
export function membersWhere(test: (member: Member) => boolean): MemberVisitor {
  const known = new WeakMap<Layouts, { names: { name: string; id: number }[]; members: Set<Member> }>();
  const membersIn = ({ classes }: Model): Member[] => classes.flatMap(({ members }) => members).filter(test);
  const names = (model: Model): string[] => unique(membersIn(model).map(({ name }) => name));
  const each = ({ layouts, holders }: Subject, visit: (instance: Instance, prepared: PreparedMember) => void): void => {
    let chosen = known.get(layouts);
    if (!chosen) {
      const { model } = layouts.index;
      chosen = {
        names: names(model).map((name) => ({ name: name, id: layouts.idOf(name) })),
        members: new Set(membersIn(model)),
      };
      known.set(layouts, chosen);
    }
    for (const { name, id } of chosen.names) {
      for (const instance of holders[id] ?? []) {
        const prepared = instance.layout.members.get(name);
        if (prepared && chosen.members.has(prepared.member)) visit(instance, prepared);
      }
    }
  };
  return Object.assign(each, { names });
}

/** A test for members that take a literal of some kind. */
export function takes(test: (type: LiteralType) => boolean): (member: Member) => boolean {
  return ({ types }) => types.some((type) => type.kind === "literal" && test(type));
}
