/** The schema of what one vocabulary adds to documents. It asks nothing else of them, and so can stand beside any other. */
import { cached, unique } from "../../../base/collections.js";
import type { Json, JsonObject } from "../../../base/json/json.js";
import { modelFor } from "../../model/document-kinds.js";
import { classesOf, isRequired, ModelIndex } from "../../model/model-index.js";
import type { Member, Model, Vocabulary } from "../../model/model.js";
import { emittedChecks, messageOf } from "../checks/violations.js";
import { plainText } from "../prose.js";
import { conditionSchemas, has } from "./conditions.js";
import { formulaSchema } from "./formulas.js";
import { DRAFT_07 } from "./schema.js";
import { memberSchema, object } from "./values.js";

/** In characters. A longer part of a check becomes a definition, so that it stands only once. */
const LONGEST_REPEAT = 600;

/** One schema for Thing Descriptions and Thing Models. */
export function emitBindingSchema(model: Model, vocabulary: Vocabulary, $id: string, version?: string): JsonObject {
  const shared = new SharedSchemas();
  const [descriptions, models] = (["td", "tm"] as const).map((kind) =>
    model.root
      ? new Additions(ModelIndex.of(modelFor(model, kind)), vocabulary.vocabulary, shared).refer(model.root)
      : {},
  );
  const marker = model.individuals.find(({ tag }) => tag?.marksModel)?.name;
  const isModel =
    marker && has("@type", { anyOf: [{ const: marker }, { type: "array", contains: { const: marker } }] });
  return object({
    $schema: DRAFT_07,
    $id,
    title: vocabulary.label ?? vocabulary.vocabulary,
    description: `What the ${vocabulary.vocabulary} vocabulary${version ? `, version ${version},` : ""} adds to a Thing Description or a Thing Model.`,
    type: "object",
    ...(isModel ? { if: isModel, then: models, else: descriptions } : { allOf: [descriptions ?? {}] }),
    definitions: shared.definitions,
  });
}

/** Definitions of which no two say the same. */
class SharedSchemas {
  readonly definitions: JsonObject = {};
  readonly #names = new Map<string, string>();

  /** A name that is not taken yet, for a definition that may refer to itself. */
  reserve(wanted: string): string {
    const plain = wanted.replace(/[^\w-]+/g, "-");
    let name = plain;
    for (let number = 2; Object.hasOwn(this.definitions, name); number++) name = `${plain}-${number}`;
    this.definitions[name] = {};
    return name;
  }

  refer(wanted: string, schema: JsonObject): JsonObject {
    const name = cached(this.#names, JSON.stringify(schema), () => this.reserve(wanted));
    this.definitions[name] = schema;
    return { $ref: `#/definitions/${name}` };
  }
}

/** The vocabulary's additions in one kind of document. Of other classes it has only the members that lead to them. */
class Additions {
  readonly #index: ModelIndex;
  readonly #prefix: string;
  readonly #shared: SharedSchemas;
  readonly #names = new Map<string, string>();
  readonly #suffix: string;

