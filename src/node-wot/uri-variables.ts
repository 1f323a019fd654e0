/** node-wot gives a handler each URI variable as a string, unless its `type` is a number's. */
import type { Kind } from "./shape.js";

interface Schema {
  type?: unknown;
  const?: unknown;
  enum?: unknown;
  oneOf?: unknown;
}

type Holder = { uriVariables?: Record<string, Schema | undefined> };
type Description = Holder & { [Each in Kind]?: Record<string, Holder | undefined> };
type Handler = (...parameters: unknown[]) => unknown;

/** Each method that sets a handler, with the kind of its affordance and the place of the handler's options. */
const SETTERS: [method: string, kind: Kind, place: number][] = [
  ["setPropertyReadHandler", "properties", 0],
  ["setPropertyWriteHandler", "properties", 1],
  ["setPropertyObserveHandler", "properties", 0],
  ["setPropertyUnobserveHandler", "properties", 0],
  ["setActionHandler", "actions", 1],
  ["setEventSubscribeHandler", "events", 0],
  ["setEventUnsubscribeHandler", "events", 0],
];

/** Makes an exposed Thing give its handlers each URI variable as the value that its schema describes. */
export function convertUriVariables(thing: object, description: Description): void {
  for (const [method, kind, place] of SETTERS) {
    const set = (thing as Record<string, Handler | undefined>)[method];
    if (typeof set !== "function" || Object.hasOwn(thing, method)) continue;
    const value = (name: string, handler: Handler): unknown => {
      const schemas = { ...description.uriVariables, ...description[kind]?.[name]?.uriVariables };
      const converting: Handler = (...parameters) =>
        handler(...parameters.map((each, index) => (index === place ? withValues(each, schemas) : each)));
      return set.call(thing, name, Object.keys(schemas).length > 0 ? converting : handler);
    };
    // node-wot makes the description from the object's own enumerable members.
    Object.defineProperty(thing, method, { value, writable: true, configurable: true });
  }
}

function withValues(options: unknown, schemas: Holder["uriVariables"] & object): unknown {
  const { uriVariables } = (options ?? {}) as { uriVariables?: object };
  if (!uriVariables) return options;
  const entries = Object.entries(uriVariables).map(([name, text]: [string, unknown]) => {
    const values = typeof text === "string" ? valuesOf(text, schemas[name] ?? {}) : [];
    return [name, values.length === 0 || values.includes(text) ? text : values[0]];
  });
  return { ...(options as object), uriVariables: Object.fromEntries(entries) };
}

/** The values of a schema that are written so in a URI. */
function valuesOf(text: string, schema: Schema): unknown[] {
  const listed = schema.const === undefined ? schema.enum : [schema.const];
  if (Array.isArray(listed)) return listed.filter((value) => String(value) === text);
  if (Array.isArray(schema.oneOf))
    return schema.oneOf.flatMap((each: Schema) => valuesOf(text, { type: schema.type, ...each }));
  if (schema.type === "boolean") return /^(true|false|1|0)$/.test(text) ? [text === "true" || text === "1"] : [];
  if (schema.type === "null") return [null];
  if (schema.type !== "number" && schema.type !== "integer") return [text];
  return text !== "" && Number.isFinite(Number(text)) ? [Number(text)] : [];
}
