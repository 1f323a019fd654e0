import { groupBy } from "../../../base/collections.js";
import { isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { isRequired, ModelIndex } from "../../model/model-index.js";
import type { ClassDef, Member, Model } from "../../model/model.js";
import { plainText } from "../prose.js";
import { conditionSchemas, has } from "./conditions.js";
import { EditorNotes, SCHEMA_MEMBER } from "./editor.js";
import { snippetsOf } from "./snippets.js";
import { memberSchema, object, type Setting } from "./values.js";

const DRAFT_07 = "http://json-schema.org/draft-07/schema#";

/** The JSON Schema of a whole document of the model's kind. */
export function emitDocumentSchema(model: Model, root: string): JsonObject {
  const definitions = new Definitions(new ModelIndex(model));
  const title = (model.kind && model.documentNames[model.kind]) ?? definitions.index.classOf(root).name;
  const allOf = [definitions.refer(root), ...definitions.snippets(root)];
  return { $schema: DRAFT_07, title, allOf, definitions: definitions.complete() };
}

/**
 * A self-contained schema with one vocabulary's classes under `definitions`. At its top it checks the vocabulary's one
 * base class if it has one, or the whole document if the vocabulary is a binding that adds terms to others' classes.
 */
export function emitVocabularySchema(model: Model, prefix: string): JsonObject | undefined {
  const definitions = new Definitions(new ModelIndex(model));
  const own = model.classes.filter(({ vocabulary, individuals }) => vocabulary === prefix && !individuals);
  const extended = model.classes.filter(
    ({ vocabulary, members }) =>
      vocabulary !== prefix && members.some((m) => m.vocabulary === prefix && m.name.includes(":")),
  );
  if (own.length + extended.length === 0) return undefined;
  for (const { iri } of [...own, ...extended]) definitions.refer(iri);
  const bases = own.filter(({ parents }) => parents.length === 0);
  const top = extended.length > 0 ? model.root : bases.length === 1 ? bases[0]?.iri : undefined;
  const title = definitions.index.vocabulary(prefix)?.label ?? prefix;
  return object({
    $schema: DRAFT_07,
    title,
    allOf: top && [definitions.refer(top)],
    definitions: definitions.complete(),
  });
}

/** The definitions of the classes that were referred to, and of those that these refer to in turn. */
class Definitions {
  readonly index: ModelIndex;
  readonly #wanted = new Map<string, { definition: ClassDef; patch: boolean }>();
  readonly #notes = new EditorNotes();

  constructor(index: ModelIndex) {
    this.index = index;
  }

  refer(iri: string, patch = false): JsonObject {
    const definition = this.index.classOf(iri);
    const name = patch ? `${definition.name}-patch` : definition.name;
    this.#wanted.set(name, { definition, patch });
    return { $ref: `#/definitions/${name}` };
  }

  /** What offers the class's snippets, if it has any. */
  snippets(iri: string): JsonObject[] {
    const defaultSnippets = snippetsOf(this.index, iri);
    const name = `${this.index.classOf(iri).name}-snippets`;
    return defaultSnippets.length > 0 ? [this.#notes.add(name, {}, { defaultSnippets })] : [];
  }

  complete(): JsonObject {
    const definitions: JsonObject = {};
    for (const [name, { definition, patch }] of this.#wanted) {
      const description = patch ? undefined : definition.description && plainText(definition.description);
      definitions[name] = object({ description, ...this.#classSchema(definition, patch) });
    }
    return { ...definitions, ...this.#notes.definitions };
  }

  #classSchema({ iri, selectedBy, parents }: ClassDef, patch: boolean): JsonObject {
    const { index } = this;
    const base = parents.find((parent) => index.discriminator(parent));
    if (selectedBy && base) {
      const family = index.ancestors(base).find((ancestor) => !ancestor.selectedBy)?.iri ?? base;
      return {
        type: "object",
        allOf: [this.refer(family, patch), has(selectedBy.member, { const: selectedBy.value })],
      };
    }
    const members = index.members(iri).filter(({ needsContext }) => !needsContext);
    const variants = index.variants(iri).flatMap((variant) => this.#variantSchema(iri, variant, patch));
    const conditions = conditionSchemas(index.conditions(iri), index.choices(iri), index.model.kind === "tm");
    const schema: JsonObject = {
      type: "object",
      ...this.#membersSchema(iri, members, patch, [
        ...(patch ? [] : conditions),
        ...variants,
        ...this.#extensionSchemas(iri, patch),
      ]),
    };
    if (iri === index.model.root && isObject(schema.properties))
      schema.properties[SCHEMA_MEMBER.name] ??= { description: SCHEMA_MEMBER.description };
    const imports = members.find((member) => member.imports);
    return imports && !patch
      ? { type: "object", if: has(imports.name), then: this.refer(iri, true), else: schema }
      : schema;
  }

  /** Terms that exist only under an extension's context. Below the root, a schema can't see whether that is named. */
  #extensionSchemas(iri: string, patch: boolean): JsonObject[] {
    const members = this.index.members(iri);
    const context = members.find(({ types }) => types[0]?.kind === "context");
    if (!context) return [];
    const byVocabulary = groupBy(
      members.filter(({ needsContext }) => needsContext),
      ({ vocabulary }) => vocabulary,
    );
    return [...byVocabulary].flatMap(([prefix, terms]) => {
      const urls = this.index.vocabulary(prefix)?.contexts ?? [];
      const named = has(context.name, { type: "array", contains: { enum: urls } });
      return urls.length > 0 ? { if: named, then: this.#membersSchema(iri, terms, patch, []) } : [];
    });
  }

  /** Only what the variant changes: checking nested schemas a second time would double the work at every level. */
  #variantSchema(iri: string, variant: ClassDef, patch: boolean): JsonObject[] {
    const { index } = this;
    const essence = (member: Member | undefined): string =>
      JSON.stringify([member?.types, member?.container, member?.assignment]);
    const changed = index
      .signature(iri, variant.iri)
      .filter((member) => essence(member) !== essence(index.member(iri, member.name)));
    const added = <T>(all: (iri: string) => T[]): T[] => all(variant.iri).filter((each) => !all(iri).includes(each));
    const conditions = conditionSchemas(
      added((of) => index.conditions(of)),
      added((of) => index.choices(of)),
      index.model.kind === "tm",
    );
    if (!variant.selectedBy || changed.length + conditions.length === 0) return [];
    const { member, value } = variant.selectedBy;
    return [
      { if: has(member, { const: value }), then: this.#membersSchema(iri, changed, patch, patch ? [] : conditions) },
    ];
  }

  #membersSchema(iri: string, members: Member[], patch: boolean, allOf: JsonObject[]): JsonObject {
    const setting: Setting = {
      index: this.index,
      iri,
      patch,
      notes: this.#notes,
      refer: (held) => this.refer(held, patch),
      snippets: (held) => this.snippets(held),
    };
    const properties = members.map((member): [string, Json] => {
      if (member.assignment === "forbidden") return [member.name, false];
      const schema = memberSchema(setting, member);
      const [fallback] = member.defaults;
      const description = patch ? undefined : member.description && plainText(member.description);
      // Draft 7 ignores whatever stands beside a $ref.
      const body = schema.$ref ? { allOf: [schema] } : schema;
      return [member.name, object({ description, ...body, default: fallback?.when ? undefined : fallback?.value })];
    });
    const required = members.filter(isRequired).map(({ name }) => name);
    return object({
      properties: Object.fromEntries(properties),
      required: required.length > 0 ? required : undefined,
      allOf: allOf.length > 0 ? allOf : undefined,
    });
  }
}
