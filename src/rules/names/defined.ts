import { asArray, getMember, isObject } from "../../base/json.js";
import { didYouMean } from "../../base/suggest.js";
import { quote } from "../../base/wording.js";
import { isRequired } from "../../model/model-index.js";
import type { Instance } from "../../structure/instance.js";
import { membersWhere } from "../members.js";
import type { Rule } from "../rule.js";

const MOST_CANDIDATES = 200;

export const nameDefined: Rule = {
  id: "td-vocab-security--Thing",
  severity: "error",
  summary: "A name in `security`, a combo, `uav:issueToken` or `schema` is defined.",
  note: "The finding carries the id of the referring term's table row.",
  failing: { security: "closed" },
  passing: { security: "open" },
  inModels: "warns",
  check({ instances, root, index }, report) {
    const candidates = new Map<string, string[]>();
    for (const instance of instances) {
      for (const { member } of referring(instance.layout)) {
        const { name, refersTo = "", rule } = member;
        if (instance.data[name] === undefined || (root.isOpaque(refersTo) && !root.data[refersTo])) continue;
        const [written, predefined = {}] = [root.written(refersTo), root.layout.slots.get(refersTo)?.member.predefined];
        if (written === undefined && (index.model.kind === "tm" || isReportedMissing(root, refersTo))) continue;
        const map = isObject(written) ? written : {};
        for (const [position, value] of asArray(instance.written(name)).entries()) {
          if (
            typeof value !== "string" ||
            getMember(map, value) !== undefined ||
            getMember(predefined, value) !== undefined
          )
            continue;
          const known =
            candidates.get(refersTo) ?? [...Object.keys(map), ...Object.keys(predefined)].slice(0, MOST_CANDIDATES);
          candidates.set(refersTo, known);
          if (written !== undefined && known.length === 0 && root.isOpaque(refersTo)) continue;
          const hint =
            known.length > 0
              ? `Define it, or use one of ${known.slice(0, 6).map(quote).join(", ")}${known.length > 6 ? ", …" : "."}`
              : "Define it.";
          report(
            instance.pointerToValue(name, position),
            `${quote(value)} is not defined in ${quote(refersTo)}.${didYouMean(value, known)}`,
            { rule, hint },
          );
        }
      }
    }
  },
};

const referring = membersWhere(({ member }) => member.refersTo !== undefined);

/** Whether the shapes give an error for the map's absence, which says it all. */
function isReportedMissing(root: Instance, map: string): boolean {
  const member = root.layout.slots.get(map)?.member;
  if (!member || member.assignment !== "mandatory") return false;
  const isDefined = (name: string): boolean => getMember(member.predefined ?? {}, name) !== undefined;
  const namesIt = referring(root.layout).some(
    (slot) => slot.member.refersTo === map && !root.strings(slot.member.name).every(isDefined),
  );
  return isRequired(member) || namesIt;
}
