import { sep } from "node:path";
import type { DocumentSource } from "../base/json/document.js";
import { addressFor, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import type { DerivationOptions, Instantiation } from "../things/instantiate/instantiate.js";

export interface InstantiateOptions extends CommonOptions, SourceInfo, DerivationOptions {}

/** Makes a Thing Description from a Thing Model, and validates it. */
export async function instantiate(source: DocumentSource, options: InstantiateOptions = {}): Promise<Instantiation> {
  const [validator, { derive }] = await Promise.all([
    loadValidator(options),
    import("../things/instantiate/instantiate.js"),
  ]);
  const modelUrl = options.modelUrl ?? options.file?.split(sep).map(encodeURIComponent).join("/");
  return derive(validator, source, addressFor(options), { ...options, modelUrl });
}
