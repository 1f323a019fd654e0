import { cached, unique } from "../../../base/collections.js";
import type { JsonDocument } from "../../../base/json/document.js";
import { canonicalJson, isObject, type Json } from "../../../base/json/json.js";
import type { Setup } from "../../setup/setup.js";
import { walk, type Structure } from "../../structure/walk.js";
import type { Budget } from "../budget.js";
import { edited, exactJson, partAt, takenFrom, type TracedEdit, type SourceModel, type Traced } from "../traced.js";
import { usesIn, type DefinitionUse } from "./uses.js";

/** What following names needs of the resolver. */
export interface DefinitionSources {
  setup: Setup;
  budget: Budget;
  /** The resolved value at a place in another model. */
  lookUp(document: JsonDocument, steps: readonly string[]): Promise<Traced | undefined>;
  /** Replaces the placeholders in a name, as far as there are values. */
  fill(text: string): string;
}

/** Follows each name in a resolved model to the definition that it had where it was written. */
export class Definitions {
  readonly #around: DefinitionSources;
  readonly #root: Traced;
  readonly #structure: Structure;
  readonly #found = new Map<string, Promise<Traced | undefined>>();
  readonly #meanings = new Map<Traced, number>();
  readonly #numbers = new Map<object | string, number>();

  constructor(around: DefinitionSources, root: Traced, structure: Structure) {
    this.#around = around;
    this.#root = root;
    this.#structure = structure;
  }

  /** The value at `steps` in the nearest of the `sources` that has one, or else in the model itself. */
  find(sources: readonly SourceModel[], steps: readonly string[]): Promise<Traced | undefined> {
    const identityOf = (source: SourceModel): object => (source.parents ? source : source.document);
    const models = unique(
      sources.filter(({ isLocal }) => !isLocal),
      identityOf,
    );
    this.#around.budget.spend(sources.length >> 2);
    const key = JSON.stringify([models.map((source) => this.#numberOf(identityOf(source))), steps]);
    return cached(this.#found, key, () => this.#search(models, steps));
  }

  /** The definition that a name in `holder` stands for. */
  async definitionOf(holder: Traced, { steps, map, name }: DefinitionUse): Promise<Traced | undefined> {
    const found = await this.find(partAt(holder, steps)?.sources ?? [], [map, this.#around.fill(name)]);
    return isObject(found?.json) ? found : undefined;
  }

  /** The names in an entry of one of the root's maps. Without a `map`, the value has members of the root. */
  usesOf({ json }: Traced, map?: string): DefinitionUse[] {
    const { layouts, spelling, root } = this.#structure;
    const iri = map === undefined ? this.#around.setup.root : root.layout.members.get(map)?.class;
    this.#around.budget.spendOn(json);
    return iri !== undefined && isObject(json) ? usesIn(walk(layouts, spelling, json, iri, 0).instances) : [];
  }

  /** A number that two definitions share if they read the same, and so do all that they name, under whichever names. */
  async meaningOf(definition: Traced, map?: string): Promise<number> {
    const known = this.#meanings.get(definition);
    if (known !== undefined) return known;
    // A loop of combos has a finding of its own, and only has to end here.
    this.#meanings.set(definition, -1);
    const edits: TracedEdit[] = [];
    for (const use of this.usesOf(definition, map)) {
      const named = await this.definitionOf(definition, use);
      const json: Json = named ? [await this.meaningOf(named, use.map)] : use.name;
      edits.push([use.steps, { json, document: definition.document, pointer: definition.pointer }]);
    }
    const meaning = this.#numberOf(canonicalJson(exactJson(edited(definition, edits))));
    this.#meanings.set(definition, meaning);
    return meaning;
  }

  async #search(sources: readonly SourceModel[], steps: readonly string[]): Promise<Traced | undefined> {
    const [source, ...outer] = sources;
    if (!source) return partAt(this.#root, steps);
    if (source.parents) {
      // Parents must not capture each other's names, but a model that extends them may override any.
      const [final, inherited] = [await this.find(outer, steps), partAt(source.parents, steps)];
      if (final?.document !== inherited?.document || final?.pointer !== inherited?.pointer) return final;
    }
    const own = await this.#around.lookUp(source.document, steps);
    return own && own.json !== null ? takenFrom(own, sources) : this.find(outer, steps);
  }

  #numberOf(key: object | string): number {
    return cached(this.#numbers, key, () => this.#numbers.size);
  }
}
