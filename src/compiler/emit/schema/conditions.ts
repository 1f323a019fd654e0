import type { Json, JsonObject } from "../../../base/json/json.js";
import { PLACEHOLDER_PATTERN } from "../../model/document-kinds.js";
import type { Choice, Condition, Test } from "../../model/model.js";

/** JSON Schema has no warnings, so only conditions that are errors become schemas. */
export function conditionSchemas(
  conditions: readonly Condition[],
  choices: readonly Choice[],
  isModel: boolean,
): JsonObject[] {
  const errors = conditions.filter(({ severity }) => severity === "error");
  return [
    ...errors.map(({ when, then }) =>
      when ? { if: testSchema(when, false), then: testSchema(then, isModel) } : testSchema(then, isModel),
    ),
    ...choices.map(({ members, optional }) => ({
      oneOf: [
        ...members.map((name) => has(name)),
        ...(optional ? [testSchema({ kind: "absent", members }, false)] : []),
      ],
    })),
  ];
}

/** Ajv's strict mode wants each required member defined beside the `required`. */
export function has(name: string, schema: Json = true): JsonObject {
  return { properties: { [name]: schema }, required: [name] };
}

function testSchema(test: Test, orPlaceholder: boolean): JsonObject {
  if (test.kind === "absent") return { properties: Object.fromEntries(test.members.map((name) => [name, false])) };
  if (test.kind === "present") {
    const each = test.members.map((name) => has(name));
    return each.length === 1 && each[0] ? each[0] : { anyOf: each };
  }
  const except: JsonObject = test.kind === "names" && test.except.length > 0 ? { not: { enum: test.except } } : {};
  const one: JsonObject = test.kind === "value" ? { enum: test.values } : { type: "string", ...except };
  const value = { anyOf: [one, { type: "array", contains: one }] };
  return has(
    test.member,
    orPlaceholder ? { if: { type: "string", pattern: PLACEHOLDER_PATTERN }, else: value } : value,
  );
}
