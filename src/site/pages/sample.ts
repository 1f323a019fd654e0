/** Makes up instances from the model. They are guesses: only the validator can say that one is right. */
import { asArray, getMember, isObject, setMember, type Json, type JsonObject } from "../../base/json/json.js";
import { localName } from "../../base/rdf/namespaces.js";
import { isRequired, type ModelIndex } from "../../compiler/model/model-index.js";
import type { LiteralType, Member, Test, ValueType } from "../../compiler/model/model.js";

/** The nested objects of one instance. Mandatory members may lead from a class back to itself, and on without end. */
const MOST_OBJECTS = 16;

/** How many more objects may be filled in. */
interface Budget {
  objects: number;
}

const TEXT_BY_DATATYPE: Record<string, string> = {
  anyURI: "https://example.com/",
  dateTime: "2030-01-01T12:00:00Z",
  dateTimeStamp: "2030-01-01T12:00:00Z",
  date: "2030-01-01",
  time: "12:00:00",
  duration: "PT1S",
  dayTimeDuration: "PT1S",
  hexBinary: "CAFE",
  base64Binary: "d290",
  language: "en",
};

/** `base` with the given members, and with all that the class then demands. */
export function sampleInstance(
  index: ModelIndex,
  iri: string,
  base: JsonObject,
  wanted: Member[],
  budget: Budget = { objects: MOST_OBJECTS },
): JsonObject {
  const instance = { ...base };
  const add = (name: string | undefined, value?: Json): void => {
    const member = name === undefined ? undefined : index.member(iri, name);
    if (!member || Object.hasOwn(instance, member.name)) return;
    setMember(
      instance,
      member.name,
      value === undefined ? sampleValue(index, member, budget) : contained(member, [value]),
    );
  };
  const { selectedBy } = index.ancestors(iri).find((definition) => definition.selectedBy) ?? {};
  add(selectedBy?.member, selectedBy?.value);
  if (budget.objects-- <= 0) return instance;
  for (const member of [...index.members(iri).filter((each) => isRequired(each) && each.only !== "tm"), ...wanted])
    add(member.name);
  for (const { members } of index.choices(iri)) if (!holds({ kind: "present", members }, instance)) add(members[0]);
  for (const { when, then, only } of index.conditions(iri)) {
    if (only === "tm" || (when && !holds(when, instance)) || holds(then, instance)) continue;
    if (then.kind === "present") add(then.members[0]);
    if (then.kind === "value") add(then.member, then.values[0]);
  }
  return withPrefixes(index, iri, instance);
}

/** A whole document has to declare the prefixes of its members, unless they are built in. */
function withPrefixes(index: ModelIndex, iri: string, instance: JsonObject): JsonObject {
  const { prefixes, builtInPrefixes } = index.model;
  const { name } = index.members(iri).find(({ types }) => types[0]?.kind === "context") ?? {};
  if (name === undefined) return instance;
  const context = asArray(getMember(instance, name));
  const declared = [builtInPrefixes, ...context.filter(isObject)].flatMap((entry) => Object.keys(entry));
  const missing = Object.entries(prefixes).filter(
    ([prefix]) => !declared.includes(prefix) && Object.keys(instance).some((member) => member.startsWith(`${prefix}:`)),
  );
  return missing.length > 0 ? { ...instance, [name]: [...context, Object.fromEntries(missing)] } : instance;
}

function holds(test: Test, instance: JsonObject): boolean {
  if ("members" in test)
    return test.members.some((name) => Object.hasOwn(instance, name)) === (test.kind === "present");
  const values = asArray(getMember(instance, test.member));
  if (test.kind === "value") return test.values.some((value) => values.includes(value));
  return values.some((value) => typeof value === "string" && !test.except.includes(value));
}

function sampleValue(index: ModelIndex, member: Member, budget: Budget): Json {
  const [type = { kind: "json" }] = member.types;
  const stated = member.defaults.find(({ value, when }) => value !== undefined && !when)?.value;
  const count = member.container === "single" ? 1 : Math.min(member.minItems ?? 1, 8);
  const items = Array.from({ length: count }, (_, place) => sampleItem(index, type, place, budget));
  return stated ?? contained(member, items);
}

function contained({ container }: Member, items: Json[]): Json {
  if (container === "languageMap") return { en: items[0] ?? "" };
  if (container === "map") return Object.fromEntries(items.map((item, place) => [numbered("example", place), item]));
  return container === "array" || items.length !== 1 ? items : (items[0] ?? null);
}

function sampleItem(index: ModelIndex, type: ValueType, place: number, budget: Budget): Json {
  if (type.kind === "literal") return sampleLiteral(type, place);
  if (type.kind === "named") return type.values[place]?.name ?? "";
  if (type.kind === "context") return type.uris.at(-1) ?? "";
  if (type.kind === "json") return numbered("example", place);
  return index.classOf(type.class).examples[0] ?? sampleInstance(index, type.class, {}, [], budget);
}

function sampleLiteral(type: LiteralType, place: number): Json {
  const listed = (type.values ?? type.examples)?.[place];
  if (listed !== undefined) return listed;
  if (type.json === "boolean") return true;
  if (type.json !== "string") return sampleNumber(type) + place;
  // No text can be derived from a pattern, but what messages say of it tends to name one that fits.
  const named = /such as (\S+?),?(?: |$)/.exec(type.expected ?? "")?.[1];
  const text = numbered(TEXT_BY_DATATYPE[localName(type.datatype)] ?? "example", place);
  return named ?? text.padEnd(Math.min(type.minLength ?? 0, 256), "x").slice(0, type.maxLength);
}

function sampleNumber({ json, minimum, maximum, exclusiveMinimum, exclusiveMaximum }: LiteralType): number {
  const low = Math.max(minimum ?? -Infinity, exclusiveMinimum ?? -Infinity);
  const high = Math.min(maximum ?? Infinity, exclusiveMaximum ?? Infinity);
  const fits = (value: number): boolean =>
    value >= low && value <= high && value !== exclusiveMinimum && value !== exclusiveMaximum;
  const candidates = [1, low, high, low + 1, high - 1, (low + high) / 2].filter(Number.isFinite);
  return candidates.map((value) => (json === "integer" ? Math.ceil(value) : value)).find(fits) ?? 1;
}

function numbered(text: string, place: number): string {
  return place === 0 ? text : `${text}${place + 1}`;
}
