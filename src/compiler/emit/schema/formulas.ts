import { isObject, type JsonObject } from "../../../base/json/json.js";
import type { Member } from "../../model/model.js";
import type { Formula } from "../checks/formula.js";
import { has } from "./conditions.js";
import { literalSchema } from "./values.js";

/** The schema that an object fits if it meets the formula. `share` may put a reference in place of a held object's. */
export function formulaSchema(formula: Formula, share = (schema: JsonObject): JsonObject => schema): JsonObject {
  const inner = (part: Formula): JsonObject => formulaSchema(part, share);
  switch (formula.kind) {
    case "all":
      return formula.parts.length > 0 ? { allOf: formula.parts.map(inner) } : {};
    case "any":
      return formula.parts.length > 0 ? { anyOf: formula.parts.map(inner) } : { not: {} };
    case "not":
      return negate(inner(formula.part));
    case "has":
      return has(formula.member.name, formula.least > 1 ? { type: "array", minItems: formula.least } : true);
    case "value": {
      const { member, listed, types, isOutside } = formula;
      const values = [...listed, ...types.flatMap((type) => type.values ?? [])];
      const anyOf: JsonObject[] = [
        ...(values.length > 0 ? [{ enum: values }] : []),
        ...types
          .filter((type) => !type.values)
          .map((type) => literalSchema({ ...type, severity: undefined, examples: undefined })),
      ];
      const fitting = anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? { not: {} });
      return withSome(member, isOutside ? { not: fitting } : fitting);
    }
    case "holds":
      return withSome(formula.member, share({ type: "object", ...inner(formula.part) }));
    case "named": {
      const except: JsonObject = formula.except.length > 0 ? { not: { enum: formula.except } } : {};
      return { not: { propertyNames: { not: { pattern: formula.pattern, ...except } } } };
    }
    case "holder":
      throw new Error("A formula still asks about a holder.");
  }
}

function negate(schema: JsonObject): JsonObject {
  return isObject(schema.not) && Object.keys(schema).length === 1 ? schema.not : { not: schema };
}

function withSome({ name, container }: Member, item: JsonObject): JsonObject {
  if (container === "single" && name !== "@context") return has(name, item);
  if (container === "map") return has(name, { type: "object", not: { additionalProperties: { not: item } } });
  const array = { type: "array", contains: item };
  return has(name, container === "array" ? array : { if: { type: "array" }, then: array, else: item });
}
