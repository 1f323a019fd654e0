import { cached } from "../../../base/collections.js";
import type { Fault } from "../../../base/findings/finding.js";
import { canonicalJson, isObject, type JsonObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { parseUriTemplate } from "../../../base/uri/uri-template.js";
import { hasPlaceholder, type Structure } from "../../structure/walk.js";
import { structureOf } from "../marks.js";
import { AFFORDANCE_KINDS } from "../terms.js";
import {
  arrayOf,
  edited,
  exactJson,
  itemsOf,
  objectOf,
  partAt,
  partOf,
  partsOf,
  sourcesOf,
  type TracedEdit,
  type SourceModel,
  type Traced,
} from "../traced.js";
import { sureWidenings } from "../../schemas/payloads.js";
import { describeWidening } from "../../schemas/widening.js";
import { Definitions, type DefinitionSources } from "./definitions.js";
import { FreeNames, stepsTo, usesIn, type DefinitionUse } from "./uses.js";

/** A model in which each name means what it did where it was written. */
export interface Bound {
  root: Traced;
  /** The forms that were given the `security` of their source's root, each with the reference that brought it. */
  secured: { steps: string[]; reference: Traced }[];
  /** What could not be brought along. */
  faults: { at: Traced; fault: Omit<Fault, "pointer"> }[];
}

/**
 * Gives a resolved model the definitions that its imports depend on (tm-tmRef2). One that the model has already is
 * shared, and one whose name is taken gets another.
 */
export function bindNames(around: DefinitionSources, root: Traced): Promise<Bound> {
  return new Binder(around, root).bind();
}

class Binder {
  readonly #around: DefinitionSources;
  readonly #root: Traced;
  readonly #structure: Structure;
  readonly #definitions: Definitions;
  readonly #names = new FreeNames();
  /** Each as "map name": those that were handed out, and those that the model uses and leaves to be defined later. */
  readonly #taken = new Set<string>();
  readonly #brought = new Map<string, string>();
  readonly #imported = new Map<string, Promise<Map<number, string>>>();
  readonly #wrappers = new Map<Traced, Traced>();
  readonly #variables = new Map<string, Traced>();
  readonly #edits: TracedEdit[] = [];
  readonly #secured: Bound["secured"] = [];
  readonly #faults: Bound["faults"] = [];

  constructor(around: DefinitionSources, root: Traced) {
    this.#around = around;
    this.#root = root;
    this.#structure = structureOf(around.setup, root.json as JsonObject);
    this.#definitions = new Definitions(around, root, this.#structure);
  }

  async bind(): Promise<Bound> {
    const [root, { instances }] = [this.#root, this.#structure];
    this.#around.budget.spend(instances.length >> 2);
    const uses = usesIn(instances);
    for (const use of uses)
      if (!(await this.#definitions.definitionOf(root, use))) this.#taken.add(`${use.map} ${use.name}`);
    const renamed = await this.#renamings(root, uses);
    for (const steps of instances.filter(({ member }) => member === "forms").map(stepsTo)) {
      const form = partAt(root, steps);
      if (!form) continue;
      await this.#keepSecurity(form, steps);
      await this.#keepVariables(form, steps.slice(0, -2));
    }
    return { root: edited(root, [...renamed, ...this.#edits]), secured: this.#secured, faults: this.#faults };
  }

  /** Brings what the names in `holder` stand for, and tells which of them have to change. */
  async #renamings(holder: Traced, uses: readonly DefinitionUse[]): Promise<TracedEdit[]> {
    const edits: TracedEdit[] = [];
    for (const use of uses) {
      const at = partAt(holder, use.steps);
      const definition = at?.sources && (await this.#definitions.definitionOf(holder, use));
      if (at?.sources && !definition && hasPlaceholder(use.name)) await this.#checkOpenName(at, use.map);
      if (!at || !definition) continue;
      const wanted = this.#around.fill(use.name);
      const name = await this.#bring(definition, use.map, wanted, at);
      if (name !== wanted) edits.push([use.steps, { ...at, json: name }]);
    }
    return edits;
  }

  /** A name that is still open may come to be any, and so one that the two models define differently. */
  async #checkOpenName(at: Traced, map: string): Promise<void> {
    const definitions = this.#definitions;
    const theirs = await definitions.find(at.sources ?? [], [map]);
    for (const [name, definition] of theirs && isObject(theirs.json) ? partsOf(theirs) : []) {
      const own = await definitions.find([], [map, name]);
      this.#around.budget.spend(1);
      if (!own || (await definitions.meaningOf(own, map)) === (await definitions.meaningOf(definition, map))) continue;
      return this.#warn(
        at,
        `This name can't be followed into its own model while it is a placeholder, and ${quote(name)} is another in ${this.#root.document.address.file}.`,
        "Give the placeholder one name as its value, or give the two definitions different names.",
      );
    }
  }

  /** The name under which the model has a definition, from now on if not before. */
  async #bring(definition: Traced, map: string, wanted: string, at: Traced): Promise<string> {
    const definitions = this.#definitions;
    const meaning = await definitions.meaningOf(definition, map);
    const own = await definitions.find([], [map, wanted]);
    if (own && (await definitions.meaningOf(own, map)) === meaning) return wanted;
    const key = `${map} ${meaning} ${wanted}`;
    const known = this.#brought.get(key) ?? (await this.#importsIn(map)).get(meaning);
    if (known !== undefined) return known;
    if (!this.#canHold([map], wanted, at)) return wanted;

    const isTaken = (name: string): boolean =>
      this.#taken.has(`${map} ${name}`) || partAt(this.#root, [map, name]) !== undefined;
    const name = this.#names.pick(map, wanted, isTaken);
    this.#taken.add(`${map} ${name}`);
    this.#brought.set(key, name);
    const parts = await this.#renamings(definition, definitions.usesOf(definition, map));
    this.#edits.push([[map, name], edited(definition, parts)]);
    return name;
  }

  /** The names of the entries that the model has imported itself, by their meaning. */
  #importsIn(map: string): Promise<Map<number, string>> {
    return cached(this.#imported, map, async () => {
      const [entries, names] = [partOf(this.#root, map), new Map<number, string>()];
      for (const [name, entry] of entries ? partsOf(entries) : [])
        if (entry.imported) names.set(await this.#definitions.meaningOf(entry, map), name);
      return names;
    });
  }

  /** A form without `security` was under that of its source's root. */
  async #keepSecurity(form: Traced, steps: string[]): Promise<void> {
    const [definitions, sources] = [this.#definitions, sourcesOf(form)];
    const reference = sources.at(-1)?.reference;
    if (!reference || partOf(form, "security")) return;
    const [before, now] = [await definitions.find(sources, ["security"]), await definitions.find([], ["security"])];
    if (!before || before === now) return;
    const meaningOf = (security: Traced): Promise<number> =>
      definitions.meaningOf(cached(this.#wrappers, security, () => rootWith(arrayOf(security, itemsOf(security)))));
    if (now && (await meaningOf(now)) === (await meaningOf(before))) return;
    const holder = rootWith(before);
    const renamed = edited(holder, await this.#renamings(holder, definitions.usesOf(holder)));
    this.#edits.push([[...steps, "security"], partOf(renamed, "security") ?? before]);
    this.#secured.push({ steps, reference });
  }

  /** A variable keeps its name, which may go over the wire. It is declared by the affordance, which goes before the root. */
  async #keepVariables(form: Traced, holder: string[]): Promise<void> {
    const href = partOf(form, "href");
    if (!href?.sources || typeof href.json !== "string") return;
    for (const name of parseUriTemplate(this.#around.fill(href.json)).variables) {
      const steps = [...holder, "uriVariables", name];
      const before = await this.#variableOf(href.sources, name);
      const own = partAt(this.#root, steps) ?? this.#variables.get(JSON.stringify(steps));
      const now = own ?? partAt(this.#root, ["uriVariables", name]);
      if (!before || (now && this.#textOf(now) === this.#textOf(before))) continue;
      if (!own && this.#canHold(steps.slice(0, -1), name, href)) {
        this.#variables.set(JSON.stringify(steps), before);
        this.#edits.push([steps, before]);
      }
      const [widening] = own ? sureWidenings(before.json, own.json) : [];
      if (own && widening)
        this.#warn(
          own,
          `An imported form uses the URI variable ${quote(name)}, which is another in ${before.document.address.file}: ${describeWidening(widening, "wide")}.`,
          "Declare it as the form's own model does.",
        );
    }
  }

  async #variableOf(sources: readonly SourceModel[], name: string): Promise<Traced | undefined> {
    for (const { document, steps } of sources) {
      const isInAffordance = steps.length >= 2 && AFFORDANCE_KINDS.includes(steps[0] ?? "");
      const own = isInAffordance && (await this.#around.lookUp(document, [...steps.slice(0, 2), "uriVariables", name]));
      // Where the affordance itself was imported, it has the variable, unless that was taken out on purpose.
      if (own) return steps.length > 2 ? own : undefined;
    }
    return this.#definitions.find(sources, ["uriVariables", name]);
  }

  #canHold(steps: string[], name: string, at: Traced): boolean {
    const map = partAt(this.#root, steps);
    if (!map || isObject(map.json)) return true;
    this.#warn(
      map,
      `This is no object, so it can't take the definition of ${quote(name)} that an import from ${at.document.address.file} needs.`,
      "Write the map out, with placeholders in its entries.",
    );
    return false;
  }

  #textOf(variable: Traced): string {
    return canonicalJson(this.#around.budget.spendOn(exactJson(variable)));
  }

  #warn(at: Traced, message: string, hint: string): void {
    this.#faults.push({ at, fault: { severity: "warning", rule: "tm-tmRef2", message, hint } });
  }
}

/** A root that has nothing but a `security`. */
function rootWith(security: Traced): Traced {
  return objectOf(security, new Map([["security", security]]));
}
