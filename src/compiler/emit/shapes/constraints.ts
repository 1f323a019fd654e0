import { defined } from "../../../base/collections.js";
import { quote } from "../../../base/text/wording.js";
import { PLACEHOLDER_PATTERN } from "../../model/document-kinds.js";
import { hasFacets } from "../../model/literal-facets.js";
import { isDiscriminator, membersIn, type ModelIndex } from "../../model/model-index.js";
import type { ClassDef, LiteralType, Member } from "../../model/model.js";
import {
  choiceSentence,
  conditionSentence,
  countSentence,
  itemPhrase,
  missingSentence,
  valuePhrase,
} from "../../model/phrases.js";
import { emittedChecks, messageOf } from "../checks/violations.js";
import { formulaShape } from "./formulas.js";
import type { Shape } from "./shape.js";
import { negate, pathTo, rdfValue, testShape, valueShape } from "./values.js";

/** One constraint on a class's instances: a property shape, or with no `path` a constraint on the node itself. */
export interface Constraint {
  name: string;
  vocabulary: string;
  shape: Shape;
  /** It may ask for a member, and so is only for nodes that are instances beyond doubt. */
  demands?: boolean;
}

/** The checks that are errors, for engines other than our validator, which runs them on the JSON. */
export function checkConstraints(index: ModelIndex, { iri }: ClassDef): Constraint[] {
  return emittedChecks(index, "graph")
    .flatMap(({ violations }) => violations.filter((violation) => violation.class === iri))
    .map(({ check, formula }) => ({
      name: check.rule,
      vocabulary: check.vocabulary,
      demands: true,
      shape: { not: formulaShape(index, formula), severity: "error", rule: check.rule, message: messageOf(check) },
    }));
}

/** In the graph of a Thing Model, a placeholder may stand for any value. An IRI has it percent-encoded. */
export function withPlaceholders(constraint: Constraint): Constraint {
  const { severity, rule, message, check, path, toItems, maxCount, defaultValue, ...value } = constraint.shape;
  const placeholder = { pattern: `${PLACEHOLDER_PATTERN}|%7B%7B` };
  if (check?.kind === "count") {
    const [{ path: counted } = {}] = value.or ?? [];
    return {
      ...constraint,
      shape: { ...constraint.shape, or: [...(value.or ?? []), { not: { path: counted, not: placeholder } }] },
    };
  }
  if (check?.kind !== "value") return constraint;
  const or = [placeholder, value];
  return {
    ...constraint,
    shape: defined({ path, toItems, maxCount, or, defaultValue, severity, rule, message, check }),
  };
}

/** Each constraint is a flat shape of its own, so that one fault gives one result with a fitting message. */
export function constraintsOf(index: ModelIndex, definition: ClassDef): Constraint[] {
  const { iri } = definition;
  const members = definition.members.filter(({ predicate }) => !predicate.startsWith("@"));
  const conditions = definition.conditions.map((condition, position): Constraint => {
    const { when, then, vocabulary, severity, rule } = condition;
    const consequence = testShape(index, iri, then);
    const shape = when ? { or: [negate(testShape(index, iri, when)), consequence] } : consequence;
    const name = `${membersIn(then).join("-")}-${then.kind}`;
    const message = conditionSentence(condition);
    return {
      name,
      vocabulary,
      shape: { ...shape, severity, rule, message, check: { kind: "condition", class: iri, position } },
    };
  });
  const choices = definition.choices.map((choice, position): Constraint => {
    const { members: names, vocabulary, rule } = choice;
    const xone = names.map((name) => testShape(index, iri, { kind: "present", members: [name] }));
    if (choice.optional) xone.push(testShape(index, iri, { kind: "absent", members: names }));
    const shape: Shape = {
      xone,
      severity: "error",
      rule,
      message: choiceSentence(choice),
      check: { kind: "choice", class: iri, position },
    };
    return { name: names.join("-or-"), vocabulary, shape };
  });
  return [...members.flatMap((member) => memberConstraints(index, member)), ...conditions, ...choices];
}

function memberConstraints(index: ModelIndex, member: Member): Constraint[] {
  const { name, predicate: path, vocabulary, rule, assignment, container } = member;
  const constraints: Constraint[] = [];
  const add = (suffix: string, kind: "presence" | "count" | "value" | "forbidden", shape: Shape): void => {
    constraints.push({
      name: name + suffix,
      vocabulary,
      demands: kind === "presence",
      shape: defined({ severity: "error", rule, ...shape, check: { kind, class: member.owner, member: name } }),
    });
  };
  if (assignment === "forbidden") {
    add("-absent", "forbidden", { path, maxCount: 0, message: `${quote(name)} is not allowed here.` });
    return constraints;
  }
  if (assignment !== "optional" && !member.conditional) {
    const severity = assignment === "mandatory" ? "error" : "warning";
    add("-present", "presence", { path, minCount: 1, severity, message: missingSentence(member) });
  }

  const isSoft = (type: LiteralType): boolean => hasFacets(type) && (type.severity ?? "error") !== "error";
  const soft = member.types.find((type) => type.kind === "literal" && isSoft(type));
  const isWhole = member.types.some(({ kind }) => kind === "json");
  const subject = container === "single" || isWhole ? quote(name) : `Each value of ${quote(name)}`;
  const whole = container === "array" ? `an array${member.minItems ? " that is not empty" : ""}` : "JSON";
  const [fallback] = member.defaults;
  const value = fallback?.when ? undefined : fallback?.value;
  add("", "value", {
    ...pathTo(member),
    maxCount: (container === "single" || isWhole) && !isDiscriminator(member) ? 1 : undefined,
    ...valueShape(index, member, (type) => !isSoft(type)),
    defaultValue: value === undefined || typeof value === "object" ? undefined : rdfValue(member, value),
    message: `${subject} must be ${isWhole ? whole : soft ? itemPhrase(member.types) : valuePhrase(member.types)}.`,
  });
  if (soft?.kind === "literal") {
    const message = `${subject} should be ${valuePhrase(member.types)}.`;
    add("-form", "value", {
      ...pathTo(member),
      ...valueShape(index, member, () => true),
      severity: soft.severity,
      message,
    });
  }

  // RDF can't tell an empty array from an absent one, nor a value that is there twice from one.
  const areDistinct = member.uniqueItems || member.refersTo || member.types.every(({ kind }) => kind === "class");
  const minCount = (member.minItems ?? 0) > 1 && areDistinct ? member.minItems : undefined;
  if (!isWhole && (minCount !== undefined || member.maxItems !== undefined)) {
    const bounded = defined({ ...pathTo(member), minCount, maxCount: member.maxItems });
    add("-count", "count", { or: [{ path, maxCount: 0 }, bounded], message: countSentence(member) });
  }
  return constraints;
}
