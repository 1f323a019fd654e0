import { asArray, canonicalJson, getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import { hasPlaceholder } from "../structure/walk.js";

/** One way in which a definition allows a value that the one behind it does not. */
export interface Widening {
  /** From the definition to the member at fault, which may be absent. */
  steps: string[];
  /** A clause. */
  reason: string;
}

const LOWER = ["minimum", "exclusiveMinimum", "minItems", "minLength"];
const UPPER = ["maximum", "exclusiveMaximum", "maxItems", "maxLength"];
/** The members that hold a schema, and those that hold a map of schemas. */
export const NESTED = ["input", "output", "data", "dataResponse", "subscription", "cancellation", "items"];
export const MAPS = ["properties", "uriVariables"];
/** Constraints whose change can't be judged, but whose loss can. */
const KEPT = ["pattern", "oneOf", "items"];

/** Compares two affordances or data schemas. What a placeholder or an import leaves open is let pass. */
export function* widenings(
  base: Json | undefined,
  derived: Json | undefined,
  steps: string[] = [],
): Generator<Widening> {
  if (base === derived || !isObject(base) || !isObject(derived) || "tm:ref" in derived) return;
  for (const [name, reason] of ownWidenings(base, derived)) {
    if (!hasPlaceholder(base[name]) && !hasPlaceholder(derived[name])) yield { steps: [...steps, name], reason };
  }
  for (const name of NESTED) yield* widenings(base[name], derived[name], [...steps, name]);
  for (const name of MAPS) {
    const [before, after] = [base[name], derived[name]];
    if (before === after || !isObject(before) || !isObject(after)) continue;
    for (const [key, schema] of Object.entries(before))
      yield* widenings(schema, getMember(after, key), [...steps, name, key]);
  }
}

function* ownWidenings(base: JsonObject, derived: JsonObject): Generator<[name: string, reason: string]> {
  const changed = (name: string): [string, string] => {
    const [before = null, after] = [base[name], derived[name]];
    return [
      name,
      after === undefined
        ? `${quote(name)} is gone, and was ${quote(before)}`
        : `${quote(name)} is ${quote(after)}, and was ${quote(before)}`,
    ];
  };
  if (base.type !== undefined && derived.type !== base.type && !(base.type === "number" && derived.type === "integer"))
    yield changed("type");

  const listed = derived.const === undefined ? derived.enum : [derived.const];
  for (const [names, sign] of [
    [LOWER, 1],
    [UPPER, -1],
  ] as const) {
    for (const name of names) {
      const limit = base[name];
      if (typeof limit === "number" && !keepsBound(derived, listed, name, limit, sign)) yield changed(name);
    }
  }
  const [step, newStep] = [base.multipleOf, derived.multipleOf];
  if (
    typeof step === "number" &&
    !listed &&
    !(typeof newStep === "number" && Math.abs(newStep / step - Math.round(newStep / step)) < 1e-9)
  )
    yield changed("multipleOf");
  for (const name of KEPT) if (base[name] !== undefined && derived[name] === undefined && !listed) yield changed(name);

  const allowed = base.const === undefined ? base.enum : [base.const];
  const isSame = base.const === derived.const && base.enum === derived.enum;
  if (Array.isArray(allowed) && !isSame && !hasPlaceholder(listed) && !isOpen(allowed)) {
    const texts = new Set(allowed.map(canonicalJson));
    const extra = asArray(listed).find((value) => !texts.has(canonicalJson(value)) && !isOpen(value));
    if (listed === undefined) yield changed(base.const === undefined ? "enum" : "const");
    else if (extra !== undefined)
      yield [derived.const === undefined ? "enum" : "const", `${quote(extra)} was not among the values allowed`];
  }
  if (base.required === derived.required || isOpen(derived.required)) return;
  const required = new Set(asArray(derived.required));
  const dropped = asArray(base.required).find((name) => !required.has(name) && !hasPlaceholder(name));
  if (dropped !== undefined) yield ["required", `${quote(dropped)} is no longer required`];
}

/** Whether a placeholder stands anywhere in a value. */
export function isOpen(value: Json | undefined): boolean {
  return typeof value === "object" && value !== null ? Object.values(value).some(isOpen) : hasPlaceholder(value);
}

/** `sign` is 1 for a lower bound and -1 for an upper one. An inclusive bound may take an exclusive one's place, and the reverse. */
function keepsBound(derived: JsonObject, listed: Json | undefined, name: string, limit: number, sign: number): boolean {
  const isStrict = name.startsWith("exclusive");
  const holds = (value: Json | undefined, strictly: boolean): boolean =>
    typeof value === "number" && (strictly ? sign * value > sign * limit : sign * value >= sign * limit);
  if (holds(derived[name], false)) return true;
  if (!name.endsWith("imum")) return Array.isArray(listed);
  const twin = isStrict ? name.replace("exclusiveM", "m") : name.replace("m", "exclusiveM");
  return holds(derived[twin], isStrict) || (Array.isArray(listed) && listed.every((value) => holds(value, isStrict)));
}
