import { cached, unique } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../../base/findings/limits.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { offlineLoader, type Loader } from "../../base/loader.js";
import { didYouMean } from "../../base/text/suggest.js";
import { listOf, quote } from "../../base/text/wording.js";
import { emitContext, emitOwnContext } from "../../compiler/emit/context.js";
import type { ShapesFile } from "../../compiler/emit/shapes/shape.js";
import { buildShapes } from "../../compiler/emit/shapes/shapes.js";
import { modelFor, withoutOrder } from "../../compiler/model/document-kinds.js";
import type { DocumentKind, Model, Vocabulary } from "../../compiler/model/model.js";
import { ActiveContext, Unsupported } from "../jsonld/active-context.js";
import { CompiledShapes } from "../shacl/compiled-engine.js";
import type { ShapesEngine } from "../shacl/result.js";
import { contextUris } from "../structure/document-kind.js";
import { Layouts } from "../structure/layout.js";
import { Spelling } from "../structure/spelling.js";
import { KeptContexts } from "./kept-contexts.js";

/** `compiled` is ours, and hands what it does not cover to `reference`: jsonld.js and rdf-validate-shacl. */
export type Engine = "compiled" | "reference";

/** What the emitters make of a model. Handing it over ready-made saves most of the time that a short run takes. */
export interface Prebuilt {
  context(): JsonObject;
  shapes(kind: DocumentKind): ShapesFile[];
}

export interface SetupOptions {
  model: Model;
  prebuilt?: Prebuilt;
  /** Further URIs that the generated context stands in for, beside those that the model has. */
  otherContextUris?: readonly string[];
  /** Default: `compiled`. */
  engine?: Engine;
  limits?: Partial<Limits>;
  loader?: Loader;
}

const MOST_STEPS = 128;

/** A model with all that is derived from it for working on documents. Each part is made when it is first needed. */
export class Setup {
  readonly model: Model;
  readonly root: string;
  readonly engine: Engine;
  readonly limits: Limits;
  readonly loader: Loader;
  /** The URIs that the generated context stands in for, oldest first. */
  readonly contextUris: string[];
  /** Those, and any others that are enough for a document. */
  readonly acceptedContextUris: string[];
  /** Those that a proposal has replaced. */
  readonly formerContextUris: string[];
  readonly #ownContexts = new Map<Vocabulary, JsonObject>();
  readonly #prebuilt: Prebuilt | undefined;
  #context?: JsonObject;
  #base?: ActiveContext;
  #forShapes?: Setup;
  readonly #layouts: Partial<Record<DocumentKind, Layouts>> = {};
  readonly #shapes = new Map<DocumentKind, Promise<ShapesEngine>>();
  readonly #contexts = new KeptContexts();

  constructor({
    model,
    prebuilt,
    otherContextUris = [],
    engine = "compiled",
    limits = {},
    loader = offlineLoader,
  }: SetupOptions) {
    if (!model.root)
      throw new WotcError("The vocabularies have no root class, so they describe no document.", "faulty-input");
    if (engine !== "compiled" && engine !== "reference")
      throw new WotcError(`The engine is compiled or reference, not ${quote(engine)}.`);
    this.model = model;
    this.#prebuilt = prebuilt;
    this.root = model.root;
    this.engine = engine;
    this.limits = checkedLimits(limits);
    this.loader = loader;
    const [stated, rootClass] = [contextUris(model), model.classes.find(({ iri }) => iri === model.root)];
    // A draft's shapes demand a context, and do not say which. The released ones come first among the others.
    const isOpen = stated.length === 0 && rootClass?.members.some(({ name }) => name === "@context");
    this.contextUris = isOpen ? otherContextUris.slice(0, 2) : stated;
    this.acceptedContextUris = unique([...this.contextUris, ...otherContextUris]);
    this.formerContextUris = contextUris(model, "formerUris");
  }

