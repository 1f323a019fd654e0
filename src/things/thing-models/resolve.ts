import { cached } from "../../base/collections.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject, type Json } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import type { Setup } from "../setup/setup.js";
import { kindOf } from "../structure/document-kind.js";
import { hasPlaceholder } from "../structure/walk.js";
import { checkOpenImports, checkOverriddenSecurity, type Extension } from "./conformity/overridden-security.js";
import { checkOverride, checkTranslations } from "./conformity/overrides.js";
import { checkLanguages } from "./conformity/languages.js";
import { withContexts } from "./imported-contexts.js";
import { ImportedMarks } from "./imported-marks.js";
import { Imports } from "./imports.js";
import { Merger, type Parent } from "./merge.js";
import { bindNames, type Bound } from "./names/bind.js";
import { explainDeadRef, parseRef } from "./ref-syntax.js";
import { linksOf, References } from "./references.js";
import { AFFORDANCE_KINDS, termsOf, type Terms } from "./terms.js";
import {
  arrayOf,
  itemsOf,
  objectOf,
  partAt,
  partOf,
  partsOf,
  sourcesOf,
  takenFrom,
  traceDocument,
  type Traced,
} from "./traced.js";

/** A model with its `tm:extends` and `tm:ref`s resolved. */
export interface ResolvedModel {
  root: Traced;
  submodels: { link: Traced; model: ResolvedModel }[];
  /** The size of its submodels, as the limit counts it. */
  size: number;
}

/** A model and each of its submodels, once. */
export function modelsOf(model: ResolvedModel): Set<ResolvedModel> {
  const models = new Set([model]);
  for (const { submodels } of models) for (const submodel of submodels) models.add(submodel.model);
  return models;
}

/** Looking for what was meant takes time in a large model, and helps no one in a flood of faults. */
const MOST_EXPLAINED = 10;

/** Resolves Thing Models as section 9.3 of the Recommendation has it. What it finds wrong is in `references`. */
export class Resolver {
  readonly references: References;
  readonly #setup: Setup;
  readonly #terms: Terms;
  readonly #imports: Imports;
  readonly #merger: Merger;
  readonly #marks: ImportedMarks;
  readonly #fill: (text: string) => string;
  readonly #values = new Map<Json, Traced>();
  readonly #inherited = new Map<JsonDocument, Traced | undefined>();
  readonly #models = new Map<JsonDocument, ResolvedModel>();
  readonly #extending = new Set<JsonDocument>();
  readonly #drawnOn = new Set<JsonDocument>();
  readonly #parents = new Map<JsonDocument, Parent[]>();
  /** The extensions whose security has yet to be compared. */
  readonly #extensions: Extension[] = [];
  readonly #bound = new Map<Traced, Promise<Bound>>();
  /** Some value stands in another model or affordance than it was written for. */
  #hasMoved = false;

