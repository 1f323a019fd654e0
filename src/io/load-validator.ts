import { cached } from "../base/collections.js";
import { WotcError } from "../base/findings/errors.js";
import type { Finding } from "../base/findings/finding.js";
import type { GradingOptions } from "../base/findings/grading.js";
import { didYouMean } from "../base/text/suggest.js";
import { quote } from "../base/text/wording.js";
import { Setup } from "../things/setup/setup.js";
import type { Proposal } from "../things/validate/proposals.js";
import { createCoreValidator, type CoreValidator } from "../things/validate/validator.js";
import { loadSetup, type CommonOptions } from "./load-setup.js";
import { loadModel, proposalMembers } from "./ontologies/load-model.js";
import { loadSource, type FileInput } from "./ontologies/sources.js";

export interface ValidatorOptions extends CommonOptions, GradingOptions {
  /** Files of SHACL Core shapes that documents have to satisfy besides. */
  shapes?: readonly FileInput[];
}

const withProposal = new WeakMap<Setup, Map<string, Promise<Setup>>>();

/** `notices` are about the shapes, and not about any document. */
export async function loadValidator(options: ValidatorOptions): Promise<CoreValidator & { notices: Finding[] }> {
  const setup = await loadSetup(options);
  const { limits, loader } = setup;
  const chosen = options.with ?? [];
  const setups = cached(withProposal, setup, () => new Map<string, Promise<Setup>>());
  const proposals = Object.entries(proposalMembers())
    .filter(([name]) => !chosen.includes(name) && options.bundled !== false)
    .map(([name, members]): Proposal => {
      const load = async (): Promise<Setup> =>
        new Setup({ limits, loader, ...(await loadModel({ ...options, with: [...chosen, name] })) });
      return { name, members, setup: () => cached(setups, name, load) };
    });
  if (Object.keys(options.rules ?? {}).length > 0 && !options.shapes?.length)
    await checkRuleIds(Object.keys(options.rules ?? {}), setup);
  const policy = options.shapes?.length
    ? (await import("../things/validate/policy.js")).readPolicy(options.shapes.map(loadSource))
    : undefined;
  const validator = createCoreValidator(setup, { strict: options.strict, rules: options.rules, proposals, policy });
  return { ...validator, notices: policy?.unknownTerms(setup.model) ?? [] };
}

/** A misspelt id would leave its rule as it was without a word. A policy's shapes bring ids that can't be known here. */
async function checkRuleIds(ids: readonly string[], { model }: Setup): Promise<void> {
  const known = (await import("../things/validate/catalogue.js")).ruleIds(model);
  const unknown = ids.find((id) => !known.has(id));
  if (unknown !== undefined) throw new WotcError(`There is no rule ${quote(unknown)}.${didYouMean(unknown, known)}`);
}
