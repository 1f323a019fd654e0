import { cached, groupBy } from "../../../base/collections.js";
import { isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { isRequired, ModelIndex } from "../../model/model-index.js";
import type { ClassDef, Member, Model } from "../../model/model.js";
import { emittedChecks, messageOf } from "../checks/violations.js";
import { plainText } from "../prose.js";
import { conditionSchemas, has } from "./conditions.js";
import { EditorNotes, SCHEMA_MEMBER } from "./editor.js";
import { formulaSchema } from "./formulas.js";
import { snippetsOf } from "./snippets.js";
import { memberSchema, object, type Setting } from "./values.js";

export const DRAFT_07 = "http://json-schema.org/draft-07/schema#";

/** The JSON Schema of a whole document of the model's kind. */
export function emitDocumentSchema(definitions: SchemaDefinitions, root: string): JsonObject {
  const { model } = definitions.index;
  const title = (model.kind && model.documentNames[model.kind]) ?? definitions.index.classOf(root).name;
  const allOf = [definitions.refer(root), ...definitions.snippets(root)];
  return { $schema: DRAFT_07, title, allOf, definitions: definitions.neededBy(allOf) };
}

/**
 * A self-contained schema with one vocabulary's classes under `definitions`. At its top it checks the vocabulary's one
 * base class if it has one, or the whole document if the vocabulary is a binding that adds terms to others' classes.
 */
export function emitVocabularySchema(definitions: SchemaDefinitions, prefix: string): JsonObject | undefined {
  const { model } = definitions.index;
  const own = model.classes.filter(({ vocabulary, individuals }) => vocabulary === prefix && !individuals);
  const extended = model.classes.filter(
    ({ vocabulary, members }) =>
      vocabulary !== prefix && members.some((m) => m.vocabulary === prefix && m.name.includes(":")),
  );
  if (own.length + extended.length === 0) return undefined;
  const bases = own.filter(({ parents }) => parents.length === 0);
  const top = extended.length > 0 ? model.root : bases.length === 1 ? bases[0]?.iri : undefined;
  const title = definitions.index.vocabulary(prefix)?.label ?? prefix;
  return object({
    $schema: DRAFT_07,
    title,
    allOf: top && [definitions.refer(top)],
    definitions: definitions.neededBy(
      [...own, ...extended, ...(top ? [{ iri: top }] : [])].map(({ iri }) => definitions.refer(iri)),
    ),
  });
}

/** The definitions for one kind of document. Each is made once, when the first schema needs it. */
export class SchemaDefinitions {
  readonly index: ModelIndex;
  readonly #wanted = new Map<string, { definition: ClassDef; patch: boolean }>();
  readonly #notes = new EditorNotes();
  readonly #made = new Map<string, { schema: Json; needs: string[] }>();
  readonly #snippets = new Map<string, JsonObject[]>();

  constructor(model: Model) {
    this.index = ModelIndex.of(model);
  }

  refer(iri: string, patch = false): JsonObject {
    const definition = this.index.classOf(iri);
    const name = patch ? `${definition.name}-patch` : definition.name;
    this.#wanted.set(name, { definition, patch });
    return { $ref: `#/definitions/${name}` };
  }

  /** What offers the class's snippets, if it has any. */
  snippets(iri: string): JsonObject[] {
    return cached(this.#snippets, iri, () => {
      const defaultSnippets = snippetsOf(this.index, iri);
      const name = `${this.index.classOf(iri).name}-snippets`;
      return defaultSnippets.length > 0 ? [this.#notes.add(name, {}, { defaultSnippets })] : [];
    });
  }

  /** The definitions that some schemas refer to, and those that these refer to in turn. Classes come first. */
  neededBy(schemas: Json): JsonObject {
    const names = new Set(namesIn(schemas));
    for (const name of names) for (const next of this.#definitionOf(name).needs) names.add(next);
    const sorted = [...names].sort((a, b) => Number(this.#wanted.has(b)) - Number(this.#wanted.has(a)));
    return Object.fromEntries(sorted.map((name) => [name, this.#definitionOf(name).schema]));
  }

  #definitionOf(name: string): { schema: Json; needs: string[] } {
    return cached(this.#made, name, () => {
      const { definition, patch = false } = this.#wanted.get(name) ?? {};
      const description = patch ? undefined : definition?.description && plainText(definition.description);
      const schema = definition
        ? object({ description, ...this.#classSchema(definition, patch) })
        : (this.#notes.definitions[name] ?? {});
      return { schema, needs: namesIn(schema) };
    });
  }

  /** An editor shows the check's message in place of "matches a schema that is not allowed". */
  #checkSchemas(iri: string): JsonObject[] {
    return emittedChecks(this.index, "json")
      .flatMap(({ violations }) => violations.filter((violation) => violation.class === iri))
      .map(({ check, formula }) => {
        const name = `${check.rule.replace(/[^\w-]/g, "_")}-check`;
        return this.#notes.add(
          name,
          { type: "object", not: formulaSchema(formula) },
          { errorMessage: messageOf(check) },
        );
      });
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
        ...(patch ? [] : [...conditions, ...this.#checkSchemas(iri)]),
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
    const changed = index.signature(iri, variant.iri).filter((member) => {
      const inherited = index.member(iri, member.name);
      return member !== inherited && essence(member) !== essence(inherited);
    });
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
      refer: (held) => this.refer(held, patch),
      editor: { notes: this.#notes, snippets: (held) => this.snippets(held) },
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

function namesIn(schema: Json): string[] {
  return [...JSON.stringify(schema).matchAll(/(?<!\\)"\$ref":"#\/definitions\/([^"]+)"/g)].map(([, name = ""]) => name);
}
