import { parse } from "content-type";
import { groupBy } from "../../../base/collections.js";
import { nearest } from "../../../base/text/suggest.js";
import { quote, sameFor } from "../../../base/text/wording.js";
import { Instance } from "../../structure/instance.js";
import { suggestValue } from "../../structure/remedies.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

const TOP_LEVELS = "application audio example font haptics image message model multipart text video".split(" ");
/** The registry is too long to bundle, and private types are legal. So a subtype is only compared with the usual ones. */
const USUAL =
  "json cbor xml octet-stream ld+json td+json tm+json senml+json problem+json merge-patch+json link-format x-www-form-urlencoded"
    .split(" ")
    .map((subtype) => `application/${subtype}`)
    .concat("text/plain", "text/html", "text/event-stream", "image/jpeg");
const NAME = "[a-z0-9][\\w!#$&^.+-]*";
const ESSENCE = new RegExp(`^(${NAME})/${NAME}$`);
const MEMBERS = [["contentType"], ["contentMediaType"], ["type", "links"]] as const;

export const mediaType: Rule = {
  id: "media-type",
  severity: "warning",
  summary: "`contentType`, `contentMediaType` and a link's `type` are media types.",
  note: "One warning per document and value. A subtype need not be registered, but a near miss of a usual one is reported.",
  failing: withProperty({}, { contentType: "json" }),
  passing: withProperty({}, { contentType: "application/json" }),
  hint: "A client picks its parser by the type and the subtype, as in application/json.",
  check({ having, thing }, report) {
    const wrong: { instance: Instance; name: string; value: string }[] = [];
    for (const [name, links] of MEMBERS) {
      for (const instance of links ? thing.links : having(name)) {
        const value = instance.string(name);
        if (value !== undefined && !USUAL.includes(value)) wrong.push({ instance, name, value });
      }
    }
    for (const [value, [first, ...others]] of groupBy(wrong, (each) => each.value)) {
      const problem = problemOf(value);
      if (!first || !problem) continue;
      const guess = problem.meant === undefined ? "" : ` Did you mean ${quote(problem.meant)}?`;
      report(
        first.instance.pointerTo(first.name),
        `${quote(value)} is ${problem.clause}.${guess}${sameFor(others.length)}`,
        { remedy: suggestValue(problem.meant) },
      );
    }
  },
};

function problemOf(value: string): { clause: string; meant?: string } | undefined {
  const { type, parameters } = parse(value);
  const [, top] = ESSENCE.exec(type) ?? [];
  const near = nearest(type, USUAL) ?? USUAL.find((usual) => usual.endsWith(`/${type}`));
  if (top === undefined) return { clause: "no media type", meant: near };
  if (!TOP_LEVELS.includes(top) && !top.startsWith("x-"))
    return { clause: `no media type, since none starts with ${quote(top)}`, meant: near };
  // The parser passes over a parameter that has no value.
  const written = value
    .replace(/"(?:[^"\\]|\\.)*"/g, '""')
    .split(";")
    .slice(1)
    .filter((each) => each.trim() !== "");
  if (written.length > Object.keys(parameters).length)
    return { clause: "no media type, since each parameter is name=value and stands once" };
  const subtype = type.slice(top.length);
  const typo = USUAL.includes(type)
    ? undefined
    : USUAL.find(
        (usual) =>
          usual.startsWith(top) &&
          !usual.includes("+") &&
          nearest(subtype, [usual.slice(top.length)]) &&
          subtype.length <= usual.length - top.length &&
          subtype[1] === usual[top.length + 1],
      );
  return typo === undefined ? undefined : { clause: "no usual media type", meant: typo };
}
