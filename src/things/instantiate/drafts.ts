import { WotcError } from "../../base/findings/errors.js";
import { didYouMean } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";
import type { ResolvedModel } from "../thing-models/resolve.js";
import { complete, linkToModel, type Completion } from "./complete.js";
import { compose } from "./compose.js";
import type { Composed } from "./fold.js";
import { shedIdentity } from "./identity.js";
import { removeAll } from "./remove.js";
import type { Draft, Work } from "./work.js";

export interface Omissions {
  /** Pointers of optional affordances, or other optional members, to leave out. */
  omit?: readonly string[];
  /** Leave out all that is optional. */
  omitOptional?: boolean;
}

/** The one description of a model and all its submodels. */
export function foldedDraft(work: Work, model: ResolvedModel, options: Completion & Omissions): Draft {
  const composed = compose(work, model);
  checkOmissions(composed.optional, options);
  const omitted = options.omitOptional ? [...composed.optional] : [...(options.omit ?? [])];
  prepare(work, { model, composed, omitted }, options);
  return { model, composed, omitted, ...complete(work, composed.json, options) };
}

/** Takes out of a composed model all that the description is not to have, and links it to its model. */
export function prepare(
  work: Work,
  { model, composed, omitted }: { model: ResolvedModel; composed: Composed; omitted: string[] },
  { modelUrl, patch }: Completion,
): void {
  removeAll(composed.json, [...composed.removed, ...omitted]);
  shedIdentity(work, model, composed.json, patch);
  linkToModel(composed.json, modelUrl);
}

export function checkOmissions(optional: ReadonlySet<string>, { omit = [] }: Omissions): void {
  const wrong = omit.find((pointer) => !optional.has(pointer));
  if (wrong === undefined) return;
  const choice =
    optional.size === 0
      ? " The model has nothing optional."
      : didYouMean(wrong, optional) || ` Optional are: ${[...optional].slice(0, 20).join(", ")}.`;
  throw new WotcError(`${quote(wrong)} can't be left out: the model does not mark it as optional.${choice}`);
}