  /** The generated context's map. */
  get context(): JsonObject {
    return (this.#context ??= (this.#prebuilt?.context() ?? emitContext(this.model))["@context"] as JsonObject);
  }

  /** The map of the context that a vocabulary has beside the generated one. */
  ownContext(vocabulary: Vocabulary): JsonObject {
    return cached(
      this.#ownContexts,
      vocabulary,
      () => emitOwnContext(this.model, vocabulary)["@context"] as JsonObject,
    );
  }

  /** The vocabulary whose context has this URL. */
  vocabularyAt(url: string): Vocabulary | undefined {
    return this.model.vocabularies.find(({ contexts }) => contexts.includes(url));
  }

  /** The generated context, processed. */
  get baseContext(): ActiveContext {
    try {
      return (this.#base ??= new ActiveContext().extended(this.context));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      throw new WotcError(
        `The vocabularies use ${quote(error.message)} as a name or prefix, which a JSON-LD context can't define.`,
        "faulty-input",
      );
    }
  }

  /** What the generated shapes run in. Only for a model with ordered arrays is that another setup, which has none. */
  get forShapes(): Setup {
    if (this.#forShapes) return this.#forShapes;
    const model = withoutOrder(this.model);
    return (this.#forShapes = model === this.model ? this : new Setup({ model, engine: this.engine }));
  }

  layouts(kind: DocumentKind): Layouts {
    return (this.#layouts[kind] ??= new Layouts(modelFor(this.model, kind)));
  }

  shapes(kind: DocumentKind): Promise<ShapesEngine> {
    return cached(this.#shapes, kind, async (): Promise<ShapesEngine> => {
      const files = this.#prebuilt?.shapes(kind) ?? buildShapes(this.layouts(kind).index.model);
      if (this.engine === "reference")
        return (await import("../shacl/reference-engine.js")).referenceShapes(files, this.model.prefixes);
      const compiled = new CompiledShapes(files.flatMap(({ shapes }) => shapes));
      return (graph) => compiled.validate(graph);
    });
  }

  /** How a document with these contexts spells names. Documents with the same contexts share it. */
  spelling(entries: readonly Json[], incomplete: boolean): Spelling {
    return (this.#contexts.of(entries).spellings[Number(incomplete)] ??= new Spelling(
      this.model,
      entries.filter(isObject),
      incomplete,
    ));
  }

  /** A document's contexts, processed: maps, and strings for the generated one. Undefined if they take the reference engine. */
  activeContext(entries: readonly Json[]): ActiveContext | undefined {
    const kept = this.#contexts.of(entries);
    if (kept.active === undefined) kept.active = this.#process(entries) ?? null;
    return kept.active ?? undefined;
  }

  #process(entries: readonly Json[]): ActiveContext | undefined {
    // Each step copies the terms so far, so very many steps would take quadratic time.
    if (entries.length > MOST_STEPS) return undefined;
    try {
      let context: ActiveContext | undefined;
      for (const entry of entries) {
        if (typeof entry === "string")
          context = !context || context === this.baseContext ? this.baseContext : context.extended(this.context);
        else context = entry === null ? undefined : (context ?? new ActiveContext()).extended(entry as JsonObject);
      }
      return context ?? new ActiveContext();
    } catch (error) {
      if (error instanceof Unsupported) return undefined;
      throw error;
    }
  }
}

function checkedLimits(given: Partial<Limits>): Limits {
  const names = Object.keys(DEFAULT_LIMITS);
  const stated = Object.entries(given as Record<string, number | undefined>).filter(([, value]) => value !== undefined);
  for (const [name, value = 0] of stated) {
    if (!names.includes(name))
      throw new WotcError(
        `There is no limit ${quote(name)}.${didYouMean(name, names)} The limits are ${listOf(names, "and")}.`,
      );
    if (!Number.isSafeInteger(value) || value < 1)
      throw new WotcError(`The limit ${quote(name)} must be a whole number from 1 up.`);
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(stated) };
}
