/** The one comparison of data schemas: it serves `diff`, a model's overrides, and the check of a TD against its model. */
import { asArray, getMember, isObject, isSameJson, type Json, type JsonObject } from "../../base/json/json.js";
import { valueAt } from "../../base/json/pointer.js";
import { quote } from "../../base/text/wording.js";
import { hasPlaceholder } from "../structure/walk.js";
import { areDisjoint, boundOf, countedValues, FOREIGN, isOpen, judgeable, listedValues, stepOf } from "./keywords.js";
import { misfit, type StepBudget } from "./misfit.js";

/** A value in a document, which may be absent, and the steps to it. */
export interface Part<Value = Json | undefined> {
  json: Value;
  steps: string[];
}

/** One way in which the `wide` schema allows a value that the `narrow` one does not. Both parts are the keyword's. */
export interface Widening {
  /** `value`: a listed value is refused. `required`: a member may be absent. `member`: `wide` does not name one. */
  code: "keyword" | "value" | "required" | "member";
  keyword: string;
  narrow: Part;
  wide: Part;
  /** The value, or the member's name. */
  subject?: Json;
  /** It may as well be no widening. */
  isUndecided?: boolean;
}

export interface ComparisonOptions {
  /** The values have only the members that their schema names, as a consumer's must (section 8.2 of TD 1.1). */
  onlyNamed?: boolean;
  budget?: StepBudget;
}

type Schema = Part<JsonObject>;
type Settings = Required<ComparisonOptions>;

const MOST_STEPS = 1_000_000;
/** Each format with one whose texts are all among its own. */
const SUBFORMATS = new Set([
  ...["uri-reference uri", "iri uri", "iri-reference uri", "iri-reference uri-reference", "iri-reference iri"],
  ...["idn-email email", "idn-hostname hostname"],
]);

export function partBelow({ json, steps }: Part, step: string | number): Part {
  const value = Array.isArray(json) ? json[Number(step)] : isObject(json) ? getMember(json, String(step)) : undefined;
  return { json: value, steps: [...steps, String(step)] };
}

/** If there is none, then every value that fits `wide` fits `narrow` too. */
export function widenings(narrow: Part, wide: Part, options: ComparisonOptions = {}): Generator<Widening> {
  return compare(narrow, wide, { onlyNamed: false, budget: { steps: MOST_STEPS }, ...options });
}

/** A widening as a clause about a change. `newer` says which of its two schemas came later. */
export function describeWidening(widening: Widening, newer: "wide" | "narrow"): string {
  const { code, keyword, subject = null } = widening;
  const isWider = newer === "wide";
  if (code === "value") return `${quote(subject)} ${isWider ? "was not" : "is no longer"} among the values allowed`;
  if (code === "required") return `${quote(subject)} is ${isWider ? "no longer" : "now"} required`;
  if (code === "member") return `${quote(subject)} is ${isWider ? "gone from" : "new in"} "properties"`;
  return describeChange(keyword, widening[isWider ? "narrow" : "wide"].json, widening[newer].json);
}

/** A clause: `"unit" is "l/s", and was "l/min"`. */
export function describeChange(name: string, before: Json | undefined, after: Json | undefined): string {
  const [was, is] = [before === undefined ? "absent" : quote(before), after === undefined ? "gone" : quote(after)];
  return was === is ? `${quote(name)} has changed` : `${quote(name)} is ${is}, and was ${was}`;
}

function at(narrow: Part, wide: Part, keyword: string, more: Partial<Widening> = {}): Widening {
  const parts = { narrow: partBelow(narrow, keyword), wide: partBelow(wide, keyword) };
  return {
    code: "keyword",
    keyword,
    ...parts,
    isUndecided: [parts.narrow, parts.wide].some(({ json }) => hasPlaceholder(json)),
    ...more,
  };
}

function* compare(narrow: Part, wide: Part, settings: Settings): Generator<Widening> {
  const [outer = {}, inner = {}] = [narrow.json, wide.json];
  if (narrow.json === undefined || outer === inner) return;
  const whole = { code: "keyword", keyword: wide.steps.at(-1) ?? "", narrow, wide, isUndecided: true } as const;
  if (!isObject(outer) || !isObject(inner) || "tm:ref" in inner || --settings.budget.steps < 0) {
    if (!isSameJson(outer, inner)) yield whole;
    return;
  }
  const [a, b] = [
    { ...narrow, json: outer },
    { ...wide, json: inner },
  ];
  const isListing = outer.const !== undefined || outer.enum !== undefined || outer.oneOf !== undefined;
  const listed =
    listedValues(inner, settings.budget) ?? (isListing ? countedValues(inner, settings.budget) : undefined);
  if (listed) yield* refusedValues(a, b, listed, settings);
  else if (Array.isArray(inner.oneOf)) yield* byAlternative(a, b, settings);
  else yield* byKeyword(a, b, settings);
}

