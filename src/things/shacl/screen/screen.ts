import { cached, remember, SMALL } from "../../../base/collections.js";
import { isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { Unsupported, type ActiveContext } from "../../jsonld/active-context.js";
import { expandCompiled } from "../../jsonld/compiled-engine.js";
import { jsonLiteral } from "../../jsonld/graph.js";
import { languageTerm } from "../../jsonld/plan.js";
import type { CompiledShapes } from "../compiled-engine.js";
import { DOUBT, type Gate } from "./gate.js";
import { Place } from "./place.js";

/**
 * Tells from the JSON that its graph would conform to the shapes, as nearly every graph does, and so spares making it.
 * It only ever vouches: whatever it doubts is left to the graph, which alone gives results.
 */
export class Screen {
  readonly #shapes: CompiledShapes;
  readonly #roots = new WeakMap<ActiveContext, Place>();

  constructor(shapes: CompiledShapes) {
    this.#shapes = shapes;
  }

  /** `data` has only members of the model. */
  vouchesFor(data: JsonObject, context: ActiveContext): boolean {
    const root = cached(this.#roots, context, () => Place.root(this.#shapes, context));
    try {
      return passes(data, root, undefined);
    } catch (error) {
      if (error instanceof Unsupported) return false;
      throw error;
    }
  }
}

/** `key` is the object's key, if it stands in a map. */
function passes(data: JsonObject, given: Place, key: string | undefined): boolean {
  const { widening } = given.spot;
  const known = widening.length;
  let place = given;
  for (let index = 0; index < known; index++) {
    const name = widening[index] as string;
    const value = data[name];
    if (value !== undefined) place = place.widened(name, value);
  }

  let supplied = 0;
  let { needsNode } = place;
  let isAwake = false;
  if (place.key) {
    const { most, supplies, wakes } = place.key;
    const count = key === undefined || key === "@none" ? DOUBT : countValue(place, place.key, key, undefined);
    if (count === DOUBT || count > most) return false;
    if (count > 0) supplied = supplies;
    needsNode ||= wakes;
  }
  for (const name in data) {
    let gate = place.gates.get(name);
    if (!gate) {
      gate = place.addGate(name);
      if (widening.length > known) return passes(data, given, key);
    }
    const value = data[name] as Json;
    const count = typeof value === "string" && gate.takesStrings ? 1 : countTriples(place, gate, value);
    if (count === DOUBT || count > gate.most) return false;
    if (count > 0) supplied += gate.supplies;
    isAwake ||= gate.wakes;
  }
  if (needsNode || supplied !== place.required) return passesAsNode(data, place, key);
  return !isAwake || meetsConditions(data, place, key);
}

/** How many triples a member makes at most, or `DOUBT`. It is 0 only if it makes none. */
function countTriples(place: Place, gate: Gate, value: Json): number {
  const { kind } = gate;
  if (kind === "json") return gate.takesJson ? 1 : gate.countTerm(jsonLiteral(value));
  let total = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const count = countValue(place, gate, value[index] as Json, undefined);
      if (count === DOUBT) return DOUBT;
      total += count;
    }
  } else if (kind === "values" || !isObject(value)) return countValue(place, gate, value, undefined);
  else {
    for (const key in value) {
      const entry = value[key] as Json;
      if (kind === "keys" && !isObject(entry)) return DOUBT;
      const count =
        kind === "keys"
          ? countValue(place, gate, entry, key)
          : gate.countTerm(languageTerm(key, entry, gate.plan.scalars));
      if (count === DOUBT) return DOUBT;
      total += count;
    }
  }
  return total;
}

function countValue(place: Place, gate: Gate, value: Json, key: string | undefined): number {
  if (typeof value === "string") return gate.takesStrings ? 1 : gate.count(value);
  if (typeof value === "number") return gate.takesNumbers ? 1 : gate.count(value);
  if (typeof value === "boolean") return gate.takesBooleans ? 1 : gate.count(value);
  if (!isObject(value) || !gate.takesNodes) return DOUBT;
  return passes(value, (gate.below ??= place.below(gate)), key) ? 1 : DOUBT;
}

/** Conditions look at a few members, such as `rel` or `in`, whose values come again and again. */
function meetsConditions(data: JsonObject, place: Place, key: string | undefined): boolean {
  let triggers = "";
  for (const name in data) {
    const value = data[name];
    if (!place.gates.get(name)?.wakes) continue;
    if (typeof value !== "string") return passesAsNode(data, place, key);
    triggers += `${name} ${value.length} ${value}`;
  }
  if (place.soundTriggers.has(triggers)) return true;
  const isSound = passesAsNode(data, place, key);
  if (isSound) remember(place.soundTriggers, triggers, true, SMALL);
  return isSound;
}

/** Conditions between members are put to a node, which is made for this one object. It must be flat, or the work would multiply. */
function passesAsNode(data: JsonObject, { spot, set, key: keyGate }: Place, key: string | undefined): boolean {
  const [node, ...below] = expandCompiled(data, spot.context).nodes;
  if (!node || below.length > 0) return false;
  const name = key === undefined ? undefined : keyGate?.termOf(key);
  if (keyGate && name) node.add(keyGate.predicate, name);
  return spot.shapes.check(node, set).length === 0;
}
