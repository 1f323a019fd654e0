import { cached } from "../base/collections.js";
import { WotcError } from "../base/findings/errors.js";
import { findingAt, type Finding } from "../base/findings/finding.js";
import type { GradingOptions } from "../base/findings/grading.js";
import { didYouMean } from "../base/text/suggest.js";
import { quote } from "../base/text/wording.js";
import { Setup } from "../things/setup/setup.js";
import type { Proposal } from "../things/validate/proposals.js";
import { createCoreValidator, type CoreValidator } from "../things/validate/validator.js";
import { bundledProposals, loadSource, matcherFor } from "./host.js";
import { loadSetup, type CommonOptions } from "./load-setup.js";
import { loadModel } from "./ontologies/load-model.js";
import type { FileInput } from "./ontologies/choices.js";

export interface ValidatorOptions extends CommonOptions, GradingOptions {
  /** Files of SHACL Core shapes that documents have to satisfy besides. */
  shapes?: readonly FileInput[];
  /** Ontologies that those shapes see beside each document, and that they do not check. */
  background?: readonly FileInput[];
  /** The shapes see the default of each absent member. */
  defaults?: boolean;
  /** The shapes see as `rdf:type` each class that an object has by its place. */
  types?: boolean;
  /** Rule settings for the documents whose `file` matches a glob. The globs lead from `folder`, or the working directory. */
  overrides?: readonly { files: readonly string[]; rules: GradingOptions["rules"]; folder?: string }[];
}

export interface LoadedValidator extends CoreValidator {
  /** What there is to say of the shapes, and not of any document. */
  notices: Finding[];
  /** The validator with the overrides that hold for a file. */
  forFile(file: string): CoreValidator;
}

const withProposal = new WeakMap<Setup, Map<string, Promise<Setup>>>();

/** With `hasOtherRules`, the settings may name rules of shapes that are not given here. */
export async function loadValidator(options: ValidatorOptions & { hasOtherRules?: boolean }): Promise<LoadedValidator> {
  const setup = await loadSetup(options);
  const { limits, loader } = setup;
  const chosen = options.with ?? [];
  const setups = cached(withProposal, setup, () => new Map<string, Promise<Setup>>());
  const proposals = Object.entries(bundledProposals())
    .filter(([name]) => !chosen.includes(name) && options.bundled !== false)
    .map(([name, { members }]): Proposal => {
      const load = async (): Promise<Setup> =>
        new Setup({ limits, loader, ...(await loadModel({ ...options, with: [...chosen, name] })) });
      return { name, members, setup: () => cached(setups, name, load) };
    });
  const { strict, rules, overrides = [], shapes = [], background = [], defaults, types } = options;
  const ids = [rules, ...overrides.map((each) => each.rules)].flatMap((each) => Object.keys(each ?? {}));
  if (ids.length > 0 && shapes.length === 0 && !options.hasOtherRules) await checkRuleIds(ids, setup);
  const idle =
    "--background, --defaults and --types have no effect without --shapes, since they change only what a policy sees.";
  const isIdle = shapes.length === 0 && (background.length > 0 || defaults || types);
  const notices = isIdle
    ? [findingAt({ file: "<options>", line: 1, column: 1 }, "warning", "shapes-unsupported", idle)]
    : [];
  const view = { defaults, types, background: background.map(loadSource) };
  const policy =
    shapes.length > 0
      ? await (await import("../things/validate/policy.js")).readPolicy(setup, shapes.map(loadSource), view)
      : undefined;
  const withRules = (more: readonly GradingOptions["rules"][]): CoreValidator =>
    createCoreValidator(setup, { strict, rules: Object.assign({}, rules, ...more), proposals, policy });
  // A wrong setting ends the run before it starts.
  for (const each of overrides) withRules([each.rules]);
  const validator = withRules([]);
  const matchers = await Promise.all(overrides.map(({ files, folder = "." }) => matcherFor({ globs: files, folder })));
  const variants = new Map([[matchers.map(() => false).join(), validator]]);
  return {
    ...validator,
    notices: (policy?.notices ?? notices).filter(({ rule }) => rules?.[rule] !== "off"),
    forFile(file) {
      const holds = matchers.map((matches) => matches(file));
      return cached(variants, holds.join(), () =>
        withRules(overrides.filter((_, place) => holds[place]).map((each) => each.rules)),
      );
    },
  };
}

/** A misspelt id would leave its rule as it was without a word. A policy's shapes bring ids that can't be known here. */
async function checkRuleIds(ids: readonly string[], { model }: Setup): Promise<void> {
  const known = (await import("../things/validate/catalogue.js")).ruleIds(model);
  const unknown = ids.find((id) => !known.has(id));
  if (unknown !== undefined) throw new WotcError(`There is no rule ${quote(unknown)}.${didYouMean(unknown, known)}`);
}
