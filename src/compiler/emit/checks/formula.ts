/** Statements about one object that are either true or false, and that both JSON Schema and SHACL can make. */
import { cached, unique } from "../../../base/collections.js";
import type { LiteralType, Member, Scalar } from "../../model/model.js";

export type Formula =
  | { kind: "all" | "any"; parts: Formula[] }
  | { kind: "not"; part: Formula }
  /** The member is there, with at least so many values. */
  | { kind: "has"; member: Pick<Member, "name" | "predicate">; least: number }
  /** Some value of the member is listed or has one of the types. With `isOutside`, some value is neither. */
  | { kind: "value"; member: Member; listed: Scalar[]; types: LiteralType[]; isOutside?: boolean }
  /** At least so many objects in the member meet the formula. JSON Schema counts no further than one. */
  | { kind: "holds"; member: Member; part: Formula; least: number }
  /** The name of some member matches the pattern, and is none of the exceptions. For JSON only. */
  | { kind: "named"; pattern: string; except: string[] }
  /** The object that holds this one meets the formula. `holds` takes these out, so that no emitter meets one. */
  | { kind: "holder"; part: Formula };

export const TRUE: Formula = { kind: "all", parts: [] };
export const FALSE: Formula = { kind: "any", parts: [] };

const keys = new WeakMap<Formula, string>();

/** The same text for formulas that say the same in the same way. */
export function keyOf(formula: Formula): string {
  return cached(keys, formula, () => {
    if ("parts" in formula) return `${formula.kind}(${formula.parts.map(keyOf).join()})`;
    const member = "member" in formula ? (formula.member as Partial<Member>) : {};
    const own = JSON.stringify({
      ...formula,
      part: undefined,
      member: [member.name, member.predicate, member.container],
    });
    return "part" in formula ? `${own}(${keyOf(formula.part)})` : own;
  });
}

export function isConstant(formula: Formula, truth: boolean): boolean {
  return formula.kind === (truth ? "all" : "any") && formula.parts.length === 0;
}

function joined(kind: "all" | "any", given: readonly Formula[]): Formula {
  const parts = unique(
    given.flatMap((part) => (part.kind === kind ? part.parts : part)),
    keyOf,
  );
  const decisive = parts.find((part) => isConstant(part, kind === "any"));
  return decisive ?? (parts.length === 1 && parts[0] ? parts[0] : { kind, parts });
}

export function all(...parts: Formula[]): Formula {
  return joined("all", parts);
}

export function any(...parts: Formula[]): Formula {
  return joined("any", parts);
}

export function not(part: Formula): Formula {
  if (isConstant(part, true) || isConstant(part, false)) return part.kind === "all" ? FALSE : TRUE;
  return part.kind === "not" ? part.part : { kind: "not", part };
}

export function holder(part: Formula): Formula {
  return isConstant(part, true) || isConstant(part, false) ? part : { kind: "holder", part };
}

/** The formula without the parts that their neighbours decide: "a, and b or not a" is "a and b". */
export function simplified(formula: Formula, facts: ReadonlyMap<string, boolean> = new Map()): Formula {
  if (formula.kind === "not") return not(simplified(formula.part, facts));
  if (!("parts" in formula)) {
    const truth = facts.get(keyOf(formula));
    return truth === undefined ? formula : truth ? TRUE : FALSE;
  }
  const known = new Map(facts);
  const isAll = formula.kind === "all";
  const atomOf = (part: Formula): Formula => (part.kind === "not" ? part.part : part);
  const atoms = formula.parts
    .filter((part) => !("parts" in atomOf(part)))
    .map((part) => {
      const left = simplified(part, known);
      if (!("parts" in left)) known.set(keyOf(atomOf(part)), isAll === (part.kind !== "not"));
      return left;
    });
  const others = formula.parts.filter((part) => "parts" in atomOf(part)).map((part) => simplified(part, known));
  return factored(joined(formula.kind, [...atoms, ...others]));
}

/** "a and b, or a and c" is "a, and b or c". */
function factored(formula: Formula): Formula {
  if (formula.kind !== "any") return formula;
  const cases = formula.parts.map((part) => (part.kind === "all" ? part.parts : [part]));
  const common = (cases[0] ?? []).filter((part) =>
    cases.every((each) => each.some((other) => keyOf(other) === keyOf(part))),
  );
  const taken = common.map(keyOf);
  const rests = cases.map((each) => all(...each.filter((part) => !taken.includes(keyOf(part)))));
  return common.length > 0 ? all(...common, any(...rests)) : formula;
}

/** Thrown where a formula would have to tell apart more cases than a file should hold. */
export class TooManyCases extends Error {}

const MOST_QUESTIONS = 6;

/** No output can look up from an object. So what the held object asks of its holder is asked here, case by case. */
export function holds(member: Member, given: Formula, least = 1): Formula {
  const part = simplified(given);
  if (isConstant(part, false)) return FALSE;
  const questions = unique(questionsOf(part), keyOf);
  const [asked] = questions;
  if (!asked) return { kind: "holds", member, part, least };
  if (part.kind === "any" && least === 1) return any(...part.parts.map((each) => holds(member, each)));
  const open = part.kind === "all" ? part.parts.filter((each) => questionsOf(each).length > 0) : [];
  const [choice] = open;
  if (part.kind === "all" && open.length === 1 && choice?.kind === "any" && least === 1) {
    const rest = part.parts.filter((each) => each !== choice);
    return any(...choice.parts.map((each) => holds(member, all(...rest, each))));
  }
  if (questions.length > MOST_QUESTIONS) throw new TooManyCases();
  const assuming = (truth: boolean): Formula =>
    holds(member, simplified(part, new Map([[keyOf(asked), truth]])), least);
  return any(all(asked.part, assuming(true)), all(not(asked.part), assuming(false)));
}

function questionsOf(formula: Formula): (Formula & { kind: "holder" })[] {
  if (formula.kind === "holder") return [formula];
  if (formula.kind === "not") return questionsOf(formula.part);
  return "parts" in formula ? formula.parts.flatMap(questionsOf) : [];
}

/**
 * When the validator surely finds a criterion met, and when it surely finds it unmet. Where an output can't see what
 * the validator sees, neither holds, and so no valid document is refused.
 */
export interface Outcomes {
  yes: Formula;
  no: Formula;
}

export const UNKNOWN: Outcomes = { yes: FALSE, no: FALSE };

export function exactly(formula: Formula): Outcomes {
  return { yes: formula, no: not(formula) };
}

export function negated({ yes, no }: Outcomes): Outcomes {
  return { yes: no, no: yes };
}

export function both(...parts: Outcomes[]): Outcomes {
  return { yes: all(...parts.map(({ yes }) => yes)), no: any(...parts.map(({ no }) => no)) };
}

export function either(...parts: Outcomes[]): Outcomes {
  return negated(both(...parts.map(negated)));
}

/** The verdicts where the guard holds, and none elsewhere. */
export function provided(guard: Formula, { yes, no }: Outcomes): Outcomes {
  return { yes: all(guard, yes), no: all(guard, no) };
}