  constructor(index: ModelIndex, prefix: string, shared: SharedSchemas) {
    [this.#index, this.#prefix, this.#shared] = [index, prefix, shared];
    this.#suffix = index.model.kind === "tm" ? "-in-model" : "";
  }

  /** What holds where an object of the class is expected. */
  refer(iri: string): JsonObject {
    let name = this.#names.get(iri);
    if (name === undefined) {
      this.#names.set(iri, (name = this.#shared.reserve(this.#index.classOf(iri).name + this.#suffix)));
      const ways = this.#index.family(iri).filter((member) => !this.#isOwn(member) && this.#leadsOn(member, new Set()));
      const allOf = this.#demands(iri);
      const properties = Object.fromEntries(ways.map((member) => [member.name, this.#through(member)]));
      const body = object({
        type: "object",
        properties: ways.length > 0 ? properties : undefined,
        allOf: allOf.length > 0 ? allOf : undefined,
      });
      this.#shared.definitions[name] = this.#isOwn(this.#index.classOf(iri))
        ? body
        : { if: { type: "object" }, then: body };
    }
    return { $ref: `#/definitions/${name}` };
  }

  #isOwn({ vocabulary }: { vocabulary: string }): boolean {
    return vocabulary === this.#prefix;
  }

  #leadsOn(member: Member, seen: Set<string>): boolean {
    const index = this.#index;
    return classesOf(member).some((iri) => {
      if (seen.size === seen.add(iri).size) return false;
      const classes = [iri, ...index.variants(iri).map((variant) => variant.iri)];
      const stated = classes.flatMap((each) => [
        ...index.members(each),
        ...index.conditions(each),
        ...index.choices(each),
      ]);
      const isAddedTo = stated.some((each) => this.#isOwn(each)) || this.#checks(iri).length > 0;
      return isAddedTo || index.family(iri).some((below) => this.#leadsOn(below, seen));
    });
  }

  #through(member: Member): Json {
    const [held = {}] = classesOf(member).map((iri) => this.refer(iri));
    if (member.container === "single") return held;
    if (member.container === "map")
      return { if: { type: "object" }, then: { type: "object", additionalProperties: held } };
    return object({
      if: { type: "array" },
      then: { type: "array", items: held },
      else: member.container === "array" ? undefined : held,
    });
  }

  #demands(iri: string): JsonObject[] {
    const index = this.#index;
    const common = this.#stated(iri, undefined);
    const variants = index.variants(iri).flatMap(({ iri: variant, selectedBy }): JsonObject[] => {
      const allOf = this.#stated(iri, variant).filter((each) => !common.some(({ $ref }) => $ref === each.$ref));
      return selectedBy && allOf.length > 0
        ? [{ if: has(selectedBy.member, { const: selectedBy.value }), then: { allOf } }]
        : [];
    });
    return [...common, ...variants, ...this.#checks(iri)];
  }

  #stated(iri: string, variant: string | undefined): JsonObject[] {
    const index = this.#index;
    const own = <T extends { vocabulary: string }>(all: (iri: string) => T[]): T[] =>
      unique([iri, variant ?? iri].flatMap(all)).filter((each) => this.#isOwn(each));
    const members = index.signature(iri, variant).filter((member) => this.#isOwn(member));
    const conditions = conditionSchemas(
      own((of) => index.conditions(of)),
      own((of) => index.choices(of)),
      this.#suffix !== "",
    );
    const name = index.classOf(members.at(-1)?.owner ?? iri).name;
    const required = members.filter(isRequired).map((member) => member.name);
    const properties = Object.fromEntries(members.map((member) => [member.name, this.#term(iri, member)]));
    const terms = object({ type: "object", properties, required: required.length > 0 ? required : undefined });
    return [
      ...(members.length > 0 ? [this.#shared.refer(`${name}-terms${this.#suffix}`, terms)] : []),
      ...(conditions.length > 0
        ? [this.#shared.refer(`${name}-conditions${this.#suffix}`, { type: "object", allOf: conditions })]
        : []),
    ];
  }

  #term(iri: string, member: Member): Json {
    if (member.assignment === "forbidden") return false;
    const isModel = this.#suffix !== "";
    // In a model, any object outside an array may be part of a patch, where null removes a member.
    const patch = isModel && !this.#index.ancestors(iri).some(({ takesBindings }) => takesBindings);
    const schema = memberSchema({ index: this.#index, iri, patch, refer: (held) => this.refer(held) }, member);
    const description = isModel ? undefined : member.description && plainText(member.description);
    return object({ description, ...(schema.$ref ? { allOf: [schema] } : schema) });
  }

  #checks(iri: string): JsonObject[] {
    return emittedChecks(this.#index, "json")
      .flatMap(({ violations }) => violations)
      .filter(({ check, class: expected }) => expected === iri && this.#isOwn(check))
      .map(({ check, formula }) => {
        const name = check.rule + this.#suffix;
        const share = (schema: JsonObject): JsonObject =>
          JSON.stringify(schema).length > LONGEST_REPEAT ? this.#shared.refer(`${name}-fault`, schema) : schema;
        const not = share({ type: "object", ...formulaSchema(formula, share) });
        return this.#shared.refer(name, { description: messageOf(check), not });
      });
  }
}
