import { isObject, type Json } from "../base/json.js";
import { parsePointer } from "../base/pointer.js";
import { didYouMean } from "../base/suggest.js";
import { quote } from "../base/wording.js";
import type { JsonDocument } from "../document/document.js";
import type { Setup } from "../prepare/setup.js";
import { kindOf } from "../structure/kind.js";
import { hasPlaceholder } from "../structure/walk.js";
import { joinContexts } from "./imported-contexts.js";
import { Merger } from "./merge.js";
import { linksOf, References } from "./references.js";
import { AFFORDANCE_KINDS, termsOf, type Keys, type Terms } from "./terms.js";
import { arrayOf, itemsOf, objectOf, partAt, partOf, partsOf, traceDocument, type Traced } from "./traced.js";
import { widenings } from "./widening.js";

/** A model with its `tm:extends` and `tm:ref`s resolved. */
export interface ResolvedModel {
  root: Traced;
  submodels: { link: Traced; model: ResolvedModel }[];
  /** The size of it and its submodels, as the limit counts it. */
  size: number;
}

/** Resolves Thing Models as section 9.3 of the Recommendation has it. What it finds wrong is in `references`. */
export class Resolver {
  readonly references: References;
  readonly #setup: Setup;
  readonly #terms: Terms;
  readonly #merger: Merger;
  readonly #values = new Map<Json, Traced>();
  readonly #inherited = new Map<JsonDocument, Traced | undefined>();
  readonly #models = new Map<JsonDocument, ResolvedModel>();
  /** The objects and arrays that hold an import somewhere, and the documents that were searched for them. */
  readonly #importing = new Set<Json | JsonDocument>();
  readonly #drawnOn = new Set<JsonDocument>();

  constructor(setup: Setup, root: JsonDocument) {
    this.#setup = setup;
    this.references = new References(setup, root);
    this.#terms = termsOf(setup.layouts("tm").index);
    this.#merger = new Merger(this.#terms, (steps) => this.references.spend(steps));
  }

  /** The model in a document, with its submodels. */
  async model(document: JsonDocument): Promise<ResolvedModel> {
    const { references } = this;
    const known = this.#models.get(document);
    if (known) return known;
    const root = this.#withContexts(
      await references.within(document, document.address.file, true, () => this.#extended(document)),
    );
    const model: ResolvedModel = {
      root,
      submodels: [],
      size: root.parts ? references.checkSize(root.json) : 1 + (document.text.length >> 4),
    };
    await references.within(document.address, document.address.file, true, async () => {
      for (const { link, href } of linksOf(root, "tm:submodel")) {
        const target = await this.#loadModel(href);
        if (target && references.isUnderWay(target.address)) references.reportLoop(target.address, href);
        else if (target) {
          const submodel = await this.model(target);
          model.submodels.push({ link, model: submodel });
          model.size += submodel.size;
          this.#join(root, [submodel.root.json]);
          references.spend(submodel.size);
        }
      }
    });
    this.#models.set(document, model);
    return model;
  }

