import { cached } from "../../base/collections.js";
import { messageOf } from "../../base/findings/errors.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { Unsupported, type ActiveContext } from "../jsonld/active-context.js";
import { expandCompiled, TwoIdentifiers } from "../jsonld/compiled-engine.js";
import type { Graph } from "../jsonld/graph.js";
import type { Engine, Setup } from "./setup.js";

/** A document is not valid JSON-LD. */
export class JsonLdError extends Error {
  /** The name that the JSON-LD specification has for the fault, if a processor found one. */
  code?: string;
}

const COLLIDING = "colliding keywords";

export interface EngineGraph {
  graph: Graph;
  /** The engine that did the work. */
  engine: Engine;
}

/**
 * The graph of a document under the given `Contexts.entries`. `sources` lists the objects whose nodes have to know
 * their source, the root first. With `plain`, the graph is just what jsonld.js gives.
 */
export async function expandWith(
  setup: Setup,
  document: JsonObject,
  entries: readonly Json[],
  sources: () => JsonObject[],
  plain = false,
): Promise<EngineGraph> {
  const context = plain ? undefined : compiledContext(setup, entries);
  try {
    if (context) return { graph: expandCompiled(document, context), engine: "compiled" };
  } catch (error) {
    if (error instanceof TwoIdentifiers)
      throw Object.assign(new JsonLdError(`${COLLIDING} detected`), { code: COLLIDING });
    if (!(error instanceof Unsupported)) throw error;
  }
  const { expandReference } = await import("../jsonld/reference-engine.js");
  // Applying the generated context twice in a row changes nothing and takes long.
  const distinct = entries.filter(
    (entry, index) => typeof entry !== "string" || typeof entries[index - 1] !== "string",
  );
  const contexts = distinct.map((entry) => (typeof entry === "string" ? setup.context : entry));
  try {
    return {
      graph: await expandReference(document, contexts, {
        sources: new Set(sources()),
        unrepaired: plain,
        lasting: setup.context,
      }),
      engine: "reference",
    };
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const { code } = (error as { details?: { code?: string } }).details ?? {};
    throw Object.assign(new JsonLdError(describe(error)), { code });
  }
}

const covered = new WeakMap<ActiveContext, boolean>();

/** The entries, processed, if the compiled engine is in use and covers them. */
function compiledContext(setup: Setup, entries: readonly Json[]): ActiveContext | undefined {
  const context = setup.engine === "compiled" ? setup.activeContext(entries) : undefined;
  if (!context || context === setup.baseContext) return context;
  return cached(covered, context, () => coversScopes(context, entries)) ? context : undefined;
}

/** JSON-LD refuses a scoped context that is wrong even if nothing uses it, and the compiled engine reads them on demand. */
function coversScopes(context: ActiveContext, entries: readonly Json[]): boolean {
  const check = (outer: ActiveContext, map: Json | undefined): void => {
    for (const definition of isObject(map) ? Object.values(map) : []) {
      const local = isObject(definition) ? definition["@context"] : undefined;
      if (isObject(local)) check(outer.scoped(local), local);
    }
  };
  try {
    for (const entry of entries) check(context, entry);
    return true;
  } catch (error) {
    if (error instanceof Unsupported) return false;
    throw error;
  }
}

function describe(error: unknown): string {
  const details: unknown = (error as { details?: unknown }).details;
  const term = isObject(details) && typeof details.term === "string" ? ` (${JSON.stringify(details.term)})` : "";
  if (isObject(details) && details.code === "loading remote context failed")
    return "it loads a context from inside a term or a nested object";
  return (
    messageOf(error)
      .replace(/^Invalid JSON-LD syntax; /, "")
      .replace(/\.$/, "") + term
  );
}
