import { hasErrors } from "../../base/findings/finding.js";
import { locateFault } from "../../base/json/document.js";
import { isObject } from "../../base/json/json.js";
import type { ReadResult } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { envelopeFaults, memberFaults } from "../vocabularies/discovery/listing.js";
import type { CoreValidator, Examined } from "./validator.js";

/** The report on a listing's own members. Undefined if there is nothing to say, since it is no document. */
export function examineEnvelope(
  { setup, grade }: CoreValidator,
  { document, text, findings: read }: ReadResult,
  { file }: Address,
): Examined | undefined {
  const faults = isObject(document?.value) ? envelopeFaults(setup, document.value) : [];
  const findings = [...read, ...(document ? faults.map((fault) => locateFault(document, fault)) : [])].filter(grade);
  if (findings.length === 0) return undefined;
  return {
    report: { file, kind: "td", valid: !hasErrors(findings), findings },
    texts: new Map([[undefined, text]]),
    origins: new Map(),
  };
}

/** The report on a description that stands in a listing. */
export async function examineMember(validator: CoreValidator, read: ReadResult, address: Address): Promise<Examined> {
  const examined = await validator.examine(read, address);
  const { document } = read;
  if (!document) return examined;
  const more = memberFaults(document.value)
    .map((fault) => locateFault(document, fault))
    .filter(validator.grade);
  examined.report.findings.unshift(...more);
  examined.report.valid &&= !hasErrors(more);
  return examined;
}
