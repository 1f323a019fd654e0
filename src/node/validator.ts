import type { Report } from "../base/finding.js";
import type { DocumentSource } from "../document/document.js";
import { Setup } from "../prepare/setup.js";
import type { GradingOptions } from "../validate/grading.js";
import type { Proposal } from "../validate/proposals.js";
import { createCoreValidator, type CoreValidator } from "../validate/validator.js";
import { addressOf } from "./loader.js";
import { loadModel, proposalMembers } from "./models.js";
import { setupOptions, type CommonOptions, type SourceInfo } from "./setup.js";
import type { FileInput } from "./sources.js";

export interface ValidatorOptions extends CommonOptions, GradingOptions {
  /** Files of SHACL Core shapes that documents have to satisfy besides. */
  shapes?: readonly FileInput[];
}

export interface Validator {
  /** Checks a Thing Description or a Thing Model. Whatever is wrong with it is a finding, never an exception. */
  validate(source: DocumentSource, info?: SourceInfo): Promise<Report>;
}

/** Makes a validator, to be used for any number of documents. Throws a `WotcError` if an option is wrong. */
export async function createValidator(options: ValidatorOptions = {}): Promise<Validator> {
  const core = await loadValidator(options);
  return {
    validate: (source, { file } = {}) => core.validate(source, file === undefined ? undefined : addressOf(file)),
  };
}

export async function loadValidator(options: ValidatorOptions): Promise<CoreValidator> {
  const base = await setupOptions(options);
  const chosen = options.with ?? [];
  const proposals = Object.entries(proposalMembers())
    .filter(([name]) => !chosen.includes(name))
    .map(([name, members]): Proposal => {
      let setup: Promise<Setup> | undefined;
      const load = async (): Promise<Setup> =>
        new Setup({ ...base, engine: "compiled", model: await loadModel({ ...options, with: [...chosen, name] }) });
      return { name, members, setup: () => (setup ??= load()) };
    });
  return createCoreValidator({ ...base, strict: options.strict, rules: options.rules, proposals });
}
