/** The faults that the walk finds, in words. */
import type { Fault } from "../../base/findings/finding.js";
import type { Json } from "../../base/json/json.js";
import { nearest } from "../../base/text/suggest.js";
import { jsonTypeOf, listOf, quote } from "../../base/text/wording.js";
import { fitsFacets, hasJsonType } from "../../compiler/model/literal-facets.js";
import { isDiscriminator, listedIn, type ModelIndex, type Tag } from "../../compiler/model/model-index.js";
import type { Member, ValueType } from "../../compiler/model/model.js";
import { itemPhrase, jsonTypePhrase, valuePhrase } from "../../compiler/model/phrases.js";
import { suggestValue } from "./remedies.js";

export type Complaint = Omit<Fault, "pointer" | "severity"> & Partial<Pick<Fault, "severity">>;

export function rootFault(value: Json): Fault {
  return {
    severity: "error",
    rule: "td-class-type",
    message: `A Thing Description is a JSON object, not ${jsonTypeOf(value)}.`,
    pointer: "",
  };
}

/** `isEntry`: the value is one of several in the member. */
export function wrongType(member: Member, value: Json, isEntry: boolean): Complaint {
  const name = quote(member.name);
  const found = typeof value === "number" && !Number.isInteger(value) ? "a number with a fraction" : jsonTypeOf(value);
  const message = isEntry
    ? `Each value of ${name} must be ${itemPhrase(member.types)}, not ${found}.`
    : `${name} must be ${jsonTypePhrase(member)}, not ${found}.`;
  const [type] = member.types;
  const rule = isEntry && member.container === "languageMap" && type?.kind === "literal" ? type.rule : undefined;
  return {
    rule: rule ?? member.rule,
    cause: { code: "wrong-type" },
    message,
    hint: typeHint(member, value, isEntry),
    remedy: suggestValue(retyped(member, value, isEntry)),
  };
}

/** The value in square brackets, or without its quotes, if that is all that it lacks. */
function retyped({ container, types }: Member, value: Json, isEntry: boolean): Json | undefined {
  if (container === "array" && !isEntry && typeof value === "string") return [value];
  if (typeof value !== "string" || !/^(true|false|-?(0|[1-9]\d{0,14})(\.\d{1,9})?)$/.test(value)) return undefined;
  const bare = JSON.parse(value) as Json;
  return types.some((type) => type.kind === "literal" && hasJsonType(bare, type)) ? bare : undefined;
}

function typeHint(member: Member, value: Json, isEntry: boolean): string | undefined {
  const { container, types, name } = member;
  if (name === "type" && isDiscriminator(member) && Array.isArray(value))
    return 'A schema has one type. List the alternatives in "oneOf", each with its own.';
  if (value === null) return "Give it a value, or leave it out: null does not mean absent.";
  if (container === "array" && !isEntry) return "Put the value in square brackets.";
  const wants = (json: string): boolean => types.some((type) => type.kind === "literal" && type.json === json);
  if (
    typeof value === "string" &&
    /^(true|false|-?\d+(\.\d+)?)$/.test(value) &&
    (wants("boolean") || wants("number") || wants("integer"))
  ) {
    return "Remove the quotes.";
  }
  return typeof value !== "object" && wants("string") ? "Put the value in quotes." : undefined;
}

/** A value of the right JSON type that is off its list, pattern or bounds. */
export function wrongValue(member: Member, value: Json, types: readonly ValueType[] = member.types): Complaint {
  const stated = types.find((type) => type.kind === "literal" || type.kind === "named");
  const severity = (stated?.kind === "literal" && stated.severity) || "error";
  const meant = typeof value === "string" ? nearest(value, listedIn(types).map(String)) : undefined;
  const suggestion = meant === undefined ? "" : ` Did you mean ${quote(meant)}?`;
  const message = `${quote(member.name)} ${severity === "error" ? "must" : "should"} be ${valuePhrase(types)}, not ${quote(value)}.${suggestion}`;
  return {
    rule: stated?.rule ?? member.rule,
    severity,
    cause: { code: "wrong-value", value },
    message,
    remedy: suggestValue(meant),
  };
}

export function wrongKey(member: Member, key: string): Complaint {
  const { keyType } = member;
  const repaired = key.trim().replaceAll("_", "-");
  return {
    rule: keyType?.rule ?? member.rule,
    message: `Each name in ${quote(member.name)} must be ${valuePhrase(keyType ? [keyType] : [])}, not ${quote(key)}.`,
    hint: repaired !== key && keyType && fitsFacets(repaired, keyType) ? `Write ${quote(repaired)}.` : undefined,
    onName: true,
  };
}

export function misplacedTag(index: ModelIndex, { name, tag }: Tag): Complaint {
  if (tag.only && tag.only !== index.model.kind) {
    const instead = index.tags.find(({ iri }) => iri === tag.instanceForm);
    const kind = tag.only === "tm" ? "the right place of a Thing Model" : "a Thing Description";
    return {
      rule: tag.rule,
      message: `${quote(name)} belongs in ${kind} only.`,
      hint: instead && `A Thing Description uses ${quote(instead.name)}.`,
    };
  }
  const classes = listOf(
    tag.classes.map((iri) => index.classOf(iri).name),
    "or",
  );
  return { rule: tag.rule, message: `${quote(name)} belongs in the "@type" of ${classes} only.` };
}
