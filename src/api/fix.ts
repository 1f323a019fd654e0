import { WotcError } from "../base/findings/errors.js";
import type { GradingOptions } from "../base/findings/grading.js";
import type { Fixing } from "../io/documents/mend-file.js";
import { addressFor, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import { checkedOptions, isContent } from "./options.js";

export interface FixOptions extends CommonOptions, SourceInfo, Pick<GradingOptions, "rules"> {}

/** Applies the safe fixes to the text of a file, and changes nothing else in it. It writes no file. */
export async function fix(source: string | Uint8Array, given?: FixOptions): Promise<Fixing> {
  const options = checkedOptions("fix", given);
  if (!isContent(source)) throw new WotcError("fix takes text or bytes, since it keeps how a document is written.");
  const [validator, { mendFile }] = await Promise.all([loadValidator(options), import("../io/documents/mend-file.js")]);
  const fixing = await mendFile({ validator, address: addressFor(options) }, source);
  delete fixing.isOtherJson;
  return fixing;
}
