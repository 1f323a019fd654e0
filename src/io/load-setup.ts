import { DEFAULT_LIMITS, type Limits } from "../base/findings/limits.js";
import { UNNAMED, type Address, type Loader } from "../base/loader.js";
import { Setup, type Engine } from "../things/setup/setup.js";
import { addressOf, createLoader, workingFolder } from "./host.js";
import { loadModel } from "./ontologies/load-model.js";
import type { VocabularyOptions } from "./ontologies/choices.js";
import { withHeld, type Load } from "./references/held.js";
import type { LoaderOptions } from "./references/loader.js";

/** What every function that reads documents takes. The names are those of the command line. */
export interface CommonOptions extends VocabularyOptions, LoaderOptions {
  /** Default: `compiled`. */
  engine?: Engine;
  limits?: Partial<Limits>;
  /** Supplies the contexts and models that documents refer to. It is asked before any file or host. */
  load?: Load;
}

/** What every function that takes one document can be told of it. */
export interface SourceInfo {
  /** Its path or URL. Findings carry it, and its references are resolved against it. */
  file?: string;
}

export function addressFor({ file }: SourceInfo): Address {
  return file === undefined ? UNNAMED : addressOf(file);
}

let plain: { key: string; load: Load | undefined; setup: Promise<Setup> } | undefined;

/** Calls in a loop share one setup, as long as it depends on no file of the user's, which might change between them. */
export function loadSetup(options: CommonOptions): Promise<Setup> {
  const { engine, limits, load, vocab = [] } = options;
  const create = async (): Promise<Setup> =>
    new Setup({ ...(await loadModel(options)), engine, limits, loader: loaderFor(options) });
  if (vocab.length > 0 || hasOwnSources(options) || options.bundled === false) return create();
  const key = JSON.stringify([engine, limits, options.with, workingFolder()]);
  if (plain?.key !== key || plain.load !== load) plain = { key, load, setup: create() };
  return plain.setup;
}

export function loaderFor(options: CommonOptions): Loader {
  const loader = createLoader(options, options.limits?.size ?? DEFAULT_LIMITS.size);
  return options.load ? withHeld(options.load, loader, !hasOwnSources(options)) : loader;
}

function hasOwnSources({ map = {}, fetch = [] }: LoaderOptions): boolean {
  return Object.keys(map).length + fetch.length > 0;
}
