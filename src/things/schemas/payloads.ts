/** Where an affordance has data schemas, and which way their values travel. */
import { isObject, type Json } from "../../base/json/json.js";
import { partBelow, widenings, type Part, type Widening } from "./widening.js";

/** The members of an affordance that hold a schema: of what a consumer sends, and of what it receives. */
export const SENT = ["input", "subscription", "cancellation", "dataResponse"];
export const RECEIVED = ["output", "data"];

/** The keywords that give a value its meaning, and do not restrict it. */
export const MEANINGS = ["unit", "contentEncoding", "contentMediaType"];

/** A schema that two definitions of an affordance both have. */
export interface SchemaPair {
  base: Part;
  derived: Part;
  isSent: boolean;
}

/** The definition itself, which is a schema if it is a property, and the schemas that it holds. */
export function schemaPairs(base: Json | undefined, derived: Json | undefined): SchemaPair[] {
  if (base === derived || !isObject(base) || !isObject(derived) || "tm:ref" in derived) return [];
  const pair = (steps: string[], isSent: boolean): SchemaPair => ({
    base: steps.reduce<Part>(partBelow, { json: base, steps: [] }),
    derived: steps.reduce<Part>(partBelow, { json: derived, steps: [] }),
    isSent,
  });
  return [
    pair([], base.readOnly !== true && derived.readOnly !== true),
    ...[...SENT, ...RECEIVED].map((name) => pair([name], SENT.includes(name))),
    ...Object.keys(isObject(base.uriVariables) ? base.uriVariables : {}).map((name) =>
      pair(["uriVariables", name], true),
    ),
  ].filter((each) => each.base.json !== undefined && each.derived.json !== undefined);
}

/** Where a definition surely allows more than the one behind it. What a placeholder or an import leaves open is let pass. */
export function* sureWidenings(base: Json | undefined, derived: Json | undefined): Generator<Widening> {
  for (const pair of schemaPairs(base, derived))
    for (const widening of widenings(pair.base, pair.derived, { onlyNamed: true }))
      if (!widening.isUndecided && widening.code !== "member") yield widening;
}

/** Where a definition surely refuses what a consumer may send by the one behind it. A limit that is new only refines. */
export function* sureNarrowings(base: Json | undefined, derived: Json | undefined): Generator<Widening> {
  for (const pair of schemaPairs(base, derived).filter(({ isSent }) => isSent))
    for (const widening of widenings(pair.derived, pair.base, { onlyNamed: true }))
      if (!widening.isUndecided && widening.code !== "member" && widening.wide.json !== undefined) yield widening;
}
