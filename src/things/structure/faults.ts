/** The faults that the walk finds, in words. */
import type { Fault } from "../../base/findings/finding.js";
import { isObject, type Json } from "../../base/json/json.js";
import { nearest } from "../../base/text/suggest.js";
import { jsonTypeOf, listOf, quote } from "../../base/text/wording.js";
import { fitsFacets, fitsLiteral, hasFacets } from "../../compiler/model/literal-facets.js";
import { isDiscriminator, listedIn, type ModelIndex, type Tag } from "../../compiler/model/model-index.js";
import type { Member, ValueType } from "../../compiler/model/model.js";
import { countSentence, itemPhrase, jsonTypePhrase, valuePhrase } from "../../compiler/model/phrases.js";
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
  const mended = retyped(member, value, isEntry);
  const rule = isEntry && member.container === "languageMap" && type?.kind === "literal" ? type.rule : undefined;
  return {
    rule: rule ?? member.rule,
    cause: { code: "wrong-type" },
    message,
    hint: mended?.hint ?? typeHint(member, value),
    remedy: suggestValue(mended?.value),
  };
}

/** The value in square brackets, in quotes or without them, if that is all that it lacks. */
export function retyped(member: Member, value: Json, isEntry: boolean): { value?: Json; hint: string } | undefined {
  const { container, types, minItems = 0 } = member;
  const fits = (item: Json): boolean =>
    types.some((type) =>
      type.kind === "literal"
        ? fitsLiteral(item, type)
        : type.kind === "json" || (type.kind === "class" && isObject(item)),
    );
  if (container === "array" && !isEntry) {
    if (value === null || minItems > 1 || !fits(value)) return undefined;
    return { value: typeof value === "string" ? [value] : undefined, hint: "Put the value in square brackets." };
  }
  if (!isEntry && (container === "map" || container === "languageMap")) return undefined;
  if (typeof value === "number" || typeof value === "boolean")
    return fits(String(value)) ? { hint: "Put the value in quotes." } : undefined;
  if (typeof value !== "string" || !/^(true|false|-?(0|[1-9]\d{0,14})(\.\d{1,9})?([eE][+-]?\d\d?)?)$/.test(value))
    return undefined;
  const bare = JSON.parse(value) as Json;
  return fits(bare) ? { value: bare, hint: "Remove the quotes." } : undefined;
}

function typeHint(member: Member, value: Json): string | undefined {
  const { container, types, name } = member;
  if (name === "type" && isDiscriminator(member) && Array.isArray(value))
    return 'A schema has one type. List the alternatives in "oneOf", each with its own.';
  if (value === null) return "Give it a value, or leave it out: null does not mean absent.";
  if (container === "array" && (member.minItems ?? 0) > 1) return countSentence(member);
  const isNarrow = types.some((type) => type.kind === "named" || (type.kind === "literal" && hasFacets(type)));
  return isNarrow && container === "single" ? `Write ${valuePhrase(types)}.` : undefined;
}

/** A value of the right JSON type that is off its list, pattern or bounds. */
export function wrongValue(member: Member, value: Json, types: readonly ValueType[] = member.types): Complaint {
  const stated = types.find((type) => type.kind === "literal" || type.kind === "named");
  const severity = (stated?.kind === "literal" && stated.severity) || "error";
  const meant = typeof value === "string" ? meantValue(value, types) : undefined;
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

function meantValue(written: string, types: readonly ValueType[]): string | undefined {
  const named = types.flatMap((type) => (type.kind === "named" ? type.values : []));
  const similar = named.find(({ similarNames }) => similarNames?.includes(written.toLowerCase()));
  return similar?.name ?? nearest(written, listedIn(types).map(String));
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
