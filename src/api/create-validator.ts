import type { Report } from "../base/findings/finding.js";
import type { DocumentSource } from "../base/json/document.js";
import { addressFor, type SourceInfo } from "../io/load-setup.js";
import { loadValidator, type ValidatorOptions } from "../io/load-validator.js";

export interface Validator {
  /** Checks a Thing Description or a Thing Model. Whatever is wrong with it is a finding, never an exception. */
  validate(source: DocumentSource, info?: SourceInfo): Promise<Report>;
}

/** Makes a validator, to be used for any number of documents. Throws a `WotcError` if an option is wrong. */
export async function createValidator(options: ValidatorOptions = {}): Promise<Validator> {
  const core = await loadValidator(options);
  return { validate: (source, info = {}) => core.validate(source, addressFor(info)) };
}
