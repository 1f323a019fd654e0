import { isObject } from "../../../base/json/json.js";
import { didYouMean, MOST_CANDIDATES } from "../../../base/text/suggest.js";
import { quote, sameFor } from "../../../base/text/wording.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

export const requiredDescribed: Rule = {
  id: "schema-required-unknown",
  severity: "warning",
  summary: "Where a schema has `properties`, each name in its `required` is one of them.",
  note: "One warning per schema.",
  failing: withProperty({ type: "object", properties: { level: {} }, required: ["levl"] }),
  passing: withProperty({ type: "object", properties: { level: {} }, required: ["level"] }),
  hint: 'Describe it in "properties", or take it out of "required".',
  needs: ["required"],
  check({ having }, report) {
    for (const schema of having("required")) {
      const { required, oneOf } = schema.data;
      const properties = schema.written("properties");
      // An alternative, or the schema around one, may describe the member.
      if (
        !Array.isArray(required) ||
        !isObject(properties) ||
        oneOf ||
        schema.member === "oneOf" ||
        schema.isOpaque("properties")
      )
        continue;
      const missing = required.filter((name) => typeof name === "string" && !Object.hasOwn(properties, name));
      const [first] = missing;
      // An import that could not be had may bring it.
      if (typeof first !== "string" || schema.prefixed.some((name) => name.endsWith(":ref"))) continue;
      const suggestion = didYouMean(first, Object.keys(properties).slice(0, MOST_CANDIDATES));
      report(
        schema.pointerTo("required", required.indexOf(first)),
        `${quote(first)} is required, and "properties" does not have it.${suggestion}${sameFor(missing.length - 1)}`,
      );
    }
  },
};
