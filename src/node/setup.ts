import { DEFAULT_LIMITS, type Limits } from "../base/limits.js";
import type { Engine, SetupOptions } from "../prepare/setup.js";
import { createLoader, type LoaderOptions } from "./loader.js";
import { loadModel } from "./models.js";
import type { VocabularyOptions } from "./sources.js";

/** What every function that reads documents takes. The names are those of the command line. */
export interface CommonOptions extends VocabularyOptions, LoaderOptions {
  /** Default: `compiled`. */
  engine?: Engine;
  limits?: Partial<Limits>;
}

/** What every function that takes one document can be told of it. */
export interface SourceInfo {
  /** Its path. Findings carry it, and its references are resolved against it. */
  file?: string;
}

export async function setupOptions(options: CommonOptions): Promise<SetupOptions> {
  const { engine, limits } = options;
  return {
    model: await loadModel(options),
    engine,
    limits,
    loader: createLoader(options, limits?.size ?? DEFAULT_LIMITS.size),
  };
}
