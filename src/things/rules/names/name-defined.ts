import { cached } from "../../../base/collections.js";
import { asArray, isObject } from "../../../base/json/json.js";
import { didYouMean, MOST_CANDIDATES, nearest } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { isRequired } from "../../../compiler/model/model-index.js";
import type { Member } from "../../../compiler/model/model.js";
import type { Instance } from "../../structure/instance.js";
import { suggestValue } from "../../structure/remedies.js";
import { membersWhere } from "../members-where.js";
import type { Reporter, Rule, Subject } from "../rule.js";

export const nameDefined: Rule = {
  id: "td-vocab-security--Thing",
  severity: "error",
  summary: "A name in `security`, a combo, `uav:issueToken` or `schema` is defined.",
  note: "The finding carries the id of the referring term's table row.",
  failing: { security: "closed" },
  passing: { security: "open" },
  inModels: "warns",
  check(subject, report) {
    const keys = new Map<string, string[]>();
    eachReferring(subject, (instance, { name, member }) => {
      if (instance.data[name] !== undefined) checkNames(subject, instance, member, keys, report);
    });
  },
};

/** `keys` keeps the names that each map offers. */
function checkNames(
  { root, index }: Subject,
  instance: Instance,
  { name, refersTo = "", rule }: Member,
  keys: Map<string, string[]>,
  report: Reporter,
): void {
  const written = root.written(refersTo);
  const map = isObject(written) ? written : {};
  const offered = cached(keys, refersTo, () => Object.keys(map).slice(0, MOST_CANDIDATES));
  // A map that is broken, empty or missing has a finding of its own.
  if (root.isOpaque(refersTo) && offered.length === 0) return;
  if (written === undefined && (index.model.kind === "tm" || isReportedMissing(root, refersTo))) return;
  const predefined = root.layout.members.get(refersTo)?.member.predefined ?? {};
  for (const [position, value] of asArray(instance.written(name)).entries()) {
    if (typeof value !== "string" || Object.hasOwn(map, value) || Object.hasOwn(predefined, value)) continue;
    const known = [...offered, ...Object.keys(predefined)];
    const hint =
      known.length > 0
        ? `Define it, or use one of ${known.slice(0, 6).map(quote).join(", ")}${known.length > 6 ? ", …" : "."}`
        : "Define it.";
    report(
      instance.pointerToValue(name, position),
      `${quote(value)} is not defined in ${quote(refersTo)}.${didYouMean(value, known)}`,
      { rule, cause: { code: "undefined-name", name: value }, hint, remedy: suggestValue(nearest(value, known)) },
    );
  }
}

const eachReferring = membersWhere(({ refersTo }) => refersTo !== undefined);

/** Whether the shapes give an error for the map's absence, which says it all. */
function isReportedMissing(root: Instance, map: string): boolean {
  const member = root.layout.members.get(map)?.member;
  if (member?.assignment !== "mandatory") return false;
  const isDefined = (name: string): boolean => Object.hasOwn(member.predefined ?? {}, name);
  return (
    isRequired(member) ||
    [...root.layout.members].some(
      ([name, prepared]) => prepared.member.refersTo === map && !root.strings(name).every(isDefined),
    )
  );
}