  /** `fill` replaces the placeholders in a reference, as far as it has values. */
  constructor(setup: Setup, root: JsonDocument, fill = (text: string) => text) {
    this.#fill = fill;
    this.#setup = setup;
    this.references = new References(setup, root);
    const terms = (this.#terms = termsOf(setup.layouts("tm").index));
    this.#imports = new Imports(setup.model, terms);
    this.#merger = new Merger(terms, this.references.budget);
    this.#marks = new ImportedMarks(terms, this.references.budget);
  }

  /** The model in a document, with its submodels. */
  async model(document: JsonDocument): Promise<ResolvedModel> {
    const { references } = this;
    const known = this.#models.get(document);
    if (known) return known;
    const root = await this.#root(document);
    references.checkLinks(root);
    const model: ResolvedModel = { root, submodels: [], size: 0 };
    await references.within(document.address, document.address.file, true, async () => {
      for (const { link, href } of linksOf(root, "tm:submodel")) {
        const target = await this.#loadModel(href);
        if (target && references.isUnderWay(target.address)) references.reportLoop(target.address, href);
        else if (target) {
          const submodel = await this.model(target);
          model.submodels.push({ link, model: submodel });
          const size = references.budget.checkSize(submodel.root.json) + submodel.size;
          model.size += size;
          references.budget.spend(size);
        }
      }
    });
    const parts = [...modelsOf(model)].slice(1).map((each) => each.root.json);
    if (parts.length > 0) withContexts(root, parts, this.#setup.contextUris, references);
    this.#models.set(document, model);
    return model;
  }

  async #root(document: JsonDocument): Promise<Traced> {
    const { references } = this;
    const merged = await references.within(document, document.address.file, true, () => this.#extended(document));
    const bound = await this.#bind(merged);
    for (const { at, fault } of bound.faults) references.report(at, fault);
    checkOpenImports(this.#setup, references, bound);
    checkLanguages(references, this.#terms, bound.root, this.#drawnOn);
    for (const { parent, child, reference } of this.#extensions.splice(0)) {
      if (!this.#hasMoved && !partOf(parent, "securityDefinitions") && !partOf(parent, "security")) continue;
      const [before, after] = [await this.#bind(parent), await this.#bind(child)];
      checkOverriddenSecurity(this.#setup, references, { parent: before.root, child: after.root, reference });
    }
    if (bound.root !== merged) references.budget.checkSize(bound.root.json);
    return this.#withContexts(bound.root, references);
  }

  /** Names are followed last, when all else is resolved, so that they lead into no reference that is under way. */
  #bind(root: Traced): Promise<Bound> {
    if (!this.#hasMoved || !isObject(root.json)) return Promise.resolve({ root, secured: [], faults: [] });
    const around = {
      setup: this.#setup,
      budget: this.references.budget,
      fill: this.#fill,
      lookUp: async (document: JsonDocument, steps: readonly string[]) =>
        (await this.#at(document, steps, root))?.value,
    };
    // An import's own prefixes tell which of its members name definitions.
    return cached(this.#bound, root, () => bindNames(around, this.#withContexts(root)));
  }

  async #loadModel(href: Traced): Promise<JsonDocument | undefined> {
    const document = await this.references.load(this.#fill(String(href.json)).replace(/#$/, ""), href);
    if (!document || kindOf(this.#setup.model, document.value) === "tm") return document;
    this.references.incomplete = true;
    this.references.report(href, {
      severity: "error",
      rule: "tm-extend",
      message: `${document.address.file} is not a Thing Model: its "@type" lacks "tm:ThingModel".`,
    });
    return undefined;
  }

  #withContexts(root: Traced, references?: References): Traced {
    const others = [...this.#drawnOn].filter((other) => other !== root.document).map(({ value }) => value);
    return withContexts(root, others, this.#setup.contextUris, references);
  }

  /** A document over all that it extends, without its `tm:extends` links. */
  async #extended(document: JsonDocument): Promise<Traced> {
    const inherited = await this.#inheritance(document);
    const own = await this.#value(traceDocument(document), false);
    if (!inherited) return own;
    const extending = new Set(linksOf(own, "tm:extends").map(({ link }) => link.json));
    const [parts, links] = [partsOf(own), partOf(own, "links")];
    const kept = itemsOf(links).filter(({ json }) => !extending.has(json));
    if (links && kept.length > 0) parts.set("links", arrayOf(links, kept));
    else parts.delete("links");

    const merged = this.#merger.extend(inherited, objectOf(own, parts));
    for (const kind of AFFORDANCE_KINDS) {
      const map = partOf(own, kind);
      for (const [name, part] of map ? partsOf(map) : []) {
        if (!part.imported)
          checkOverride(
            this.references,
            partAt(inherited, [kind, name]),
            partAt(merged, [kind, name]),
            "tm-overwrite-types",
          );
      }
    }
    this.references.budget.checkSize(merged.json);
    for (const parent of this.#parents.get(document) ?? []) this.#extensions.push({ ...parent, child: merged });
    this.#parents.delete(document);
    return merged;
  }

  /** All that a document extends. Of several models, a later one overrides an earlier one. */
  async #inheritance(document: JsonDocument): Promise<Traced | undefined> {
    const { references } = this;
    if (this.#inherited.has(document)) return this.#inherited.get(document);
    this.#inherited.set(document, undefined);
    const parents: Parent[] = [];
    for (const { href } of linksOf(traceDocument(document), "tm:extends")) {
      this.#extending.add(document);
      const parent = await this.#loadModel(href);
      if (parent && references.isUnderWay(parent)) references.reportLoop(parent, href);
      else if (parent) {
        this.#drawnOn.add(parent);
        const resolved = await references.within(parent, parent.address.file, true, () => this.#extended(parent));
        parents.push({ parent: resolved, reference: href });
      }
    }
    const inherited = parents.length > 1 ? this.#merger.join(parents) : parents[0]?.parent;
    this.#hasMoved ||= parents.length > 1;
    this.#parents.set(document, parents);
    this.#inherited.set(document, inherited);
    return inherited;
  }

  /** A written value with the imports in it resolved. */
  async #value(traced: Traced, isHop: boolean): Promise<Traced> {
    const { json, document, pointer } = traced;
    if (!this.#imports.areIn(traced)) return traced;
    const known = this.#values.get(json);
    if (known) return known;
    const importName = this.#imports.nameIn(traced);
    const reference = importName === undefined ? undefined : partOf(traced, importName);
    const resolved = await this.references.within(
      json as object,
      `${document.address.file}#${pointer}`,
      isHop || reference !== undefined,
      async () => {
        const parts = partsOf(traced);
        for (const [name, part] of parts)
          if (this.#imports.areIn(part)) parts.set(name, await this.#value(part, false));
        if (Array.isArray(json)) return arrayOf(traced, [...parts.values()]);
        if (typeof reference?.json !== "string") return objectOf(traced, parts);
        const base = await this.#target(this.#fill(reference.json), reference);
        // An import that failed keeps its member, as the sign that more belongs there.
        if (base) parts.delete(importName ?? "");
        const [patch, mergedFrom] = [objectOf(traced, parts), base && sourcesOf(base)];
        const merged = { ...this.#merger.patch(base, patch), imported: true, mergedFrom };
        this.references.budget.spend(((mergedFrom?.length ?? 0) * (merged.parts?.size ?? 0)) >> 2);
        checkOverride(this.references, base, merged, "tm-tmRef-overwrite-semantic-meaning");
        checkTranslations(this.references, this.#terms, base, patch);
        return merged;
      },
    );
    this.references.budget.checkSize(resolved.json);
    this.#values.set(json, resolved);
    return resolved;
  }

  /** The resolved definition that a `tm:ref` names. */
  async #target(text: string, at: Traced): Promise<Traced | undefined> {
    const { references } = this;
    const fail = (message: string, hint?: string): undefined => {
      references.incomplete = true;
      references.report(at, { severity: "error", rule: "tm-tmRef1", message, hint });
    };
    if (hasPlaceholder(text)) return void (await references.load(text, at));
    const { address = "", steps } = parseRef(text) ?? {};
    if (!steps)
      return fail(
        `"tm:ref" must be an address, "#" and a JSON pointer, not ${quote(text)}.`,
        'Write it like "lamp.tm.json#/properties/level", or "#/properties/level" within one model.',
      );
    const document = await references.load(address, at);
    if (!document) return undefined;
    this.#drawnOn.add(document);

    const found = await this.#at(document, steps, at);
    if (!found) return undefined;
    const { value: target, isPartly } = found;
    if (target && isObject(target.json)) {
      const isLocal = document === at.document;
      const sources = !isLocal || steps[2] === "forms" ? [{ document, steps, reference: at, isLocal }] : [];
      this.#hasMoved ||= sources.length > 0;
      return takenFrom(this.#marks.carry(target, document, steps), sources);
    }
    if (target) return fail(`${quote(text)} leads to a value that is no definition.`, "Point at an object.");
    // It may lie in what could not be had.
    if (references.incomplete && (isPartly || this.#extending.has(document))) return undefined;
    if (references.faults.length > MOST_EXPLAINED) return fail(`${quote(text)} leads to nothing.`);
    const { message, hint } = explainDeadRef(text, steps, document.value);
    return fail(message, hint);
  }

  /** The resolved value at a place in a model, and whether some of the way there is written. Undefined for a loop. */
  async #at(
    document: JsonDocument,
    steps: readonly string[],
    at: Traced,
  ): Promise<{ value?: Traced; isPartly: boolean } | undefined> {
    const { references } = this;
    // What the pointer passes through may be imported or inherited itself.
    let own: Traced | undefined = traceDocument(document);
    let depth = 0;
    for (const step of steps) {
      const next: Traced | undefined = partOf(own, step);
      if (this.#imports.nameIn(own) !== undefined && !(next && references.isUnderWay(own.json as object))) break;
      own = next;
      depth++;
      if (!own) break;
    }
    if (own && typeof own.json === "object" && own.json && references.isUnderWay(own.json))
      return void references.reportLoop(own.json, at);
    const written = own && partAt(await this.#value(own, true), steps.slice(depth));
    const inheritance = (): Promise<Traced | undefined> => this.#inheritance(document);
    const inherited = partAt(await references.within(document, document.address.file, false, inheritance), steps);
    const value = inherited && written ? this.#merger.patch(inherited, written, "terms") : (written ?? inherited);
    return { value, isPartly: own !== undefined };
  }
}
