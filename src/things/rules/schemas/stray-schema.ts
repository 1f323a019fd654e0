import { isObject, type Json } from "../../../base/json/json.js";
import { quote, sameFor } from "../../../base/text/wording.js";
import { planOf } from "../checks/plan.js";
import { withProperty } from "../examples.js";
import { knownNames } from "../names/known.js";
import { pointerOf } from "../names/uses.js";
import type { Rule } from "../rule.js";

export const straySchema: Rule = {
  id: "schema-misplaced",
  severity: "warning",
  summary:
    "A data schema stands where one is read: an object's members under `properties`, and no `type` on an action or an event.",
  note: "One warning per document. Beside an action's `input` or `output`, a `type` loses nothing, and is a note.",
  failing: withProperty({ type: "object", x: { type: "number" } }),
  passing: withProperty({ type: "object", properties: { x: { type: "number" } } }),
  hint: 'Move it into "properties".',
  pick: ({ role, prefix, name, layout: { members } }, { spelling, index }) =>
    role === "unknown" &&
    prefix === undefined &&
    members.has("enum") &&
    members.has("properties") &&
    !spelling.declared.has(name) &&
    !planOf(index).byStrayName.has(name) &&
    !knownNames(index).members.has(name),
  check(_, report, picked) {
    const found = picked.filter(
      ({ use: { instance, name } }) => isSchema(instance.source[name]) && (instance.data.type ?? "object") === "object",
    );
    const first = found[0]?.use;
    if (first)
      report(
        pointerOf(first),
        `${quote(first.name)} looks like the schema of a member, and has no effect outside "properties".${sameFor(found.length - 1)}`,
        { onName: true },
      );
  },
};

function isSchema(value: Json | undefined): boolean {
  return isObject(value) && (typeof value.type === "string" || typeof value.$ref === "string");
}
