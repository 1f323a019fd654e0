import type { Fault } from "../../../base/findings/finding.js";
import type { JsonDocument } from "../../../base/json/document.js";
import { type Json, type JsonObject } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { doubleLexical } from "../../../base/rdf/numbers.js";
import { quote } from "../../../base/text/wording.js";
import type { Keys, Terms } from "../../thing-models/terms.js";

export const NOT_CARRIED = "rdf-not-carried";

export interface LossOptions {
  /** The names and IRIs that gave no triple. */
  dropped: readonly string[];
  /** The terms whose definitions ask for what RDF lacks, each with the keyword for that. */
  lossy: ReadonlyMap<string, string> | undefined;
  /** The predicates that only `expand` states. */
  added: ReadonlySet<string>;
  terms: Terms;
  /** Nothing is added to plain JSON-LD, so what it drops is gone. */
  plain: boolean;
  /** The context keeps data such as `enum` whole, as the generated one does. */
  keepsData: boolean;
  most: number;
}

export interface Losses {
  faults: Fault[];
  /** What was dropped and is nowhere to be seen in the document, since a context made it. */
  unplaced: string[];
}

/** `what` is the start of the sentence. */
export function lossAt(pointer: string, what: string, isKept: boolean, onName = false): Fault {
  const message = `${what}, so it ${isKept ? "is kept only as wotc:verbatim, where queries do not see it" : "is lost"}.`;
  return { severity: "warning", rule: NOT_CARRIED, message, pointer, onName };
}

/** Finds, with their pointers, the parts of a document that have no triple of their own. */
export function findLosses(document: JsonDocument, options: LossOptions): Losses {
  const { dropped, lossy, added, terms, plain, keepsData, most } = options;
  const faults: Fault[] = [];
  const exact = new Set(dropped);
  const locals = new Set(
    dropped.flatMap((iri) => [
      iri.slice(iri.indexOf("#") + 1),
      iri.slice(iri.lastIndexOf("/") + 1),
      iri.slice(iri.lastIndexOf(":") + 1),
    ]),
  );
  const seen = new Set<string>();
  // An IRI is spoilt by a character in the name that it was made from.
  const isDropped = (name: string): boolean => {
    if (exact.size === 0) return false;
    const end = name.slice(name.indexOf(":") + 1);
    const isAmong =
      exact.has(name) ||
      exact.has(name.toLowerCase()) ||
      (/[^\w:.-]/.test(name) &&
        (locals.has(name) || locals.has(end) || dropped.slice(0, 50).some((iri) => iri.endsWith(end))));
    if (isAmong) seen.add(end).add(name.toLowerCase());
    return isAmong;
  };
  const reserved = new Set(dropped.filter((iri) => added.has(iri)).map(localName));
  const isReserved = (name: string): boolean =>
    reserved.size > 0 && name.includes(":") && reserved.has(localName(name));
  const steps: (string | number)[] = [];
  const report = (what: string, onName = false): void => {
    if (faults.length <= most) faults.push(lossAt(joinPointer("", ...steps), what, !plain, onName));
  };

  function inspect(value: Json, keys: Keys | "data", member: string): void {
    if (typeof value === "number") return inspectNumber(value, keys === "data" && keepsData);
    if (keys !== "data" || !keepsData) {
      if (value === null) return report("RDF has no null");
      if (typeof value === "string" && member !== "title" && member !== "description" && isDropped(value))
        return report(`${quote(value)} is no IRI`);
    }
    if (typeof value !== "object" || value === null) return;
    for (const key of Object.keys(value)) {
      const child = (value as JsonObject)[key] as Json;
      steps.push(Array.isArray(value) ? Number(key) : key);
      if (Array.isArray(value)) inspect(child, keys, member);
      else if (key === "@context") inspectContext(child);
      else if (keys === "terms" && isReserved(key))
        report(`${quote(key)} is a predicate that only expand may state`, true);
      else if (keys === "terms" && (key === "@direction" || key === "@index")) report(`RDF has no ${key}`, true);
      else if (keys === "terms" && (key === "@graph" ? exact.has(key) : lossy?.get(key) === "@graph")) {
        seen.add("@graph");
        report(`${quote(key)} holds a graph of its own, and a document has only one`, true);
      } else if ((keys === "terms" || !keepsData) && isDropped(key))
        report(`${quote(key)} gives no IRI or language tag`, true);
      else if (keys === "names" && key === "@none") report("JSON-LD reads this name as no name", true);
      else {
        const keyword = keys === "terms" ? lossy?.get(key) : undefined;
        if (keyword) report(`The context gives ${quote(key)} an ${keyword}, which RDF lacks`, true);
        inspect(child, keys === "data" ? keys : terms.below(keys, key), key);
      }
      steps.pop();
    }
  }

  /** Also the scoped contexts of its terms. */
  function inspectContext(part: Json): void {
    for (const [key, child] of typeof part === "object" && part ? Object.entries(part) : []) {
      steps.push(key);
      // The direction of a single term is reported where the term is used.
      const isDefault = steps.at(-2) === "@context" || (steps.at(-3) === "@context" && /^\d+$/.test(`${steps.at(-2)}`));
      if (key === "@direction" && child && isDefault) report("RDF has no direction for text");
      else inspectContext(child);
      steps.pop();
    }
  }

  function inspectNumber(value: number, isWhole: boolean): void {
    // Otherwise the digits are kept.
    const written =
      !plain || Number.isSafeInteger(value) || !Number.isInteger(value)
        ? undefined
        : document.numberAt(joinPointer("", ...steps));
    if (written && /^-?\d+$/.test(written) && written !== String(value))
      report("A double has no room for the end of this number");
    else if (
      plain &&
      !isWhole &&
      !Number.isInteger(value) &&
      (Number(doubleLexical(value)) !== value || !String(value).includes("."))
    )
      report("JSON-LD has no room for the end of this number");
  }

  inspect(document.value, "terms", "");
  // A term that is defined as "@name" is ignored, which loses nothing.
  const isPlaced = (iri: string): boolean =>
    added.has(iri) || /^@(?!graph$)/.test(iri) || [...seen].some((end) => iri.endsWith(end));
  return { faults, unplaced: faults.length > most ? [] : [...exact].slice(0, 50).filter((iri) => !isPlaced(iri)) };
}
