import type { DocumentSource } from "../base/json/document.js";
import { addressFor, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import { reportSecurity, type SecurityReport } from "../things/validate/security-report.js";

/** Which security applies to each operation of a document, with the document's report. */
export async function security(
  source: DocumentSource,
  options: CommonOptions & SourceInfo = {},
): Promise<SecurityReport> {
  return reportSecurity(await loadValidator(options), source, addressFor(options));
}