function* refusedValues(narrow: Schema, wide: Schema, values: Json[], { budget }: Settings): Generator<Widening> {
  // What both say holds already, though it may be beyond judging. Some foreign keywords depend on their neighbours.
  const isShared = (keyword: string): boolean =>
    isSameJson(narrow.json[keyword], wide.json[keyword]) &&
    (keyword === "type"
      ? wide.json.nullable !== true
      : !FOREIGN.includes(keyword) || isSameJson(narrow.json, wide.json));
  const rest = judgeable(Object.fromEntries(Object.entries(narrow.json).filter(([keyword]) => !isShared(keyword))));
  const listing = ["const", "enum"];
  const keyword = [wide, narrow].flatMap(({ json }) => listing.filter((name) => name in json))[0] ?? "oneOf";
  budget.isInDoubt = false;
  const subject = values.find((value) => !isOpen(value) && misfit(value, rest.schema, budget));
  const isAsked = Object.keys(rest.schema).length > 0;
  if (subject !== undefined) yield at(narrow, wide, keyword, { code: "value", subject, isUndecided: false });
  else if (!rest.isWhole || budget.isInDoubt || budget.steps < 0 || (isAsked && isOpen(values))) {
    const doubted = Object.keys(narrow.json).find((name) => !isShared(name) && /pattern|format|oneOf/.test(name));
    yield at(narrow, wide, doubted ?? keyword, { isUndecided: true });
  }
}

/** Each alternative of `wide` is taken together with what the schema around it says. */
function* byAlternative(narrow: Schema, wide: Schema, settings: Settings): Generator<Widening> {
  const { oneOf = null, ...around } = wide.json;
  const { oneOf: allowed, ...demanded } = narrow.json;
  const alternatives = alternativesOf(wide);
  const isSame = isSameJson(allowed, oneOf);
  for (const own of alternatives) {
    if (!isObject(own.json)) return yield at(narrow, wide, "oneOf", { isUndecided: true });
    const json = { ...around, ...own.json };
    if (isObject(around.properties) && isObject(own.json.properties))
      json.properties = { ...around.properties, ...own.json.properties };
    if (Array.isArray(around.required) && Array.isArray(own.json.required))
      json.required = [...around.required, ...own.json.required];
    for (const widening of compare({ ...narrow, json: demanded }, { ...own, json }, settings)) {
      const step = widening.wide.steps[own.steps.length] ?? "";
      // A keyword that the alternative does not have stands beside `oneOf`.
      const steps = step in own.json ? widening.wide.steps : widening.wide.steps.toSpliced(wide.steps.length, 2);
      yield { ...widening, wide: { ...widening.wide, steps } };
    }
    const others = alternatives.filter((each) => each !== own);
    if (allowed !== undefined && !isSame) yield* outsideAlternatives(narrow, wide, { ...own, json }, others, settings);
  }
}

export function alternativesOf(schema: Part): Part[] {
  const oneOf = partBelow(schema, "oneOf");
  return asArray(oneOf.json).map((_, index) => partBelow(oneOf, index));
}

/** The values of `part` have to fit exactly one alternative of `narrow`. None of them fits any of `others`. */
function* outsideAlternatives(
  narrow: Schema,
  wide: Schema,
  part: Schema,
  others: Part[],
  settings: Settings,
): Generator<Widening> {
  const { budget } = settings;
  const covers = (outer: Part, inner: Part, how: Settings): boolean => compare(outer, inner, how).next().done === true;
  const rivals = alternativesOf(narrow).filter(({ json }) => !isObject(json) || !areDisjoint(json, part.json, budget));
  const home = rivals.find((each) => covers(each, part, settings));
  const isAvoided = (rival: Part): boolean =>
    rival === home || others.some((other) => covers(other, rival, { budget, onlyNamed: false }));
  const [only, ...more] = rivals;
  if (home && rivals.every(isAvoided)) return;
  if (only && more.length === 0) yield* compare(only, part, settings);
  else if (!only && part !== wide)
    yield {
      ...at(narrow, wide, "oneOf"),
      code: "value",
      wide: part,
      subject: valueAt(wide.json, part.steps.slice(-2)),
    };
  else yield at(narrow, wide, "oneOf", { isUndecided: only !== undefined });
}

