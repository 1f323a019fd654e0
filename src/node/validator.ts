import { cached } from "../base/collections.js";
import type { Report } from "../base/finding.js";
import type { DocumentSource } from "../document/document.js";
import { WotcError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { quote } from "../base/wording.js";
import { Setup } from "../prepare/setup.js";
import type { GradingOptions } from "../validate/grading.js";
import type { Proposal } from "../validate/proposals.js";
import { createCoreValidator, type CoreValidator } from "../validate/validator.js";

import { loadModel, proposalMembers } from "./models.js";
import { addressFor, loadSetup, type CommonOptions, type SourceInfo } from "./setup.js";
import { loadSource, type FileInput } from "./sources.js";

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
  return { validate: (source, info = {}) => core.validate(source, addressFor(info)) };
}

const withProposal = new WeakMap<Setup, Map<string, Promise<Setup>>>();

export async function loadValidator(options: ValidatorOptions): Promise<CoreValidator> {
  const setup = await loadSetup(options);
  const { limits, loader } = setup;
  const chosen = options.with ?? [];
  const setups = cached(withProposal, setup, () => new Map<string, Promise<Setup>>());
  const proposals = Object.entries(proposalMembers())
    .filter(([name]) => !chosen.includes(name))
    .map(([name, members]): Proposal => {
      const load = async (): Promise<Setup> =>
        new Setup({ limits, loader, ...(await loadModel({ ...options, with: [...chosen, name] })) });
      return { name, members, setup: () => cached(setups, name, load) };
    });
  if (Object.keys(options.rules ?? {}).length > 0 && !options.shapes?.length)
    await checkRuleIds(Object.keys(options.rules ?? {}), setup);
  const policy = options.shapes?.length
    ? (await import("../validate/policy.js")).readPolicy(options.shapes.map(loadSource))
    : undefined;
  return createCoreValidator(setup, { strict: options.strict, rules: options.rules, proposals, policy });
}

/** A misspelt id would leave its rule as it was without a word. A site's shapes bring ids that can't be known here. */
async function checkRuleIds(ids: readonly string[], { model }: Setup): Promise<void> {
  const known = (await import("../validate/catalogue.js")).ruleIds(model);
  const unknown = ids.find((id) => !known.has(id));
  if (unknown !== undefined) throw new WotcError(`There is no rule ${quote(unknown)}.${didYouMean(unknown, known)}`);
}
