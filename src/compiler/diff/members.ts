import { canonicalJson } from "../../base/json/json.js";
import { listOf, quote } from "../../base/text/wording.js";
import { current, isRequired, listedIn } from "../model/model-index.js";
import type { Default, Member, ValueType } from "../model/model.js";
import { testPhrase } from "../model/phrases.js";
import {
  compareIris,
  compareLists,
  compareSince,
  differ,
  effect,
  located,
  pair,
  type FoundChange,
  type Effect,
} from "./change.js";
import { compareTexts, descriptionOf } from "./sentences.js";
import { compareContainers, compareTypes, type Versions } from "./values.js";

const ANY_KEY: ValueType = { kind: "literal", json: "string", datatype: "" };
const KINDS = { td: "Thing Descriptions only", tm: "Thing Models only", both: "both kinds of document" };

/** What changed in the terms of one class, inherited ones included. */
export function compareMembers(versions: Versions, old: Member[], now: Member[]): FoundChange[] {
  const known = new Set(old.map(({ vocabulary }) => vocabulary));
  const pairs = pair(
    old,
    now,
    ({ name }) => name,
    ({ property }) => property,
  );
  return pairs.flatMap(([was, is]) => {
    if (was && is) return located("changed", is.name, is.at, compareMember(versions, was, is));
    if (is) return located("added", is.name, is.at, addition(versions, is, known.has(is.vocabulary)));
    const wasAllowed = was?.assignment !== "forbidden";
    return was
      ? located("removed", was.name, was.at, effect("The term is gone, and no longer checked.", false, wasAllowed))
      : [];
  });
}

/**
 * A document may have used the name already, with any value. That is not counted as a break, or no term could ever be
 * added: the corpus shows where it is one. Nor is a mandatory term that binds only users of a wholly new binding.
 */
function addition({ before }: Versions, member: Member, isInUse: boolean): Effect[] {
  const breaks =
    isRequired(member) || member.assignment === "forbidden" || (member.assignment === "mandatory" && isInUse);
  // A term that only the context had, and nothing checked, is not new to documents.
  const isNamesake = ({ name }: { name: string }): boolean => name === member.name;
  const { written, classes } = before.model;
  const wasName = written?.names.some(isNamesake) && !classes.some(({ members }) => members.some(isNamesake));
  const start = wasName ? "Was only a name in the context, and is now a term" : "A new term";
  return effect(`${start} that is ${assignmentOf(member)}${member.only ? `, in ${KINDS[member.only]}` : ""}.`, breaks);
}

function compareMember(versions: Versions, old: Member, now: Member): Effect[] {
  const isRenamed = old.name !== now.name;
  const [wasKind, isKind] = [old.only ?? "both", now.only ?? "both"] as const;
  const changed = (...keys: (keyof Member)[]): boolean => keys.some((key) => differ(old[key], now[key]));
  const shown = ({ types }: Member): unknown =>
    current(types).map((type) => type.kind === "literal" && [type.examples, type.otherValues]);
  const values = compareTypes(versions, "A value", current(old.types), current(now.types));
  return [
    isRenamed
      ? effect(`Was named ${quote(old.name)}.`, now.assignment === "mandatory", true, { formerName: old.name })
      : [],
    isRenamed ? [] : compareIris(old.predicate, now.predicate),
    compareAssignments(old, now),
    compareContainers(old, now),
    values,
    changed("keyType") ? compareTypes(versions, "A key", [old.keyType ?? ANY_KEY], [now.keyType ?? ANY_KEY]) : [],
    changed("keyProperty") && !changed("container")
      ? effect(`In RDF, its keys are now <${now.keyProperty}>.`, false, true, { iris: [now.keyProperty ?? ""] })
      : [],
    compareDefaults(old.defaults, now.defaults),
    comparePredefined(old, now),
    compareFormerValues(old, now),
    compareSince(old, now),
    changed("ignoresCase")
      ? effect(`Case ${now.ignoresCase ? "no longer" : "now"} matters in it.`, !now.ignoresCase, now.ignoresCase)
      : [],
    changed("needsContext")
      ? effect(`It ${now.needsContext ? "now" : "no longer"} needs its vocabulary's context.`, true, true)
      : [],
    changed("refersTo")
      ? effect(
          now.refersTo
            ? `Its strings must now name entries of ${quote(now.refersTo)}.`
            : "Its strings need no longer name anything.",
          Boolean(now.refersTo),
          Boolean(old.refersTo),
        )
      : [],
    changed("only")
      ? effect(`Stands in ${KINDS[isKind]}, and stood in ${KINDS[wasKind]}.`, isKind !== "both", wasKind !== "both")
      : [],
    changed("imports", "marks")
      ? effect(
          "It has another effect in a Thing Model.",
          Boolean(old.imports && !now.imports) || Boolean(old.marks?.anyMember && !now.marks?.anyMember),
          true,
        )
      : [],
    changed("deprecated") ? effect(now.deprecated ? "Is now deprecated." : "Is no longer deprecated.") : [],
    changed("deprecatedValues") ? effect("Other values are deprecated.") : [],
    values.length === 0 && differ(shown(old), shown(now)) ? effect("The examples changed.") : [],
    compareTexts("description", descriptionOf(old), descriptionOf(now)),
    compareTexts("note", old.notes ?? [], now.notes ?? []),
  ].flat();
}

