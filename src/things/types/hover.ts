import { asArray, isObject, type Json, type JsonObject } from "../../base/json/json.js";

/** What a schema says and its type does not show, each with the words before its value. */
const FACTS = Object.entries({
  unit: "Unit:",
  minimum: "Minimum:",
  exclusiveMinimum: "Greater than:",
  maximum: "Maximum:",
  exclusiveMaximum: "Less than:",
  multipleOf: "Multiple of:",
  minLength: "Minimum length:",
  maxLength: "Maximum length:",
  minItems: "Minimum items:",
  maxItems: "Maximum items:",
  pattern: "Pattern:",
  format: "Format:",
  contentEncoding: "Encoding:",
  contentMediaType: "Media type:",
});

const FLAGS = Object.entries({
  readOnly: "Read-only",
  writeOnly: "Write-only",
  observable: "Observable",
  safe: "Safe",
  idempotent: "Idempotent",
});

/** The paragraphs of hover text for a Thing, an affordance or a data schema. */
export function hoverOf(described: Json | undefined): string[] {
  if (!isObject(described)) return [];
  // Items and alternatives have no name to hover over, so theirs is shown with the member that holds them.
  const parts = (label: string, schemas: Json | undefined): string[] =>
    asArray(schemas).flatMap((schema, place) => {
      const text = isObject(schema) ? summaryOf(schema) : "";
      return text ? [`${label}${Array.isArray(schemas) ? ` ${place + 1}` : ""}: ${text}`] : [];
    });
  const own = [...wordsOf(described), factsOf(described)].filter(Boolean);
  return [...own, ...parts("Item", described.items), ...parts("Alternative", described.oneOf)];
}

/** Where node-wot does not give a consumer what the type of a received value says. */
export function cautionsOn(schema: Json | undefined, isAsynchronous = false): string[] {
  if (!isObject(schema)) return [];
  const isUntyped = ["type", "enum", "const", "oneOf"].every((term) => schema[term] === undefined);
  return [
    isUntyped && "node-wot's `value()` throws, since the schema has no `type`. Read `arrayBuffer()`.",
    schema.nullable === true &&
      "node-wot also lets `null` pass, for `nullable`, which is no term of a Thing Description.",
    isAsynchronous && "The action is not synchronous, so node-wot does not check this, and it may be a status instead.",
  ].filter((caution) => caution !== false);
}

function summaryOf(schema: JsonObject): string {
  const text = hoverOf(schema).join(" · ");
  return text && schema.const !== undefined ? `${JSON.stringify(schema.const)} · ${text}` : text;
}

function wordsOf({ title, description }: JsonObject): string[] {
  return [...new Set([title, description])].flatMap((text) => (typeof text === "string" ? text.trim() : []));
}

function factsOf(schema: JsonObject): string {
  const values = FACTS.flatMap(([term, label]) => {
    const value = schema[term];
    return typeof value === "string" || typeof value === "number" ? `${label} ${value}` : [];
  });
  return [
    ...(schema.type === "integer" ? ["A whole number"] : []),
    ...values,
    ...(schema.default === undefined ? [] : [`Default: ${JSON.stringify(schema.default)}`]),
    ...FLAGS.flatMap(([term, label]) => (schema[term] === true ? label : [])),
  ].join(" · ");
}
