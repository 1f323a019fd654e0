import { defined } from "../../../base/collections.js";
import type { JsonObject } from "../../../base/json/json.js";
import { PLACEHOLDER_PATTERN } from "../../model/document-kinds.js";
import { hasFacets } from "../../model/literal-facets.js";
import { classesOf, current, type ModelIndex } from "../../model/model-index.js";
import type { LiteralType, Member, ValueType } from "../../model/model.js";
import { patternSentence, type EditorNotes } from "./editor.js";
import { offersOf } from "./offers.js";

/** What the schema of a value depends on. */
export interface Setting {
  index: ModelIndex;
  /** The class in which the member stands. */
  iri: string;
  /** A reference to the definition of a class. */
  refer(iri: string): JsonObject;
  /** What helps in an editor: its notes, and what offers the snippets of a class. Without it, the schema only judges. */
  editor?: { notes: EditorNotes; snippets(iri: string): JsonObject[] };
  /** The value patches an import, so `null` may stand for it. */
  patch: boolean;
}

/** The schema of a member's whole value. Alternatives dispatch with `if`, so that one fault gives one error. */
export function memberSchema(setting: Setting, member: Member): JsonObject {
  const { types, container, minItems, maxItems, uniqueItems, keyType } = member;
  const { editor } = setting;
  const offers = editor
    ? [...offersOf(setting.index, setting.iri, member), ...classesOf(member).flatMap(editor.snippets)]
    : [];
  // An editor looks for what to offer in `anyOf`, and never behind an `if`. With `true` among them, they demand nothing.
  const offering = (schema: JsonObject): JsonObject => {
    if (offers.length === 0) return schema;
    return { ...(schema.$ref || schema.anyOf ? { allOf: [schema] } : schema), anyOf: [true, ...offers] };
  };
  const [first] = types;
  if (first?.kind === "context") {
    const uri = { type: "string", enum: first.uris };
    const items = offering({ anyOf: [{ type: "string" }, { type: "object" }] });
    return offering({ if: { type: "array" }, then: { type: "array", items, contains: uri }, else: uri });
  }
  const item = member.predicate === "@type" ? tagSchema(setting) : itemSchema(setting, member);
  const items = offering(lenient(setting, item, false));
  const array = object({ type: "array", items, minItems, maxItems, uniqueItems });
  const marker = setting.index.tags.find(({ tag }) => tag.marksModel);
  if (member.predicate === "@type" && member.assignment === "mandatory" && marker) {
    const tag = { type: "string", const: marker.name };
    return offering({ if: { type: "array" }, then: { ...array, contains: tag }, else: tag });
  }
  const whole = (schema: JsonObject): JsonObject => lenient(setting, schema, setting.patch);
  if (container === "single") return offering(whole(item));
  if (container === "oneOrArray") return offering(whole({ if: { type: "array" }, then: array, else: item }));
  if (container === "array") return whole(array);
  return whole(
    object({
      type: "object",
      propertyNames: keyType && explained(setting, member, keyType),
      additionalProperties: offering(whole(item)),
      minProperties: minItems,
      maxProperties: maxItems,
    }),
  );
}

/** In a Thing Model a placeholder stands for any value, and in a patch `null` removes one. */
function lenient({ index }: Setting, schema: JsonObject, nullable: boolean): JsonObject {
  if (index.model.kind !== "tm" || Object.keys(schema).length === 0) return schema;
  const placeholder = { type: "string", pattern: PLACEHOLDER_PATTERN };
  if (nullable) return { if: { anyOf: [{ type: "null" }, placeholder] }, else: schema };
  return schema.type === "string" && Object.keys(schema).length === 1 ? schema : { if: placeholder, else: schema };
}

function tagSchema({ index, iri }: Setting): JsonObject {
  const forbidden = index.forbiddenTags(iri).map(({ name }) => name);
  return object({ type: "string", not: forbidden.length > 0 ? { enum: forbidden } : undefined });
}

function itemSchema(setting: Setting, member: Member): JsonObject {
  const types = current(member.types);
  const anyOf = (some: readonly ValueType[]): JsonObject => {
    const schemas = some.map((type) => typeSchema(setting, member, type));
    return schemas.length === 1 && schemas[0] ? schemas[0] : { anyOf: schemas };
  };
  const [classes, others] = [
    types.filter(({ kind }) => kind === "class"),
    types.filter(({ kind }) => kind !== "class"),
  ];
  const isMixed = classes.length > 0 && others.length > 0;
  // A document's context may let an IRI stand for the object of a prefixed term, and a schema can't see whether it does.
  const isNamable = others.length === 0 && member.name.includes(":");
  const schema: JsonObject = isMixed
    ? { if: { type: "object" }, then: anyOf(classes), else: anyOf(others) }
    : isNamable
      ? { if: { type: "string", pattern: "^[A-Za-z][A-Za-z0-9+._-]*:" }, else: anyOf(types) }
      : anyOf(types);
  // Behind an `if`, outdated spellings are neither offered nor listed in an error.
  const former = member.types.filter((type) => !types.includes(type));
  return former.length > 0 ? { if: anyOf(former), else: schema } : schema;
}

function typeSchema(setting: Setting, member: Member, type: ValueType): JsonObject {
  if (type.kind === "class") return setting.refer(type.class);
  if (type.kind === "literal") return explained(setting, member, type);
  if (type.kind !== "named") return {};
  const listed = { enum: type.values.flatMap(({ name, aliases = [] }) => [name, ...aliases]) };
  return { type: "string", ...(type.extensible ? { if: { pattern: "^[^:]+:." }, else: listed } : listed) };
}

/** A literal's schema, with the sentence that an editor shows in place of its pattern. */
function explained({ editor }: Setting, member: Member, type: LiteralType): JsonObject {
  const schema = literalSchema(type);
  const patternErrorMessage = schema.pattern === undefined ? undefined : patternSentence(member, type);
  return editor && patternErrorMessage ? editor.notes.add("pattern", schema, { patternErrorMessage }) : schema;
}

/** JSON Schema has no warnings, so facets that only warn are left out. */
export function literalSchema(type: LiteralType): JsonObject {
  const {
    json,
    values,
    examples,
    pattern,
    minLength,
    maxLength,
    minimum,
    maximum,
    exclusiveMinimum,
    exclusiveMaximum,
  } = type;
  if (!hasFacets(type) || (type.severity ?? "error") !== "error") return object({ type: json, examples });
  if (values) return { type: json, enum: values };
  const facets =
    json === "string" ? { pattern, minLength, maxLength } : { minimum, maximum, exclusiveMinimum, exclusiveMaximum };
  return object({ type: json, ...(json !== "boolean" && facets), examples });
}

/** A schema without its undefined keywords. */
export function object(schema: Partial<JsonObject>): JsonObject {
  return defined(schema) as JsonObject;
}
