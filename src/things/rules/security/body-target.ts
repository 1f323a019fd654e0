import { asArray, getMember, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { parsePointer } from "../../../base/json/pointer.js";
import { quote } from "../../../base/text/wording.js";
import { affordanceLabel, type Thing } from "../../interactions/thing.js";
import type { Instance } from "../../structure/instance.js";
import { governedForms, schemeLabel } from "./located.js";

/** The member of each kind of affordance that describes what an operation sends. A property is its own schema. */
const PAYLOADS = new Map([
  ["writeproperty", ""],
  ["invokeaction", "input"],
  ["subscribeevent", "subscription"],
  ["unsubscribeevent", "cancellation"],
]);

export interface BodyProblem {
  kind: "not-creatable" | "wrong-type";
  pointer: string;
  message: string;
}

/** Follows each body scheme's pointer into the schema of each payload that it is sent in. */
export function bodyProblems(thing: Thing): BodyProblem[] {
  const governed = governedForms(thing, "body");
  if (governed.length === 0) return [];
  const problems: BodyProblem[] = [];
  const seen = new Map<Instance, Set<Instance>>();
  for (const { form, scheme } of governed) {
    const name = scheme.instance.string("name");
    const steps = name === undefined ? undefined : parsePointer(name);
    const { affordance } = form;
    if (!steps || !affordance) continue;
    for (const member of form.operations.flatMap((operation) => PAYLOADS.get(operation) ?? [])) {
      const payload = member === "" ? affordance : affordance.held(member)[0];
      if (!payload || seen.get(payload)?.has(scheme.instance)) continue;
      seen.set(payload, (seen.get(payload) ?? new Set()).add(scheme.instance));
      const problem = follow(payload.data, steps);
      if (problem?.[0] === "wrong-type" && hasOpaqueRequired(payload)) continue;
      const lead = `The key of ${schemeLabel(scheme)} goes to ${quote(name ?? "")} in the payload of ${affordanceLabel(affordance)}`;
      if (problem) problems.push({ kind: problem[0], pointer: payload.pointer, message: `${lead}, ${problem[1]}.` });
    }
  }
  return problems;
}

/** A `required` that is faulty or a placeholder may well name the key. */
function hasOpaqueRequired(schema: Instance): boolean {
  return schema.isOpaque("required") || schema.held().some(hasOpaqueRequired);
}

function follow(payload: JsonObject, steps: readonly string[]): [BodyProblem["kind"], string] | undefined {
  let schema = payload;
  for (const [index, step] of steps.entries()) {
    const type = schema.type ?? (schema.properties ? "object" : schema.items ? "array" : undefined);
    if (type === undefined) return undefined;
    if (type !== "object" && type !== "array")
      return ["not-creatable", `but nothing can be inserted into a value of type ${quote(type)}`];
    if (type === "array" && !/^(-|0|[1-9]\d*)$/.test(step))
      return ["not-creatable", `but ${quote(step)} is no index of an array`];
    if (type === "array" && typeof schema.maxItems === "number" && Number(step) >= schema.maxItems) {
      return ["not-creatable", `but the array has at most ${schema.maxItems} items`];
    }
    const next = childOf(schema, type, step);
    if (!isObject(next)) return undefined;
    if (
      type === "object" &&
      index === steps.length - 1 &&
      next.type === "string" &&
      !asArray(schema.required).includes(step)
    ) {
      return ["wrong-type", `but ${quote(step)} is not in "required" there`];
    }
    schema = next;
  }
  return schema.type === undefined || schema.type === "string"
    ? undefined
    : ["wrong-type", `which has the type ${quote(schema.type)} and not "string"`];
}

function childOf({ properties, items }: JsonObject, type: "object" | "array", step: string): Json | undefined {
  if (type === "object") return isObject(properties) ? getMember(properties, step) : undefined;
  // "-" appends an item, whatever the others are.
  return step === "-" ? undefined : Array.isArray(items) ? items[Number(step)] : items;
}
