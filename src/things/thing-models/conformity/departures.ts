import { getMember, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { hasPlaceholder } from "../../structure/walk.js";
import { MEANINGS, RECEIVED, SENT } from "../../schemas/payloads.js";
import { describeChange } from "../../schemas/widening.js";

/** One way in which a description is not what its model says. */
export interface Departure {
  /** From the affordance to the member at fault, which may be absent. */
  steps: string[];
  /** A clause. */
  reason: string;
}

/** The members that hold a schema, and those that hold a map of schemas. */
const NESTED = [...SENT, ...RECEIVED, "items"];
const MAPS = ["properties", "uriVariables"];
/** Promises to a client, each with what its absence means. That of `synchronous` means that nothing is promised. */
const FLAGS = {
  readOnly: false,
  writeOnly: false,
  observable: false,
  safe: false,
  idempotent: false,
  synchronous: null,
};

/** The ways in which an affordance or schema is not what its model says, apart from the values that it allows. */
export function* departures(model: Json | undefined, own: Json | undefined, steps: string[]): Generator<Departure> {
  if (!isObject(model) || !isObject(own) || "tm:ref" in own) return;
  for (const [name, reason] of ownDepartures(model, own)) yield { steps: [...steps, name], reason };
  for (const name of NESTED) {
    const [before, after] = [model[name], own[name]];
    if (!Array.isArray(before)) yield* departures(before, after, [...steps, name]);
    else if (Array.isArray(after) && after.length === before.length)
      for (const [index, item] of before.entries())
        yield* departures(item, after[index], [...steps, name, String(index)]);
  }
  for (const name of MAPS) {
    const [before, after = {}] = [model[name], own[name]];
    if (!isObject(before) || !isObject(after)) continue;
    for (const [key, schema] of Object.entries(before).filter(([each]) => !each.startsWith("tm:"))) {
      const kept = getMember(after, key);
      if (kept === undefined)
        yield { steps: [...steps, name, key], reason: `${quote(key)} is gone from ${quote(name)}` };
      else yield* departures(schema, kept, [...steps, name, key]);
    }
  }
}

function* ownDepartures(model: JsonObject, own: JsonObject): Generator<[name: string, reason: string]> {
  // The loss of `items` is a widening.
  for (const name of NESTED.filter((each) => each !== "items"))
    if (model[name] !== undefined && own[name] === undefined) yield [name, `${quote(name)} is gone`];
  for (const [name, absent] of [...MEANINGS.map((each) => [each, null] as const), ...Object.entries(FLAGS)]) {
    const [before, after] = [model[name], own[name]];
    if (before === undefined || typeof before === "object" || hasPlaceholder(before) || before === (after ?? absent))
      continue;
    yield [name, describeChange(name, before, after)];
  }
}