  async #loadModel(href: Traced): Promise<JsonDocument | undefined> {
    const document = await this.references.load(String(href.json).replace(/#$/, ""), href);
    if (!document || kindOf(this.#setup.model, document.value) === "tm") return document;
    this.references.incomplete = true;
    this.references.report(href, {
      severity: "error",
      rule: "tm-extend",
      message: `${document.address.file} is not a Thing Model: its "@type" lacks "tm:ThingModel".`,
    });
    return undefined;
  }

  #join(root: Traced, others: Json[]): Json | undefined {
    const own = partOf(root, "@context");
    const hint = "Use one prefix for each namespace in all the models.";
    return (
      own &&
      joinContexts(own.json, others, this.#setup.contextUris, (message) =>
        this.references.report(own, { severity: "warning", rule: "tm-tmRef2", message, hint }),
      )
    );
  }

  #withContexts(root: Traced): Traced {
    const own = partOf(root, "@context");
    const others = [...this.#drawnOn].filter((other) => other !== root.document).map(({ value }) => value);
    if (!own || others.length === 0) return root;
    const joined = this.#join(root, others);
    if (!Array.isArray(joined) || joined === own.json) return root;
    const written = itemsOf(own);
    return objectOf(
      root,
      partsOf(root).set(
        "@context",
        arrayOf(
          own,
          joined.map((json, index) => written[index] ?? { ...own, json, parts: new Map() }),
        ),
      ),
    );
  }

  /** A document over all that it extends, without its `tm:extends` links. */
  async #extended(document: JsonDocument): Promise<Traced> {
    const inherited = await this.#inheritance(document);
    const own = await this.#value(traceDocument(document), false);
    if (!inherited) return own;
    const extending = linksOf(own, "tm:extends").map(({ link }) => link.json);
    const [parts, links] = [partsOf(own), partOf(own, "links")];
    const kept = itemsOf(links).filter(({ json }) => !extending.includes(json));
    if (links && kept.length > 0) parts.set("links", arrayOf(links, kept));
    else parts.delete("links");

    const merged = this.#merger.extend(inherited, objectOf(own, parts));
    for (const kind of AFFORDANCE_KINDS) {
      const map = partOf(own, kind);
      for (const [name, part] of map ? partsOf(map) : []) {
        if (!part.imported)
          this.#checkOverride(partAt(inherited, [kind, name]), partAt(merged, [kind, name]), "tm-overwrite-types");
      }
    }
    this.references.checkSize(merged.json);
    return merged;
  }

  /** All that a document extends. Of several models, a later one overrides an earlier one. */
  async #inheritance(document: JsonDocument): Promise<Traced | undefined> {
    const { references } = this;
    if (this.#inherited.has(document)) return this.#inherited.get(document);
    this.#inherited.set(document, undefined);
    let inherited: Traced | undefined;
    for (const { href } of linksOf(traceDocument(document), "tm:extends")) {
      const parent = await this.#loadModel(href);
      if (parent && references.isUnderWay(parent)) references.reportLoop(parent, href);
      else if (parent) {
        this.#drawnOn.add(parent);
        const resolved = await references.within(parent, parent.address.file, true, () => this.#extended(parent));
        inherited = inherited ? this.#merger.extend(inherited, resolved) : resolved;
      }
    }
    this.#inherited.set(document, inherited);
    return inherited;
  }

  /** A written value with the imports in it resolved. */
  async #value(traced: Traced, isHop: boolean): Promise<Traced> {
    const { json, document, pointer } = traced;
    if (!this.#holdsImport(traced)) return traced;
    const known = this.#values.get(json);
    if (known) return known;
    const reference =
      this.#terms.imports !== undefined && isObject(json) ? partOf(traced, this.#terms.imports) : undefined;
    const resolved = await this.references.within(
      json as object,
      `${document.address.file}#${pointer}`,
      isHop || reference !== undefined,
      async () => {
        const parts = partsOf(traced);
        for (const [name, part] of parts)
          if (this.#importing.has(part.json)) parts.set(name, await this.#value(part, false));
        if (Array.isArray(json)) return arrayOf(traced, [...parts.values()]);
        if (typeof reference?.json !== "string") return objectOf(traced, parts);
        const base = await this.#target(reference.json, reference);
        // An import that failed keeps its member, as the sign that more belongs there.
        if (base) parts.delete(this.#terms.imports ?? "");
        const merged = { ...this.#merger.patch(base, objectOf(traced, parts)), imported: true };
        this.#checkOverride(base, merged, "tm-tmRef-overwrite-semantic-meaning");
        return merged;
      },
    );
    this.references.checkSize(resolved.json);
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
    const hash = text.indexOf("#");
    const steps = hash < 0 ? undefined : parsePointer(decodeFragment(text.slice(hash + 1)));
    if (!steps)
      return fail(
        `"tm:ref" must be an address, "#" and a JSON pointer, not ${quote(text)}.`,
        'Write it like "lamp.tm.json#/properties/level", or "#/properties/level" within one model.',
      );
    const document = await references.load(text.slice(0, hash), at);
    if (!document) return undefined;
    this.#drawnOn.add(document);

    // What the pointer passes through may be imported or inherited itself.
    let own: Traced | undefined = traceDocument(document);
    this.#holdsImport(own);
    let depth = 0;
    for (const step of steps) {
      const next: Traced | undefined = partOf(own, step);
      if (
        isObject(own.json) &&
        Object.hasOwn(own.json, this.#terms.imports ?? "") &&
        !(next && references.isUnderWay(own.json))
      )
        break;
      own = next;
      depth++;
      if (!own) break;
    }
    if (own && typeof own.json === "object" && own.json && references.isUnderWay(own.json))
      return void references.reportLoop(own.json, at);
    const written = own && partAt(await this.#value(own, true), steps.slice(depth));
    const wasIncomplete = references.incomplete;
    const inherited = partAt(await this.#inheritance(document), steps);
    const target = inherited && written ? this.#merger.patch(inherited, written, "terms") : (written ?? inherited);
    if (target && isObject(target.json)) return target;
    if (target) return fail(`${quote(text)} leads to a value that is no definition.`, "Point at an object.");
    if ((wasIncomplete || references.incomplete) && (own || linksOf(traceDocument(document), "tm:extends").length > 0))
      return undefined;
    const holder = partAt(traceDocument(document), steps.slice(0, -1))?.json;
    const unescaped = isObject(holder) && Object.hasOwn(holder, text.slice(text.lastIndexOf("/") + 1));
    if (unescaped)
      return fail(
        `${quote(text)} leads to nothing.`,
        'In a pointer, "~1" means "/". For a name that holds "~" itself, write "~0".',
      );
    return fail(
      `${quote(text)} leads to nothing.${didYouMean(steps.at(-1) ?? "", isObject(holder) ? Object.keys(holder) : [])}`,
    );
  }

  #checkOverride(base: Traced | undefined, merged: Traced | undefined, rule: string): void {
    if (!base || !merged) return;
    for (const { steps, reason } of widenings(base.json, merged.json)) {
      const at = partAt(merged, steps) ?? partAt(merged, steps.slice(0, -1)) ?? merged;
      const message = `This allows values that the definition it builds on does not: ${reason}.`;
      this.references.report(at, { severity: "warning", rule, message, hint: "An override should only narrow." });
    }
  }

  #holdsImport({ json, document }: Traced): boolean {
    const search = (value: Json, keys: Keys): boolean => {
      if (typeof value !== "object" || value === null) return false;
      let holds = isObject(value) && typeof value[this.#terms.imports ?? ""] === "string";
      for (const [key, member] of Object.entries(value)) {
        const below = Array.isArray(value) ? keys : this.#terms.below(keys, key);
        if (below !== "data" && search(member, below)) holds = true;
      }
      if (holds) this.#importing.add(value);
      return holds;
    };
    if (!this.#importing.has(document)) {
      this.#importing.add(document);
      const [name = ""] = (this.#terms.imports ?? "").split(":").slice(-1);
      if (document.text.includes(`${name}"`) || document.text.includes("\\u")) search(document.value, "terms");
    }
    return this.#importing.has(json);
  }
}

/** A pointer in a fragment may be percent-encoded, and is often not. */
function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
