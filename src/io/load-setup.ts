import { DEFAULT_LIMITS, type Limits } from "../base/findings/limits.js";
import { UNNAMED, type Address } from "../base/loader.js";
import { Setup, type Engine } from "../things/setup/setup.js";
import { loadModel } from "./ontologies/load-model.js";
import type { VocabularyOptions } from "./ontologies/sources.js";
import { addressOf, createLoader, type LoaderOptions } from "./references/loader.js";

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

export function addressFor({ file }: SourceInfo): Address {
  return file === undefined ? UNNAMED : addressOf(file);
}

let plain: { key: string; setup: Promise<Setup> } | undefined;

/** Calls in a loop share one setup, as long as it depends on no file of the user's, which might change between them. */
export function loadSetup(options: CommonOptions): Promise<Setup> {
  const { engine, limits, vocab = [], map = {}, fetch = [] } = options;
  const load = async (): Promise<Setup> =>
    new Setup({
      ...(await loadModel(options)),
      engine,
      limits,
      loader: createLoader(options, limits?.size ?? DEFAULT_LIMITS.size),
    });
  if (vocab.length + Object.keys(map).length + fetch.length > 0 || options.bundled === false) return load();
  const key = JSON.stringify([engine, limits, options.with, process.cwd()]);
  if (plain?.key !== key) plain = { key, setup: load() };
  return plain.setup;
}
