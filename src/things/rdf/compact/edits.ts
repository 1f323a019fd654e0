/** Telling an edit that was made in a store from what `expand` wrote. Its marks stay behind when a triple is changed. */
import { asArray, canonicalJson, isObject, setMember, type Json, type JsonObject } from "../../../base/json/json.js";
import { withDoubles } from "../../../base/json/large-integers.js";
import type { Setup } from "../../setup/setup.js";
import { kindOf } from "../../structure/document-kind.js";
import { Spelling } from "../../structure/spelling.js";
import { walk } from "../../structure/walk.js";
import { absentDefaults } from "../expand/defaults.js";

/** For each object, the members that the graph marks as implied, with the values that their triples give. */
export type ImpliedMembers = Map<Json, Map<string, Json>>;

/** Writes each implied member into the document whose value is not the default there. */
export function restoreEditedDefaults(setup: Setup, document: JsonObject, implied: ImpliedMembers): void {
  if (implied.size === 0) return;
  const spelling = Spelling.inline(setup.model, document["@context"]);
  const structure = walk(setup.layouts(kindOf(setup.model, document, spelling)), spelling, document, setup.root, 0);
  for (const { source, name, value } of absentDefaults(structure, setup.limits)) {
    const stated = implied.get(source)?.get(name);
    if (stated !== undefined && asSet(stated) !== asSet(value)) setMember(source, name, stated);
  }
}

function asSet(value: Json): string {
  return asArray(value).map(canonicalJson).sort().join();
}

/**
 * Whether the triples of a member say something else than its verbatim copy. Stores round numbers and respell times,
 * which is no edit. A copy that has more than plain values is taken to be right, since its triples never said all of it.
 */
export function isEdited(verbatim: Json, fromTriples: Json): boolean {
  const [written, stored] = [plainValues(withDoubles(verbatim)), plainValues(withDoubles(fromTriples))];
  if (!written || !stored) return false;
  const lacks = (these: string[], those: string[]): boolean =>
    these.some((one) => !those.includes(one) && !those.some((other) => isRespelt(one, other)));
  return written.length <= MOST_COMPARED && (lacks(stored, written) || lacks(written, stored));
}

const MOST_COMPARED = 100;
/** Virtuoso keeps six digits of a double, and some stores drop the fractions of a second. */
const [RELATIVE_ERROR, MILLISECONDS] = [1e-5, 1000];

/** The values of a member as texts, or those of a language map with their tags. */
function plainValues(value: Json): string[] | undefined {
  const entries: [string, Json][] = isObject(value) ? Object.entries(value) : asArray(value).map((item) => ["", item]);
  const isPlain = ([tag, item]: [string, Json]): boolean =>
    typeof item !== "object" &&
    !/\p{Cs}/u.test(String(item)) &&
    (!isObject(value) || /^[a-z]{2,3}(-[a-z]{2})?$/i.test(tag));
  return entries.every(isPlain)
    ? entries.map(([tag, item]) => (tag && `${tag.toLowerCase()} `) + String(item))
    : undefined;
}

function isRespelt(one: string, other: string): boolean {
  if (/^\d{4}-\d\d-\d\dT/i.test(one)) return !(Math.abs(instantOf(one) - instantOf(other)) > MILLISECONDS);
  return one !== "" && Math.abs(Number(one) - Number(other)) <= RELATIVE_ERROR * Math.abs(Number(one));
}

/** A store may add a zone to a time that has none. */
function instantOf(time: string): number {
  return Date.parse(/(Z|[+-]\d\d:\d\d)$/i.test(time) ? time : `${time}Z`);
}
