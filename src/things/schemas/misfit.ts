import { brokenBound, isOfType } from "../../base/json/bounds.js";
import { asArray, canonicalJson, getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { jsonTypeOf, quote } from "../../base/text/wording.js";
import { guardedMatch } from "./guarded-match.js";

/** The work that one document may spend on holding values against schemas. When it is used up, all values fit. */
export interface StepBudget {
  steps: number;
  /** Set when a value was let pass that a validator of JSON Schema may refuse. */
  isInDoubt?: boolean;
}

/** The terms of a data schema that decide which values fit it. */
export const RESTRICTING: ReadonlySet<string> = new Set([
  ..."type const enum oneOf minimum maximum exclusiveMinimum exclusiveMaximum multipleOf".split(" "),
  ..."minLength maxLength pattern format minItems maxItems items properties required".split(" "),
]);

const PATTERN_COST = 500;

/** Why a value does not fit a data schema, as a clause. It never quotes the value, which may be a secret. */
export function misfit(value: Json, schema: JsonObject, budget: StepBudget): string | undefined {
  if (--budget.steps < 0) return undefined;
  const { type, oneOf } = schema;
  if (typeof type === "string" && !isOfType(value, type))
    return `it is ${jsonTypeOf(value)}, and "type" is ${quote(type)}`;
  if (schema.const !== undefined && !isAmong(value, [schema.const], budget)) return 'it is not the value of "const"';
  if (Array.isArray(schema.enum) && !isAmong(value, schema.enum, budget)) return 'it is not in "enum"';
  if (Array.isArray(oneOf) && oneOf.length > 0) {
    const fitting = oneOf.filter((branch) => !isObject(branch) || !misfit(value, branch, budget));
    if (fitting.length === 0) return 'it fits no schema of "oneOf"';
    if (fitting.length > 1) budget.isInDoubt = true;
  }
  if (typeof value === "number") return numberMisfit(value, schema);
  if (typeof value === "string") return stringMisfit(value, schema, budget);
  if (Array.isArray(value)) return arrayMisfit(value, schema, budget);
  return isObject(value) ? objectMisfit(value, schema, budget) : undefined;
}

function isAmong(value: Json, candidates: readonly Json[], budget: StepBudget): boolean {
  budget.steps -= candidates.length >> 4;
  if (typeof value !== "object" || value === null) return candidates.includes(value);
  const texts = [value, ...candidates].map(canonicalJson);
  budget.steps -= texts.reduce((length, text) => length + text.length, 0) >> 4;
  return texts.indexOf(texts[0] ?? "", 1) > 0;
}

function outside(value: Json, schema: JsonObject): string | undefined {
  const name = brokenBound(value, schema);
  return name && `${quote(name)} is ${String(schema[name])}`;
}

function numberMisfit(value: number, schema: JsonObject): string | undefined {
  const { multipleOf } = schema;
  const quotient = typeof multipleOf === "number" && multipleOf > 0 ? value / multipleOf : 0;
  // 0.3 is a multiple of 0.1, though not in binary.
  if (Math.abs(quotient - Math.round(quotient)) > 1e-9 * Math.max(1, Math.abs(quotient)))
    return `"multipleOf" is ${quote(multipleOf ?? 0)}`;
  return outside(value, schema);
}

function stringMisfit(value: string, schema: JsonObject, budget: StepBudget): string | undefined {
  const { pattern } = schema;
  budget.steps -= (value.length >> 4) + (pattern ? PATTERN_COST : 0);
  const matches = typeof pattern === "string" ? guardedMatch(pattern, value) : true;
  if (matches === false) return 'it does not match "pattern"';
  if (matches === undefined || schema.format !== undefined) budget.isInDoubt = true;
  return outside(value, schema);
}

function arrayMisfit(value: Json[], schema: JsonObject, budget: StepBudget): string | undefined {
  const { items } = schema;
  budget.steps -= value.length >> 4;
  for (const [index, item] of value.entries()) {
    const itemSchema = Array.isArray(items) ? items[index] : items;
    const reason = isObject(itemSchema) ? misfit(item, itemSchema, budget) : undefined;
    if (reason) return `in item ${index}, ${reason}`;
  }
  return outside(value, schema);
}

function objectMisfit(value: JsonObject, { properties, required }: JsonObject, budget: StepBudget): string | undefined {
  budget.steps -= asArray(required).length >> 4;
  const missing = asArray(required).find((name) => typeof name === "string" && !Object.hasOwn(value, name));
  if (missing !== undefined) return `it lacks the required member ${quote(missing)}`;
  for (const [name, member] of isObject(properties) ? Object.entries(value) : []) {
    const memberSchema = getMember(properties as JsonObject, name);
    const reason = isObject(memberSchema) ? misfit(member, memberSchema, budget) : void budget.steps--;
    if (reason) return `in ${quote(name)}, ${reason}`;
  }
  return undefined;
}
