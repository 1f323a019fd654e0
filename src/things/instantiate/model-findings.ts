/** Which findings on a model count for an instantiation. It is the result that is judged, since a patch may mend it. */
import { detailsOf } from "../../base/findings/details.js";
import { rangeAt, type Finding } from "../../base/findings/finding.js";
import { LIMIT_RULE } from "../../base/findings/limits.js";
import { locateFault, type JsonDocument } from "../../base/json/document.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { parsePointer, valueAt } from "../../base/json/pointer.js";
import { countOf, jsonTypeOf } from "../../base/text/wording.js";

/** For a document that is no model, the finding that says why. */
export function notAModel(document: JsonDocument): Finding {
  const { value } = document;
  const fault = { severity: "error", rule: "tm-identification", pointer: "" } as const;
  if (isObject(value))
    return locateFault(document, {
      ...fault,
      message: 'This is not a Thing Model: its "@type" lacks "tm:ThingModel".',
    });
  const items = Array.isArray(value) ? value : undefined;
  const message = `A Thing Model is a JSON object, and this is ${jsonTypeOf(value)}${items ? ` of ${countOf(items.length, "item")}` : ""}.`;
  const advice =
    items?.length === 1 ? "Remove the square brackets around the model." : "Instantiate one model at a time.";
  return locateFault(document, { ...fault, message, hint: items?.some(isObject) ? advice : undefined });
}

/** Whether a finding is about reading or resolving the model, of which the result shows no trace. */
export function isOnlyInModel({ rule, pointer, file }: Finding, { value }: JsonDocument): boolean {
  if (rule === "tm-versioning-2") return false;
  if (/^tm-|json/.test(rule) || rule === LIMIT_RULE) return true;
  // Folding has no place for a submodel's map that is none.
  if (file !== undefined && /^\/(properties|actions|events)$/.test(pointer)) return true;
  return rule.startsWith("td-vocab") && (pointer.includes("/tm:") || isInModelLink());

  function isInModelLink(): boolean {
    const [member, index, name = "rel"] = parsePointer(pointer) ?? [];
    if (member !== "links" || !/^(rel|href|instanceName)$/.test(name)) return false;
    const rel = file === undefined && index !== undefined ? valueAt(value, ["links", index, "rel"]) : undefined;
    return typeof rel !== "string" || rel.startsWith("tm:");
  }
}

/**
 * The errors of a model that its result, `td`, could have had as well, with the findings on that. Where it has them, they
 * stand for its own, since they have the better place. The others are notes.
 */
export function settle(errors: readonly Finding[], ofResult: readonly Finding[], td: JsonObject): Finding[] {
  const keyOf = (finding: Finding): string => `${finding.rule} ${detailsOf(finding).statement}`;
  const lasting = ofResult.filter(({ severity }) => severity === "error");
  const [keys, rules] = [new Set(lasting.map(keyOf)), new Set(lasting.map(({ rule }) => rule))];
  const explained = new Set(errors.map(keyOf));
  const settled = errors.flatMap((finding): Finding[] => {
    const { rule, message, pointer, file } = finding;
    // The result has the largest double in the place of a larger number, which it takes the user's word to accept.
    if (rule === "td-number-type" && holdsLargestDouble(td))
      return [{ ...finding, hint: `${finding.hint} With --rule ${rule}=warning, the TD gets the nearest of the two.` }];
    if (keys.has(keyOf(finding))) return [finding];
    if (rules.has(rule)) return [];
    const note = `${message} That is a fault of the model, and not of the result.`;
    return [{ severity: "info", rule, message: note, pointer, ...rangeAt(finding), ...(file && { file }) }];
  });
  return [...settled, ...ofResult.filter((finding) => finding.severity !== "error" || !explained.has(keyOf(finding)))];
}

function holdsLargestDouble(value: Json): boolean {
  if (typeof value === "number") return Math.abs(value) === Number.MAX_VALUE;
  return typeof value === "object" && value !== null && Object.values(value).some(holdsLargestDouble);
}