function assignmentOf({ assignment, conditional, isDemandedByCheck }: Member): string {
  // The check has a change of its own.
  if (isDemandedByCheck) return "optional";
  return conditional && assignment !== "optional" ? `${assignment} under a condition` : assignment;
}

function compareAssignments(old: Member, now: Member): Effect[] {
  const [was, is] = [assignmentOf(old), assignmentOf(now)];
  if (was === is) return [];
  const need = (member: Member): number => (isRequired(member) ? 2 : member.assignment === "mandatory" ? 1 : 0);
  const breaksDocuments = need(now) > need(old) || is === "forbidden";
  return effect(`Is ${is}, and was ${was}.`, breaksDocuments, need(now) < need(old) || is === "forbidden");
}

/** A program that fills in defaults reads the same document differently afterwards. */
function compareDefaults(old: Default[], now: Default[]): Effect[] {
  const phrases = (defaults: Default[]): string[] =>
    defaults.map(
      ({ value = null, from, when, onHolder, unless }) =>
        (from ? `that of ${quote(from)}` : canonicalJson(value)) +
        (when ? ` when ${onHolder ? "the enclosing object's " : ""}${testPhrase(when)}` : "") +
        (unless ? ` unless ${listOf(unless.map(quote), "or")} is present` : ""),
    );
  const [had, has] = [phrases(old), phrases(now)];
  if (!differ(had, has)) return [];
  const [was, is] = [had.filter((each) => !has.includes(each)), has.filter((each) => !had.includes(each))];
  if (was.length + is.length === 0) return effect("Its defaults are tried in another order.", false, true);
  return effect(`The default is ${is.join("; ") || "none"}, and was ${was.join("; ") || "none"}.`, false, true);
}

/** An older spelling is a valid value, so the loss of one refuses documents. */
function compareFormerValues(old: Member, now: Member): Effect[] {
  const spellings = ({ formerValues = [] }: Member): string[] =>
    formerValues.map(({ value, now: today }) => `${quote(value)} for ${quote(today)}`);
  const exceeds = ({ formerValues = [] }: Member, other: Member): boolean => {
    const taken = [...listedIn(other.types), ...(other.formerValues ?? []).map(({ value }) => value)];
    return formerValues.some(({ value }) => !taken.includes(value));
  };
  return compareLists(spellings(old), spellings(now), {
    gained: (list) => effect(`Now accepted as an older spelling: ${list}.`, false, exceeds(now, old)),
    lost: (list) => effect(`No longer accepted as an older spelling: ${list}.`, exceeds(old, now)),
  });
}

function comparePredefined(old: Member, now: Member): Effect[] {
  const entries = pair(Object.entries(old.predefined ?? {}), Object.entries(now.predefined ?? {}), ([key]) => key);
  return entries.flatMap(([was, is]) => {
    if (was && is) return differ(was, is) ? effect(`The predefined entry ${quote(is[0])} changed.`, false, true) : [];
    const name = quote((is ?? was)?.[0] ?? "");
    return effect(`The entry ${name} is ${is ? "now" : "no longer"} predefined.`, !is, !was);
  });
}
