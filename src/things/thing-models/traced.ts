import { groupBy } from "../../base/collections.js";
import type { Fault } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject, type Json } from "../../base/json/json.js";
import { standInFor } from "../../base/json/large-integers.js";
import { joinPointer, stepsOf, valueAt } from "../../base/json/pointer.js";

/** A value of a resolved model that knows where it was written. Values share their parts, and never change. */
export interface Traced {
  json: Json;
  document: JsonDocument;
  pointer: string;
  /** The members or items, if they are not all those at `pointer`. */
  parts?: Map<string, Traced>;
  /** It comes from a `tm:ref`, and so replaces what it overrides. */
  imported?: boolean;
  /** The models through which it came with all that it holds, the nearest to where it was written first. */
  sources?: readonly SourceModel[];
  /** The same for an object that has been merged, of whose members each has its own. */
  mergedFrom?: readonly SourceModel[];
}

/** A model that a value was taken from, and whose definitions the names in it stand for. */
export interface SourceModel {
  document: JsonDocument;
  /** To what was taken. */
  steps: readonly string[];
  /** The `tm:ref`, or the `href` of the link. */
  reference: Traced;
  /** It is the model that takes the value, so only the affordance around it is another. */
  isLocal?: boolean;
  /** It is one of several parents, which come to this together. */
  parents?: Traced;
}

export function takenFrom(traced: Traced, sources: readonly SourceModel[] | undefined): Traced {
  if (!sources?.length) return traced;
  return { ...traced, sources: traced.sources ? [...traced.sources, ...sources] : sources };
}

/** The models through which an object itself came. */
export function sourcesOf({ mergedFrom = [], sources = [] }: Traced): SourceModel[] {
  return [...mergedFrom, ...sources];
}

/** A fault, and the document that its pointer is in. */
export interface PlacedFault {
  document: JsonDocument;
  fault: Fault;
}

export function traceDocument(document: JsonDocument): Traced {
  return { json: document.value, document, pointer: "" };
}

export function partOf(traced: Traced, step: string): Traced | undefined {
  const { parts, document, pointer, sources } = traced;
  const part = parts?.get(step);
  if (parts) return part && takenFrom(part, sources);
  const json = valueAt(traced.json, [step]);
  return json === undefined ? undefined : { json, document, pointer: joinPointer(pointer, step), sources };
}

export function partAt(traced: Traced | undefined, steps: readonly string[]): Traced | undefined {
  return steps.reduce((holder, step) => holder && partOf(holder, step), traced);
}

/** The members of an object, or the items of an array by index. */
export function partsOf(traced: Traced): Map<string, Traced> {
  const { json, parts, sources } = traced;
  if (parts && !sources) return new Map(parts);
  const steps = parts ? [...parts.keys()] : typeof json === "object" && json !== null ? Object.keys(json) : [];
  return new Map(steps.map((step) => [step, partOf(traced, step) ?? traced]));
}

/** The values of a member that holds one or an array. */
export function itemsOf(traced: Traced | undefined): Traced[] {
  if (!traced) return [];
  return Array.isArray(traced.json) ? [...partsOf(traced).values()] : [traced];
}

export function objectOf(at: Traced, parts: Map<string, Traced>): Traced {
  const json = Object.fromEntries([...parts].map(([name, part]) => [name, part.json]));
  return {
    json,
    document: at.document,
    pointer: at.pointer,
    parts,
    mergedFrom: at.sources ? sourcesOf(at) : at.mergedFrom,
  };
}

export function arrayOf({ document, pointer }: Traced, items: readonly Traced[]): Traced {
  return {
    json: items.map(({ json }) => json),
    document,
    pointer,
    parts: new Map(items.map((item, index) => [String(index), item])),
  };
}

/** A value, and the steps to where it goes. */
export type TracedEdit = readonly [steps: readonly string[], value: Traced];

/** A value with some of its parts replaced or added. Objects that are missing on the way are made. */
export function edited(traced: Traced, edits: readonly TracedEdit[]): Traced {
  if (edits.length === 0) return traced;
  const whole = edits.find(([steps]) => steps.length === 0);
  if (whole) return whole[1];
  const parts = partsOf(traced);
  for (const [step, group] of groupBy(edits, ([steps]) => steps[0] ?? "")) {
    const below = group.map(([steps, value]): TracedEdit => [steps.slice(1), value]);
    parts.set(step, edited(parts.get(step) ?? objectOf(traced, new Map()), below));
  }
  return Array.isArray(traced.json) ? arrayOf(traced, [...parts.values()]) : objectOf(traced, parts);
}

/** A copy in which no part is shared, with a stand-in for each integer whose digits a double does not keep. */
export function exactJson(traced: Traced): Json {
  const { json, document, pointer } = traced;
  if (!hasLargeNumber(json)) return unshared(json);
  if (typeof json === "number") return standInFor(document.numberAt(pointer) ?? "") ?? json;
  const entries = [...partsOf(traced)].map(([name, part]) => [name, exactJson(part)] as const);
  return Array.isArray(json) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function hasLargeNumber(json: Json): boolean {
  if (typeof json === "number") return Math.abs(json) > Number.MAX_SAFE_INTEGER;
  return typeof json === "object" && json !== null && Object.values(json).some(hasLargeNumber);
}

/** The part that the steps lead to, or else the last one on the way. */
export function nearestPart(root: Traced, steps: readonly string[]): Traced {
  let traced = root;
  for (const step of steps) {
    const part = partOf(traced, step);
    if (!part) break;
    traced = part;
  }
  return traced;
}

/** Moves a fault of the resolved model to where its value was written. */
export function place(root: Traced, fault: Fault): PlacedFault {
  const { document, pointer } = nearestPart(root, stepsOf(fault.pointer));
  return { document, fault: { ...fault, pointer } };
}

/** How many values a value would have if it shared none, with long texts counting as several, and how deep it is. */
export function measure(json: Json, known: WeakMap<object, SizeAndDepth>): SizeAndDepth {
  if (typeof json !== "object" || json === null)
    return { size: typeof json === "string" ? 1 + (json.length >> 6) : 1, depth: 0 };
  let total = known.get(json);
  if (total) return total;
  total = { size: 1, depth: 1 };
  for (const [name, value] of Object.entries(json)) {
    const { size, depth } = measure(value, known);
    total = { size: total.size + size + (name.length >> 6), depth: Math.max(total.depth, depth + 1) };
  }
  known.set(json, total);
  return total;
}

export interface SizeAndDepth {
  size: number;
  depth: number;
}

/** A copy in which no part is shared. */
export function unshared(json: Json): Json {
  if (Array.isArray(json)) return json.map(unshared);
  return isObject(json)
    ? Object.fromEntries(Object.entries(json).map(([name, value]) => [name, unshared(value)]))
    : json;
}
