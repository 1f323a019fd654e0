/** Constraints in a document author's words. Findings, the messages of shapes and pages all take them from here. */
import { listOf, quote } from "../../base/text/wording.js";
import { current } from "./model-index.js";
import type { Choice, Condition, LiteralType, Member, NamedType, Test, ValueType } from "./model.js";

const JSON_TYPES = { string: "string", boolean: "boolean", integer: "whole number", number: "number" };

/** The JSON type that a member must have: "a string or an array of strings". */
export function jsonTypePhrase(member: Member): string {
  const one = itemPhrase(member.types);
  const several = listOf([...new Set(current(member.types).map((type) => `${nounOf(type)}s`))], "or");
  if (member.container === "single") return one;
  if (member.container === "array") return member.types[0]?.kind === "json" ? "an array" : `an array of ${several}`;
  if (member.container === "oneOrArray") return `${one}, or an array of ${several}`;
  return member.container === "map" ? "an object with one member per name" : "an object with one string per language";
}

/** The JSON type that one value must have: "a string or an object". */
export function itemPhrase(types: readonly ValueType[]): string {
  const nouns = [...new Set(current(types).map(nounOf))];
  return listOf(
    nouns.map((noun) => (noun === "boolean" ? "true or false" : `${noun === "object" ? "an" : "a"} ${noun}`)),
    "or",
  );
}

function nounOf(type: ValueType): string {
  if (type.kind === "literal") return JSON_TYPES[type.json];
  return { class: "object", named: "string", json: "JSON value", context: "URI" }[type.kind];
}

/** What a value must be, lists and bounds included: "one of header, query or body". */
export function valuePhrase(types: readonly ValueType[]): string {
  const phrases = current(types).map((type) =>
    type.kind === "literal" ? literalPhrase(type) : type.kind === "named" ? namedPhrase(type) : itemPhrase([type]),
  );
  return [...new Set(phrases)].join(", or ");
}

function oneOf(values: readonly string[]): string {
  return values.length === 1 ? values.join("") : `one of ${values.join(", ")}`;
}

function namedPhrase({ values, extensible }: NamedType): string {
  return oneOf(values.map(({ name }) => name)) + (extensible ? ", or an extension's prefix:name" : "");
}

function literalPhrase(type: LiteralType): string {
  if (type.expected) return type.expected;
  // Digits that have to be text would pass for numbers.
  if (type.values)
    return oneOf(type.values.map((value) => (/^\d+$/.test(String(value)) ? quote(value) : String(value))));
  const facets: [number | string | undefined, string][] = [
    [type.minimum, `at least ${type.minimum}`],
    [type.exclusiveMinimum, `greater than ${type.exclusiveMinimum}`],
    [type.maximum, `at most ${type.maximum}`],
    [type.exclusiveMaximum, `less than ${type.exclusiveMaximum}`],
    [type.minLength, `at least ${type.minLength} characters long`],
    [type.maxLength, `at most ${type.maxLength} characters long`],
    [type.pattern, `a match for ${type.writtenPattern ?? type.pattern}`],
  ];
  const stated = facets.flatMap(([facet, phrase]) => (facet === undefined ? [] : phrase));
  return itemPhrase([type]) + (stated.length > 0 ? ` that is ${listOf(stated, "and")}` : "");
}

/** A test as the clause after "when": `"flow" is "code"`. */
export function testPhrase(test: Test): string {
  if (test.kind === "value") return `${quote(test.member)} is ${listOf(test.values.map(quote), "or")}`;
  if (test.kind === "names") {
    const except = test.except.length > 0 ? ` other than ${listOf(test.except.map(quote), "or")}` : "";
    return `${quote(test.member)} holds a name${except}`;
  }
  const [first = ""] = test.members;
  if (test.kind === "present" && test.members.length > 3) return `any other ${first.replace(/:.*/, ":")} term is used`;
  return `${listOf(test.members.map(quote), "or")} is ${test.kind}`;
}

/** A condition as a sentence: `"token" is required when "flow" is "code".` */
export function conditionSentence({ when, then, severity, only }: Condition): string {
  const kind = only ? ` in a ${only === "tm" ? "Thing Model" : "Thing Description"}` : "";
  const must = severity === "error" ? "must" : "should";
  if (when?.kind === "value" && then.kind === "absent" && then.members.includes(when.member)) {
    return `${quote(when.member)} ${must} not be ${listOf(when.values.map(quote), "or")}${kind}.`;
  }
  const clause = when ? ` when ${testPhrase(when)}` : "";
  if (then.kind === "value")
    return `${quote(then.member)} ${must} be ${listOf(then.values.map(quote), "or")}${clause}${kind}.`;
  const names = listOf(("members" in then ? then.members : [then.member]).map(quote), "or");
  if (then.kind === "absent") return `${names} is not allowed${clause + kind || " here"}.`;
  return `${names} is ${severity === "error" ? "required" : "recommended"}${clause}${kind}.`;
}

export function choiceSentence({ members, optional }: Choice): string {
  return `${optional ? "At most" : "Exactly"} one of ${listOf(members.map(quote), "and")} must be present.`;
}

/** `"title" is missing`, and whether that is allowed. */
export function missingSentence({ name, assignment }: Member): string {
  return `The ${assignment} member ${quote(name)} is missing.`;
}

/** The bounds on the entries of an array or map, as a sentence. */
export function countSentence({ name, minItems = 0, maxItems }: Member): string {
  if (minItems === 1 && maxItems === undefined) return `${quote(name)} must not be empty.`;
  const bounds = [
    minItems > 0 ? `at least ${minItems}` : [],
    maxItems === undefined ? [] : `at most ${maxItems}`,
  ].flat();
  return `${quote(name)} must have ${listOf(bounds, "and")} different entries.`;
}
