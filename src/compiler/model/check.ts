import type { Location, Severity } from "../../base/findings/finding.js";
import type { DocumentKind, LiteralType, Scalar } from "./model.js";

/** A constraint that looks at defaults, resolved targets or other objects. */
export interface Check {
  /** The class of the objects that it is about. */
  class: string;
  /** It applies only in a document that claims one of these profiles. Empty if it always does. */
  profiles: string[];
  when: Criterion;
  then: Criterion;
  /** The member that a finding points at, where the object has it. */
  member?: string;
  /** It is about members of these names, which the class does not have. `{name}` stands for one in the message. */
  strayNames?: string[];
  /** `{value}` stands for that member's value, and `{target}` for a form's resolved target. */
  message: string;
  /** A document gets one finding, which counts the other places. */
  once?: boolean;
  /** The next step. */
  description?: string;
  rule: string;
  severity: Severity;
  vocabulary: string;
  only?: DocumentKind;
  at: Location;
}

/** A kind of place in a document that meets an assertion, for the implementation report. */
export interface AssertionUse {
  id: string;
  /** The class of the objects that it is about. Absent if any will do. */
  class?: string;
  /** The object has to have one of these members. Without any, the object as a whole is the place. */
  members: string[];
  /** The member has to have this value. */
  value?: string;
  when: Criterion;
  /** The ids of other rules whose findings at the place break the assertion too. */
  brokenBy: string[];
  only?: DocumentKind;
}

/** A part of a form's resolved target: the first group of the pattern, or else the default. Digits are a number too. */
export interface TargetPart {
  pattern: string;
  default?: Scalar;
}

/** A statement about one object. Members are given by JSON name, and an absent one has its default. */
export type Criterion =
  | { kind: "all" | "any"; parts: Criterion[] }
  /** `holder` speaks of the object that holds this one. */
  | { kind: "not" | "holder"; part: Criterion }
  | { kind: "class"; class: string }
  /** The member is written, with at least so many values. */
  | { kind: "written"; member: string; least: number }
  /** Some or every value of the member has one of the types. */
  | { kind: "some" | "every"; member: string; types: LiteralType[] }
  /** Some object in the member meets the criterion, or at least so many do. */
  | { kind: "holds"; member: string; part: Criterion; least?: number }
  /** A form's resolved target has one of the URI schemes. */
  | { kind: "scheme"; schemes: string[] }
  /** A form's resolved target has one of the types. */
  | { kind: "target"; types: LiteralType[] }
  /** A form's resolved target has the part. If they are given, it has one of the types, or is a value of the member. */
  | { kind: "part"; of: TargetPart; types?: LiteralType[]; member?: string }
  /** Some security scheme in force meets the criterion: on a form, or anywhere in a Thing. */
  | { kind: "securedBy"; part: Criterion };
