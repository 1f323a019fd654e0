import { sep } from "node:path";
import type { DocumentSource } from "../document/document.js";
import type { DerivationOptions, Instantiation } from "../instantiate/instantiate.js";
import { addressFor, type CommonOptions, type SourceInfo } from "./setup.js";
import { loadValidator } from "./validator.js";

export interface InstantiateOptions extends CommonOptions, SourceInfo, DerivationOptions {}

/** Makes a Thing Description from a Thing Model, and validates it. */
export async function instantiate(source: DocumentSource, options: InstantiateOptions = {}): Promise<Instantiation> {
  const [validator, { derive }] = await Promise.all([loadValidator(options), import("../instantiate/instantiate.js")]);
  const modelUrl = options.modelUrl ?? options.file?.split(sep).map(encodeURIComponent).join("/");
  return derive(validator, source, addressFor(options), { ...options, modelUrl });
}
