/** Changes to a data schema. What a consumer sends may widen, and what it receives may narrow. */
import { canonicalJson, isObject, isSameJson } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import { restricts } from "../schemas/keywords.js";
import { MEANINGS } from "../schemas/payloads.js";
import {
  alternativesOf,
  describeChange,
  describeWidening,
  partBelow,
  widenings,
  type Part,
} from "../schemas/widening.js";
import { hasPlaceholder } from "../structure/walk.js";
import { pair } from "../../compiler/diff/change.js";
import { compareAnnotations, withNamespace } from "./annotations.js";
import {
  below,
  both,
  difference,
  inMember,
  namesIn,
  type Both,
  type Difference,
  type ThingVersions,
} from "./difference.js";

/** Which way the values of a schema travel, as a consumer sees it. */
export interface Direction {
  isSent: boolean;
  isReceived: boolean;
}

const OTHER_MEANING = "The same value now means something else.";
const UNDECIDED = "Whether that refuses or lets in a value can't be decided.";

/** `own` names the members of the outermost schema that its affordance compares. */
export function compareValues(
  versions: ThingVersions,
  schemas: Both<Part>,
  direction: Direction,
  own: readonly string[] = [],
): Difference[] {
  return [...compareRanges(schemas, direction), ...compareMeanings(versions, schemas, direction, own)];
}

function* compareRanges([old, now]: Both<Part>, { isSent, isReceived }: Direction): Generator<Difference> {
  const sides = [
    ["narrow", isSent, widenings(now, old, { onlyNamed: true }), "A value that a consumer sends can be refused."],
    ["wide", isReceived, widenings(old, now), "A consumer can receive a value that it does not expect."],
  ] as const;
  for (const [newer, matters, all, consequence] of sides) {
    for (const widening of all) {
      const { code, narrow, wide, isUndecided } = widening;
      // `compareMembers` tells of these.
      if (code === "member" && (newer === "wide" || !matters)) continue;
      const parts = newer === "wide" ? ([narrow, wide] as const) : ([wide, narrow] as const);
      const clause = `${describeWidening(widening, newer)}.`;
      const found = !matters
        ? difference(parts, newer === "narrow" || isUndecided ? "remark" : "safe", clause)
        : difference(parts, isUndecided ? "undecided" : "breaks", `${clause} ${isUndecided ? UNDECIDED : consequence}`);
      yield { ...found, clause };
    }
  }
}

/** What two schemas say beside which values fit. */
function* compareMeanings(
  versions: ThingVersions,
  schemas: Both<Part>,
  direction: Direction,
  own: readonly string[] = [],
): Generator<Difference> {
  const [{ json: old }, { json: now }] = schemas;
  if (!isObject(old) || !isObject(now)) return;
  if (versions[0].spelling === versions[1].spelling && isSameJson(old, now)) return;
  for (const name of MEANINGS) {
    const [was, is] = [old[name], now[name]];
    const [meant, means] = [withNamespace(versions[0], was), withNamespace(versions[1], is)];
    if (isSameJson(meant, means)) continue;
    if (was === is)
      yield difference(
        below(schemas, name),
        "breaks",
        `${describeChange(name, meant, means)}, since its prefix has changed. ${OTHER_MEANING}`,
      );
    else if (hasPlaceholder(was) || hasPlaceholder(is)) yield* inMember(schemas, name, "undecided");
    else if (was === undefined && name === "unit") yield* inMember(schemas, name, "remark");
    else if (was === undefined || is === undefined) yield* inMember(schemas, name, "may-break");
    else yield* inMember(schemas, name, "breaks", OTHER_MEANING);
  }
  const isRelied = direction.isSent && old.default !== undefined;
  yield* inMember(
    schemas,
    "default",
    isRelied ? "may-break" : "remark",
    isRelied ? "A consumer that sends none may rely on it." : "",
  );
  const flags = [
    ["readOnly", direction.isSent],
    ["writeOnly", direction.isReceived],
  ] as const;
  for (const [name, matters] of flags.filter(([each]) => !own.includes(each)))
    if ((old[name] === true) !== (now[name] === true))
      yield* inMember(schemas, name, matters && now[name] === true ? "may-break" : "remark");
  const compared = [...own, ...MEANINGS, "default", "readOnly", "writeOnly"];
  yield* compareAnnotations(versions, schemas, (name) => restricts(name) || compared.includes(name));

  yield* compareMembers(versions, schemas, direction);
  for (const inner of [...itemPairs(below(schemas, "items")), ...alternativePairs(schemas)])
    yield* compareMeanings(versions, inner, direction);
}

function* compareMembers(versions: ThingVersions, schemas: Both<Part>, direction: Direction): Generator<Difference> {
  const maps = below(schemas, "properties");
  if (maps.some(({ json }) => hasPlaceholder(json))) return;
  for (const name of namesIn(maps)) {
    const members = below(maps, name);
    const [old, now] = members;
    if (old.json !== undefined && now.json !== undefined) yield* compareMeanings(versions, members, direction);
    else if (old.json === undefined) {
      const clause = `${quote(name)} is new in "properties".`;
      yield { ...difference(members, "safe", clause), clause };
    } else {
      const consequence = direction.isReceived
        ? "A consumer may be reading it."
        : "A consumer that sends it may be ignored or refused.";
      yield difference(
        members,
        direction.isReceived ? "breaks" : "may-break",
        `${quote(name)} is gone from "properties". ${consequence}`,
      );
    }
  }
}

function itemPairs(items: Both<Part>): Both<Part>[] {
  const length = Math.max(...items.map(({ json }) => (Array.isArray(json) ? json.length : 1)));
  return Array.from({ length }, (_, place) =>
    both(items, (each) => (Array.isArray(each.json) ? partBelow(each, place) : each)),
  );
}

/** Alternatives are paired by what they restrict, since their order means nothing. */
function alternativePairs(schemas: Both<Part>): Both<Part>[] {
  const [old, now] = both(schemas, alternativesOf);
  const keyOf =
    (...names: string[]) =>
    ({ json }: Part): string => {
      const entries = Object.entries(isObject(json) ? json : {}).filter(([name]) =>
        names.length === 0 ? restricts(name) : names.includes(name),
      );
      return canonicalJson(Object.fromEntries(entries));
    };
  const keys = [
    ({ json = null }: Part) => canonicalJson(json),
    keyOf(),
    keyOf("type", "const", "required"),
    keyOf("type", "const"),
  ];
  return pair(old, now, ...keys).flatMap(([was, is]) => (was && is ? [[was, is] as const] : []));
}
