import { groupBy, unique } from "../../../base/collections.js";
import { isRequired } from "../../model/model-index.js";
import type { Choice, Condition, Member, Scalar, Test } from "../../model/model.js";
import { PREFIXED, type MemberPrinter } from "./members.js";
import { literalType, memberName, union } from "./syntax.js";

/** The conditions and choices of a class, each as a union of object types. Those that types can't say are left out. */
export function conditionUnions(
  printer: MemberPrinter,
  iri: string,
  conditions: Condition[],
  choices: Choice[],
): string[][] {
  const memberOf = (name: string): Member | undefined => printer.index.member(iri, name);
  const absent = (name: string): string => `${memberName(name)}?: never`;
  const fields = (test: Test): string[] => {
    if (test.kind === "absent") return test.members.map(absent);
    if (test.kind === "value") return [`${memberName(test.member)}: ${union(test.values.map(literalType))}`];
    const member = test.kind === "present" && test.members.length === 1 ? memberOf(test.members.join("")) : undefined;
    return member ? [`${memberName(member.name)}: ${printer.typeOf(member)}`] : [];
  };
  // Two demands on one member can't stand in one object type, and so are intersected.
  const object = (parts: string[]): string => {
    const distinct = unique(parts);
    const isRepeated = groupBy(distinct, (part) => /^("[^"]*"|[\w$]+)/.exec(part)?.[0]).size < distinct.length;
    return isRepeated ? `(${distinct.map((part) => `{ ${part} }`).join(" & ")})` : `{ ${distinct.join("; ")} }`;
  };

  // In a Thing Model a placeholder may hide the value that a condition depends on.
  const errors = printer.isModel ? [] : conditions.filter(({ severity }) => severity === "error");
  const onPresence = groupBy(
    errors.filter(({ when }) => when?.kind === "present"),
    ({ when }) => JSON.stringify(when),
  );
  const presenceUnions = [...onPresence.values()].map((group) => {
    const triggers = group.flatMap(({ when }) => (when?.kind === "present" ? when.members : []));
    return [object(triggers.map(absent)), object(group.flatMap(({ then }) => fields(then)))];
  });

  const onValue = groupBy(errors, ({ when }) => (when?.kind === "value" ? memberOf(when.member) : undefined));
  const valueUnions = [...onValue].flatMap(([member, group]) => {
    const triggers = ({ when }: Condition): Scalar[] => (when?.kind === "value" ? when.values : []);
    const values = unique(group.flatMap(triggers));
    const others = member && otherValues(member, values);
    if (!member || !others) return [];
    const branches = values.map((value) => {
      const consequences = group
        .filter((condition) => triggers(condition).includes(value))
        .flatMap(({ then }) => fields(then));
      return object([`${memberName(member.name)}: ${literalType(value)}`, ...consequences]);
    });
    return [[...branches, object([`${memberName(member.name)}${isRequired(member) ? "" : "?"}: ${union(others)}`])]];
  });

  const choiceUnions = choices.map(({ members, optional }) =>
    members.map((chosen) => {
      const present = optional ? [] : fields({ kind: "present", members: [chosen] });
      return object([...present, ...members.filter((name) => name !== chosen).map(absent)]);
    }),
  );
  return [...valueUnions, ...presenceUnions, ...choiceUnions];
}

/**
 * The values that trigger no condition. TypeScript can't say "any string but these", so of an open list this keeps the
 * values that the ontology knows and any with a prefix. Undefined if the ontology knows none.
 */
function otherValues({ types, container }: Member, triggers: Scalar[]): string[] | undefined {
  const [type] = types;
  if (container !== "single" || types.length !== 1 || (type?.kind !== "literal" && type?.kind !== "named"))
    return undefined;
  const closed =
    type.kind === "named" ? type.values.map(({ name }) => name) : type.json === "boolean" ? [true, false] : type.values;
  const open = type.kind === "literal" ? [...(type.examples ?? []), ...(type.otherValues ?? [])] : [];
  if (!closed && open.length === 0) return undefined;
  const rest = (closed ?? open).filter((value) => !triggers.includes(value)).map(literalType);
  return closed && !(type.kind === "named" && type.extensible) ? rest : [...rest, PREFIXED];
}
