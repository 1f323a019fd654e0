import type { Fault } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject, type Json } from "../../base/json/json.js";
import { joinPointer, parsePointer, valueAt } from "../../base/json/pointer.js";

/** A value of a resolved model that knows where it was written. Values share their parts, and never change. */
export interface Traced {
  json: Json;
  document: JsonDocument;
  pointer: string;
  /** The members or items, if they are not all those at `pointer`. */
  parts?: Map<string, Traced>;
  /** It comes from a `tm:ref`, and so replaces what it overrides. */
  imported?: boolean;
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
  if (traced.parts) return traced.parts.get(step);
  const json = valueAt(traced.json, [step]);
  return json === undefined
    ? undefined
    : { json, document: traced.document, pointer: joinPointer(traced.pointer, step) };
}

export function partAt(traced: Traced | undefined, steps: readonly string[]): Traced | undefined {
  return steps.reduce((holder, step) => holder && partOf(holder, step), traced);
}

/** The members of an object, or the items of an array by index. */
export function partsOf(traced: Traced): Map<string, Traced> {
  const steps = typeof traced.json === "object" && traced.json !== null ? Object.keys(traced.json) : [];
  return new Map(traced.parts ?? steps.map((step) => [step, partOf(traced, step) ?? traced]));
}

/** The values of a member that holds one or an array. */
export function itemsOf(traced: Traced | undefined): Traced[] {
  if (!traced) return [];
  return Array.isArray(traced.json) ? [...partsOf(traced).values()] : [traced];
}

export function objectOf({ document, pointer }: Traced, parts: Map<string, Traced>): Traced {
  return { json: Object.fromEntries([...parts].map(([name, part]) => [name, part.json])), document, pointer, parts };
}

export function arrayOf({ document, pointer }: Traced, items: readonly Traced[]): Traced {
  return {
    json: items.map(({ json }) => json),
    document,
    pointer,
    parts: new Map(items.map((item, index) => [String(index), item])),
  };
}

/** Moves a fault of the resolved model to where its value was written. */
export function place(root: Traced, fault: Fault): PlacedFault {
  let traced = root;
  for (const step of parsePointer(fault.pointer) ?? []) {
    const part = partOf(traced, step);
    if (!part) break;
    traced = part;
  }
  return { document: traced.document, fault: { ...fault, pointer: traced.pointer } };
}

/** How many values a value would have if it shared none, with long texts counting as several, and how deep it is. */
export function measure(json: Json, known: WeakMap<object, Measure>): Measure {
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

export interface Measure {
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
