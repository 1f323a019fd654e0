import { defined } from "../../base/collections.js";
import { projectKeys, type ProjectKey } from "./keys.js";

/** The JSON Schema of a project file, for editors. */
export function projectSchema(): object {
  const { keys } = projectKeys();
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "wotc.json",
    ...schemaOf({ kind: "object", keys: { $schema: { kind: "url" }, ...keys } }),
  };
}

function schemaOf(setting: ProjectKey): object {
  return defined({ description: setting.about, ...constraintsOf(setting) });
}

function constraintsOf(setting: ProjectKey): object {
  switch (setting.kind) {
    case "flag":
      return { type: "boolean" };
    case "count":
      return { type: "integer", minimum: 0 };
    case "choice":
      return { enum: setting.choices };
    case "list":
      return { anyOf: [{ type: "array", items: schemaOf(setting.of) }, schemaOf(setting.of)] };
    case "map":
      return {
        type: "object",
        propertyNames: setting.names && { enum: setting.names },
        additionalProperties: schemaOf(setting.of),
      };
    case "object":
      return {
        type: "object",
        properties: Object.fromEntries(Object.entries(setting.keys).map(([key, each]) => [key, schemaOf(each)])),
        required: setting.required,
        additionalProperties: false,
      };
    default:
      return { type: "string", minLength: 1 };
  }
}
