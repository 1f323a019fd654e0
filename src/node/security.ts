import type { DocumentSource } from "../document/document.js";
import { reportSecurity, type SecurityReport } from "../validate/security.js";
import { addressFor, type CommonOptions, type SourceInfo } from "./setup.js";
import { loadValidator } from "./validator.js";

/** Which security applies to each operation of a document, with the document's report. */
export async function security(
  source: DocumentSource,
  options: CommonOptions & SourceInfo = {},
): Promise<SecurityReport> {
  return reportSecurity(await loadValidator(options), source, addressFor(options));
}
