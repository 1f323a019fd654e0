import type { Fault } from "../../../base/findings/finding.js";
import type { JsonDocument } from "../../../base/json/document.js";
import { isObject, type Json } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { doubleLexical } from "../../../base/rdf/numbers.js";
import { quote } from "../../../base/text/wording.js";
import type { Keys, Terms } from "../../thing-models/terms.js";
import { ADDED } from "../added-terms.js";

export const NOT_CARRIED = "rdf-not-carried";

export interface LossOptions {
  /** The names and IRIs that gave no triple. */
  dropped: readonly string[];
  terms: Terms;
  /** Nothing is added to plain JSON-LD, so what it drops is gone. */
  plain: boolean;
  /** The context keeps data such as `enum` whole, as the generated one does. */
  keepsData: boolean;
  most: number;
}

/** Finds, with their pointers, the parts of a document that have no triple of their own. */
export function findLosses(document: JsonDocument, { dropped, terms, plain, keepsData, most }: LossOptions): Fault[] {
  const faults: Fault[] = [];
  const exact = new Set(dropped);
  const locals = new Set(
    dropped.flatMap((iri) => [
      iri.slice(iri.indexOf("#") + 1),
      iri.slice(iri.lastIndexOf("/") + 1),
      iri.slice(iri.lastIndexOf(":") + 1),
    ]),
  );
  // An IRI is spoilt by a character in the name that it was made from.
  const isDropped = (name: string): boolean =>
    exact.has(name) ||
    exact.has(name.toLowerCase()) ||
    (/[^\w:.-]/.test(name) &&
      (locals.has(name) ||
        locals.has(name.slice(name.indexOf(":") + 1)) ||
        dropped.slice(0, 50).some((iri) => iri.endsWith(name.slice(name.indexOf(":") + 1)))));
  const reserved = new Set(dropped.filter((iri) => ADDED.has(iri)).map(localName));
  const isReserved = (name: string): boolean =>
    reserved.size > 0 && name.includes(":") && reserved.has(localName(name));
  const steps: (string | number)[] = [];
  const report = (what: string, onName = false, isKept = !plain): void => {
    const message = `${what}, so it ${isKept ? "is kept only as wotc:verbatim, where queries do not see it" : "is lost"}.`;
    if (faults.length <= most)
      faults.push({ severity: "warning", rule: NOT_CARRIED, message, pointer: joinPointer("", ...steps), onName });
  };

  function inspect(value: Json, keys: Keys | "data", member: string): void {
    if (typeof value === "number") return inspectNumber(value, keys === "data" && keepsData);
    if (keys !== "data" || !keepsData) {
      if (value === null) return report("RDF has no null");
      if (typeof value === "string" && member !== "title" && member !== "description" && isDropped(value))
        return report(`${quote(value)} is no IRI`);
    }
    if (typeof value !== "object" || value === null) return;
    for (const [key, child] of Object.entries(value)) {
      steps.push(Array.isArray(value) ? Number(key) : key);
      if (Array.isArray(value)) inspect(child, keys, member);
      else if (key === "@context") inspectContext(child);
      else if (keys === "terms" && isReserved(key))
        report(`${quote(key)} is a predicate that only expand may state`, true);
      else if (keys === "terms" && (key === "@direction" || key === "@index")) report(`RDF has no ${key}`, true);
      else if ((keys === "terms" || !keepsData) && isDropped(key))
        report(`${quote(key)} gives no IRI or language tag`, true);
      else if (keys === "names" && key === "@none") report("JSON-LD reads this name as no name", true);
      else inspect(child, keys === "data" ? keys : terms.below(keys, key), key);
      steps.pop();
    }
  }

  function inspectContext(context: Json): void {
    for (const [index, entry] of Array.isArray(context) ? context.entries() : []) {
      if (!isObject(entry) || !entry["@direction"]) continue;
      steps.push(index, "@direction");
      report("RDF has no direction for text");
      steps.length -= 2;
    }
  }

  function inspectNumber(value: number, isWhole: boolean): void {
    const written =
      Number.isSafeInteger(value) || !Number.isInteger(value)
        ? undefined
        : document.numberAt(joinPointer("", ...steps));
    if (written && /^-?\d+$/.test(written) && written !== String(value))
      report("A double has no room for the end of this number", false, false);
    else if (
      plain &&
      !isWhole &&
      !Number.isInteger(value) &&
      (Number(doubleLexical(value)) !== value || !String(value).includes("."))
    )
      report("JSON-LD has no room for the end of this number");
  }

  inspect(document.value, "terms", "");
  return faults;
}
