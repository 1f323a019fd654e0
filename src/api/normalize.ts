import type { Finding } from "../base/findings/finding.js";
import type { GradingOptions } from "../base/findings/grading.js";
import type { DocumentSource } from "../base/json/document.js";
import { printExactly, withDoubles } from "../base/json/large-integers.js";
import { readDocument } from "../base/json/read-document.js";
import { addressFor, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import type { NormalizedThingDescription } from "./normalized-types.js";
import { checkedOptions } from "./options.js";

export interface NormalizeOptions extends CommonOptions, GradingOptions, SourceInfo {}

/** The findings are those of the document as it was given. `valid` is true if none is an error. */
export type Normalization = { findings: Finding[] } & (
  | {
      valid: true;
      /** Its numbers are doubles: `text` has all the digits of a large integer. */
      td: NormalizedThingDescription;
      text: string;
    }
  | { valid: false; td?: undefined; text?: undefined }
);

/** The same Thing Description with its defaults spelt out, and the targets of its forms and links absolute. */
export async function normalize(source: DocumentSource, given?: NormalizeOptions): Promise<Normalization> {
  const options = checkedOptions("normalize", given);
  const [validator, { normalizeThing }] = await Promise.all([
    loadValidator(options),
    import("../things/normalize/normalize.js"),
  ]);
  const address = addressFor(options);
  const { td, findings } = await normalizeThing(
    validator,
    readDocument(source, address, validator.setup.limits),
    address,
  );
  if (!td) return { valid: false, findings };
  return { valid: true, td: withDoubles(td) as NormalizedThingDescription, text: `${printExactly(td, 2)}\n`, findings };
}
