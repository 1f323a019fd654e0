import type { DocumentSource } from "../base/json/document.js";
import { addressFor, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import { reportSecurity, type SecurityReport } from "../things/validate/security-report.js";
import { checkedOptions } from "./options.js";

/** Which security applies to each operation of a document, with the document's report. */
export async function security(source: DocumentSource, given?: CommonOptions & SourceInfo): Promise<SecurityReport> {
  const options = checkedOptions("security", given);
  return reportSecurity(await loadValidator(options), source, addressFor(options));
}
