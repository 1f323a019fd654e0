/** What the keywords of a data schema say of its values, for comparing two schemas. */
import { asArray, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { hasPlaceholder } from "../structure/walk.js";
import { misfit, RESTRICTING, type StepBudget } from "./misfit.js";

/** The keywords that JSON Schema has and a Thing Description does not. Validators obey them, and we only compare them. */
export const FOREIGN = [
  ..."allOf anyOf not if then else $ref nullable additionalProperties patternProperties propertyNames".split(" "),
  ..."minProperties maxProperties dependencies additionalItems uniqueItems contains".split(" "),
];

/** Whether a keyword has a say in which values fit. */
export function restricts(keyword: string): boolean {
  return RESTRICTING.has(keyword) || FOREIGN.includes(keyword);
}

/** Whether a placeholder stands anywhere in a value. */
export function isOpen(value: Json | undefined): boolean {
  return typeof value === "object" && value !== null ? Object.values(value).some(isOpen) : hasPlaceholder(value);
}

/** The part of a schema that `misfit` can judge. `isWhole` says that nothing else restricts its values. */
export function judgeable(schema: JsonObject): { schema: JsonObject; isWhole: boolean } {
  const isPlain = (keyword: string, value: Json): boolean => {
    if (FOREIGN.includes(keyword)) return false;
    const inner = keyword === "properties" && isObject(value) ? Object.values(value) : asArray(value);
    if (!["properties", "items", "oneOf"].includes(keyword)) return !isOpen(value);
    return inner.every((each) => isObject(each) && judgeable(each).isWhole);
  };
  const entries = Object.entries(schema).filter(([keyword]) => restricts(keyword));
  const plain = entries.filter(([keyword, value]) => isPlain(keyword, value));
  const kept = plain.filter(([keyword]) => keyword !== "type" || schema.nullable !== true);
  return { schema: Object.fromEntries(kept), isWhole: plain.length === entries.length };
}

/** The values that `const` or `enum` lists, less those that the rest of the schema surely refuses. */
export function listedValues(schema: JsonObject, budget: StepBudget): Json[] | undefined {
  const listed = schema.const === undefined ? schema.enum : [schema.const];
  if (!Array.isArray(listed)) return undefined;
  const { schema: rest } = judgeable(schema.const === undefined ? { ...schema, enum: null } : schema);
  return listed.filter((value) => isOpen(value) || !misfit(value, rest, budget));
}

const MOST_COUNTED = 256;

/** All values of a schema that lists none and yet has few: a boolean, null, or a short range of integers. */
export function countedValues(schema: JsonObject, budget: StepBudget): Json[] | undefined {
  if (schema.nullable === true) return undefined;
  if (schema.type === "boolean" || schema.type === "null") return schema.type === "null" ? [null] : [false, true];
  const [least, most] = [boundOf(schema, 1).value, -boundOf(schema, -1).value];
  if (schema.type !== "integer" || !(most - least < MOST_COUNTED)) return undefined;
  return listedValues(
    { ...schema, enum: Array.from({ length: most - least + 1 }, (_, index) => least + index) },
    budget,
  );
}

/** The end of a range of numbers. An upper one has its sign turned, so that a greater value is always the tighter. */
export interface RangeEnd {
  value: number;
  isExclusive: boolean;
}

/** The tighter of a schema's lower bounds for the sign 1, and of its upper ones for -1. */
export function boundOf(schema: JsonObject, sign: 1 | -1): RangeEnd {
  const [inclusive = -Infinity, exclusive = -Infinity] = (
    sign === 1 ? [schema.minimum, schema.exclusiveMinimum] : [schema.maximum, schema.exclusiveMaximum]
  ).map((bound) => (typeof bound === "number" ? sign * bound : undefined));
  const [value, isExclusive] = [Math.max(inclusive, exclusive), exclusive >= inclusive];
  const step = stepOf(schema);
  if (step === undefined || !Number.isInteger(step) || Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return { value, isExclusive };
  return { value: (isExclusive ? Math.floor(value / step) + 1 : Math.ceil(value / step)) * step, isExclusive: false };
}

/** A number that all of a schema's numbers are multiples of. */
export function stepOf({ type, multipleOf }: JsonObject): number | undefined {
  const stated = typeof multipleOf === "number" && multipleOf > 0 ? multipleOf : undefined;
  return type === "integer" && !Number.isInteger(stated) ? 1 : stated;
}

/** Whether it is sure that no value fits both schemas. */
export function areDisjoint(one: JsonObject, other: JsonObject, budget: StepBudget): boolean {
  if (--budget.steps < 0) return false;
  const [a, b] = [judgeable(one).schema, judgeable(other).schema];
  const refuses = (listing: JsonObject, schema: JsonObject): boolean =>
    listedValues(listing, budget)?.every((value) => misfit(value, schema, budget)) ?? false;
  if (refuses(a, b) || refuses(b, a)) return true;
  const [kind, otherKind] = [a, b].map(({ type }) => (type === "integer" ? "number" : type));
  if (kind !== undefined && otherKind !== undefined && kind !== otherKind) return true;
  const isBelow = (low: JsonObject, high: JsonObject): boolean => {
    const [top, bottom] = [boundOf(low, -1), boundOf(high, 1)];
    return -top.value < bottom.value || (-top.value === bottom.value && (top.isExclusive || bottom.isExclusive));
  };
  if ((kind ?? otherKind) === "number") return isBelow(a, b) || isBelow(b, a);
  const [members, otherMembers] = [one.properties, other.properties];
  if ((kind ?? otherKind) !== "object" || !isObject(members) || !isObject(otherMembers)) return false;
  return [a.required, b.required].flat().some((name) => {
    const [first, second] = [members[String(name)], otherMembers[String(name)]];
    return typeof name === "string" && isObject(first) && isObject(second) && areDisjoint(first, second, budget);
  });
}