function* byKeyword(narrow: Schema, wide: Schema, settings: Settings): Generator<Widening> {
  const [a, b] = [narrow.json, wide.json];
  const differs = (keyword: string): boolean => a[keyword] !== undefined && !isSameJson(a[keyword], b[keyword]);
  const mayBe = (type: string): boolean => b.type === undefined || hasPlaceholder(b.type) || b.type === type;
  const isWhole = Number.isInteger(stepOf(b)) && mayBe("number") && b.type !== undefined;
  if (differs("type") && !(a.type === "number" && b.type === "integer") && !(a.type === "integer" && isWhole)) {
    yield at(narrow, wide, "type");
    if (!mayBe(String(a.type)) && !(a.type === "integer" && b.type === "number")) return;
  }
  if (b.nullable === true && a.nullable !== true && a.type !== undefined) yield at(narrow, wide, "nullable");
  for (const keyword of ["const", "enum"].filter(differs)) yield at(narrow, wide, keyword);
  if (differs("oneOf")) yield* outsideAlternatives(narrow, wide, wide, [], settings);
  for (const keyword of FOREIGN.filter((each) => each !== "nullable" && differs(each)))
    yield at(narrow, wide, keyword, { isUndecided: b[keyword] !== undefined });

  const sizes = (least: string, most: string): string[] =>
    [least, most].filter(differs).filter((keyword) => {
      const [limit, own = keyword === least ? 0 : Infinity] = [a[keyword], b[keyword]];
      return typeof limit !== "number" || typeof own !== "number" || (keyword === least ? own < limit : own > limit);
    });
  const broken = [
    ...(mayBe("number") || mayBe("integer") ? numberKeywords(a, b).filter(differs) : []),
    ...(mayBe("string") ? sizes("minLength", "maxLength") : []),
    ...(mayBe("array") ? sizes("minItems", "maxItems") : []),
    ...(differs("format") && !SUBFORMATS.has(`${String(a.format)} ${String(b.format)}`) ? ["format"] : []),
  ];
  for (const keyword of broken) yield at(narrow, wide, keyword);
  if (mayBe("string") && differs("pattern"))
    yield at(narrow, wide, "pattern", b.pattern === undefined ? {} : { isUndecided: true });
  if (mayBe("array")) yield* byItem(narrow, wide, settings);
  if (mayBe("object")) yield* byMember(narrow, wide, settings);
}

/** The keywords of `narrow` that a number of `wide` can break. */
function numberKeywords(narrow: JsonObject, wide: JsonObject): string[] {
  const bounds = ["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum"].filter((keyword) => {
    const [limit, sign] = [narrow[keyword], /minimum/i.test(keyword) ? 1 : -1] as const;
    if (typeof limit !== "number") return true;
    const { value, isExclusive } = boundOf(wide, sign);
    return value < sign * limit || (value === sign * limit && keyword.startsWith("exclusive") && !isExclusive);
  });
  const isMultiple = [stepOf(wide), wide.multipleOf].some(
    (step) =>
      typeof step === "number" &&
      step > 0 &&
      typeof narrow.multipleOf === "number" &&
      step >= narrow.multipleOf &&
      !misfit(step, { multipleOf: narrow.multipleOf }, { steps: 1 }),
  );
  return isMultiple ? bounds : [...bounds, "multipleOf"];
}

function* byItem(narrow: Schema, wide: Schema, settings: Settings): Generator<Widening> {
  const [a, b] = [partBelow(narrow, "items"), partBelow(wide, "items")];
  const length = (items: Part): number => (Array.isArray(items.json) ? items.json.length : 0);
  if (narrow.json.additionalItems !== undefined && length(a) !== length(b))
    yield at(narrow, wide, "items", { isUndecided: true });
  const { maxItems } = wide.json;
  // One place past the longer list stands for all further ones.
  const places = Math.min(Math.max(length(a), length(b)) + 1, typeof maxItems === "number" ? maxItems : Infinity);
  for (let place = 0; place < places; place++) {
    const [outer = a, inner = b] = [a, b].map((items) => (Array.isArray(items.json) ? partBelow(items, place) : items));
    const found = compare(outer, inner, settings);
    if (inner.json !== undefined) yield* found;
    else if (!found.next().done) return yield at(narrow, wide, "items");
  }
}

function* byMember(narrow: Schema, wide: Schema, settings: Settings): Generator<Widening> {
  const [a, b] = [partBelow(narrow, "properties"), partBelow(wide, "properties")];
  const [required, ownRequired] = [narrow.json.required, wide.json.required];
  const kept = new Set(asArray(ownRequired));
  for (const subject of isSameJson(required, ownRequired) ? [] : asArray(required).filter((name) => !kept.has(name)))
    yield at(narrow, wide, "required", {
      code: "required",
      subject,
      isUndecided: isOpen([subject, ownRequired ?? null]),
    });

  if (hasPlaceholder(a.json) || hasPlaceholder(b.json)) return yield* compare(a, b, settings);
  const namesIn = ({ json }: Part): string[] => Object.keys(isObject(json) ? json : {});
  const { additionalProperties: others } = narrow.json;
  if (others !== undefined && others !== true) {
    const isNew = (name: string): boolean => partBelow(a, name).json === undefined;
    if (namesIn(b).some(isNew) || !isSameJson(narrow.json.patternProperties, wide.json.patternProperties))
      yield at(narrow, wide, "properties", { isUndecided: others !== false });
  }
  for (const name of namesIn(a)) {
    const [outer, inner] = [partBelow(a, name), partBelow(b, name)];
    const isNeverThere = settings.onlyNamed && b.json !== undefined && !kept.has(name);
    if (inner.json !== undefined) yield* compare(outer, inner, settings);
    else if (!isNeverThere && !compare(outer, inner, settings).next().done)
      yield { code: "member", keyword: "properties", narrow: outer, wide: inner, subject: name };
  }
}
