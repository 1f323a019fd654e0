import { cached } from "../../base/collections.js";
import type { Cause } from "../../base/findings/details.js";
import type { Fault, Origin, OriginTerm } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import { asArray, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { SH } from "../../base/rdf/namespaces.js";
import { quote } from "../../base/text/wording.js";
import type { Checking } from "../../compiler/emit/shapes/shape.js";
import { fitsLiteral } from "../../compiler/model/literal-facets.js";
import { membersIn, type ModelIndex } from "../../compiler/model/model-index.js";
import type { Choice, Condition, Member } from "../../compiler/model/model.js";
import {
  choiceSentence,
  conditionSentence,
  countSentence,
  missingSentence,
  valuePhrase,
} from "../../compiler/model/phrases.js";
import { isAbsoluteIri } from "../jsonld/active-context.js";
import { nativeLiteral, type Term } from "../jsonld/graph.js";
import { wrongValue } from "../structure/faults.js";
import type { Instance } from "../structure/instance.js";
import { prefixOf, type Spelling } from "../structure/spelling.js";
import { severityFor, type Structure } from "../structure/walk.js";
import type { ShapeResult } from "./result.js";

/** Turns SHACL results into faults at JSON pointers, in the author's terms. A fault that two shapes see is given once. */
export function explainResults(
  results: readonly ShapeResult[],
  { instances, spelling, layouts }: Structure,
  most: number,
): Fault[] {
  if (results.length === 0) return [];
  const byData = new Map(instances.map((instance) => [instance.data, instance]));
  const faults = new Map<string, Fault>();
  const quota = new Quota(most);
  const termOf = (term: Term): OriginTerm =>
    term.kind === "node" ? nodeTerm(term.source && byData.get(term.source), spelling) : term;
  for (const { shape, node, value, component } of results) {
    const { check } = shape;
    // A constraint on a node that is reached by a path is reported on the path's value.
    const isOnNode =
      check?.kind === "condition" ||
      check?.kind === "choice" ||
      check?.kind === "count" ||
      (check?.kind === "presence" && !shape.minCount);
    const subject = isOnNode && value?.kind === "node" && (shape.or ?? shape.xone) ? value : node;
    const instance = subject.source && byData.get(subject.source);
    const constraint = check && constraintOf(layouts.index, check);
    const fault =
      check && constraint && instance?.layout.classes.has(check.class) && explain(check, constraint, instance, value);
    if (!fault) continue;
    const { vocabulary } = constraint;
    const origin: Origin = {
      component: `${SH}${component}ConstraintComponent`,
      shape: shape.iri,
      path: shape.path,
      // A node shape's value is its focus node.
      terms: () => ({ focus: termOf(node), value: shape.path ? value && termOf(value) : termOf(node) }),
    };
    const key = `${fault.pointer} ${fault.message}`;
    const severity = severityFor(spelling, vocabulary, fault.severity);
    if (!faults.has(key) && quota.admits(severity, fault.rule)) faults.set(key, { ...fault, severity, origin });
  }
  return [...faults.values()];
}

/** The graph of the known members has no identifiers, so a node's is taken from the document. */
function nodeTerm(instance: Instance | undefined, { declared }: Spelling): OriginTerm {
  const id = instance?.source["@id"] ?? (instance?.layout.members.has("id") ? instance.source.id : undefined);
  if (typeof id !== "string" || !isAbsoluteIri(id)) return { kind: "blank", value: instance?.pointer ?? "?" };
  const namespace = declared.get(prefixOf(id) ?? "");
  return { kind: "iri", value: namespace === undefined ? id : namespace + id.slice(id.indexOf(":") + 1) };
}

function constraintOf(index: ModelIndex, check: Checking): Member | Condition | Choice | undefined {
  if ("member" in check) return index.member(check.class, check.member);
  return index.classOf(check.class)[check.kind === "condition" ? "conditions" : "choices"][check.position];
}

function explain(
  check: Checking,
  constraint: Member | Condition | Choice,
  instance: Instance,
  value: Term | undefined,
): Fault | undefined {
  if ("then" in constraint) return explainCondition(constraint, instance);
  if ("members" in constraint) return explainChoice(constraint, instance);
  // A subclass may narrow the member that the shape was made for. Its wording is the one that helps.
  const member = instance.layout.members.get(constraint.name)?.member;
  if (!member) return undefined;
  const { name, rule } = member;
  switch (check.kind) {
    case "presence":
      if (instance.written(name) !== undefined || member.assignment === "optional") return undefined;
      return {
        severity: member.assignment === "mandatory" ? "error" : "warning",
        rule,
        cause: { code: "missing-member", member: name },
        message: missingSentence(member),
        pointer: instance.pointer,
        hint: addHint(member),
      };
    case "forbidden":
      return {
        severity: "error",
        rule,
        message: `${quote(name)} is not allowed here.`,
        pointer: instance.pointerTo(name),
        onName: true,
        hint: "Remove it.",
      };
    case "count":
      return instance.isOpaque(name)
        ? undefined
        : { severity: "error", rule, message: countSentence(member), pointer: instance.pointerTo(name) };
    default:
      return value && explainValue(member, instance, value);
  }
}

function addHint(member: Member): string {
  const isListed = member.types.some((type) => type.kind === "named" || (type.kind === "literal" && type.values));
  return `Add ${quote(member.name)}${isListed ? `: ${valuePhrase(member.types)}` : ""}.`;
}

function explainValue(member: Member, instance: Instance, term: Term): Fault | undefined {
  const written = instance.data[member.name];
  const entries = member.container === "map" && isObject(written) ? written : undefined;
  const values = entries ? cached(entryValues, entries, () => Object.values(entries)) : asArray(written);
  const index = positionsIn(values).get(term.value) ?? -1;
  const value = values[index];
  // Names that stand for IRIs, and whole JSON values, are judged by the walk.
  if (value === undefined || term.kind !== "literal") return undefined;
  const pointer = entries
    ? instance.pointerTo(member.name, Object.keys(entries)[index])
    : instance.pointerToValue(member.name, index);
  const fits = member.types.some((type) => type.kind === "literal" && fitsLiteral(value, type));
  if (!fits) return { severity: "error", ...wrongValue(member, value), pointer };
  if (typeof value !== "number") return undefined;
  return {
    severity: "error",
    rule: member.rule,
    message: `${quote(member.name)} is too large to be written as a whole number.`,
    pointer,
  };
}

const entryValues = new WeakMap<JsonObject, Json[]>();
const positions = new WeakMap<Json[], Map<Json, number>>();

/** Where each value first stands, by its text in RDF. A long array may have a fault in every item. */
function positionsIn(values: Json[]): Map<Json, number> {
  const textOf = (item: Json): Json =>
    typeof item === "number" || typeof item === "boolean" ? nativeLiteral(item).value : item;
  return cached(
    positions,
    values,
    () => new Map(values.map((item, index): [Json, number] => [textOf(item), index]).reverse()),
  );
}

function explainCondition(condition: Condition, instance: Instance): Fault | undefined {
  const { when, then, rule, severity, description } = condition;
  const [name = ""] = membersIn(then);
  const involved = [...membersIn(then), ...(when?.kind === "value" || when?.kind === "names" ? [when.member] : [])];
  if (involved.some((each) => instance.isOpaque(each))) return undefined;
  const isWritten = instance.written(name) !== undefined;
  const [trigger] = when?.kind === "present" && then.kind === "value" ? when.members : [];
  const pointer =
    trigger !== undefined ? instance.pointerTo(trigger) : isWritten ? instance.pointerTo(name) : instance.pointer;
  const step = then.kind === "absent" ? `Remove ${quote(name)}.` : then.kind === "present" ? `Add ${quote(name)}.` : "";
  const hint = `${description?.replace(/<\/?code>/g, '"') ?? ""} ${step}`.trim();
  const cause: Cause = { code: "broken-condition", members: [...membersIn(then), ...(when ? membersIn(when) : [])] };
  return { severity, rule, cause, message: conditionSentence(condition), pointer, hint };
}

function explainChoice(choice: Choice, instance: Instance): Fault | undefined {
  if (choice.members.some((name) => instance.isOpaque(name))) return undefined;
  const hasSome = choice.members.some((name) => instance.written(name) !== undefined);
  const hint = hasSome ? "Keep one of them." : "Add one of them.";
  const cause: Cause = { code: "broken-condition", members: choice.members };
  return {
    severity: "error",
    rule: choice.rule,
    cause,
    message: choiceSentence(choice),
    pointer: instance.pointer,
    hint,
  };
}
