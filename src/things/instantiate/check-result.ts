import { detailsOf, withDetails, type Cause } from "../../base/findings/details.js";
import type { Fault, Finding } from "../../base/findings/finding.js";
import { locateFault } from "../../base/json/document.js";
import type { JsonObject } from "../../base/json/json.js";
import { printExactly, withDoubles } from "../../base/json/large-integers.js";
import { readDocument } from "../../base/json/read-document.js";
import { CHECK_SKIPPED, holdAgainst } from "../thing-models/check-instance.js";
import type { CoreValidator } from "../validate/validator.js";
import type { Draft } from "./work.js";

/** In a result, text that looks like a placeholder is part of a value. */
const LEFT_OVER = "thing-model-td-generation-processor-placeholder";

/** How to supply what a result lacks. */
function hintFor(cause: Cause | undefined): string | undefined {
  if (cause?.code !== "missing-member" && cause?.code !== "missing-part") return undefined;
  const member = cause.code === "missing-member" ? cause.member : "";
  const means = ["security", "securityDefinitions"].includes(member)
    ? "--security or --patch"
    : ["forms", "href"].includes(member)
      ? '--href "{kind}/{name}" or --patch'
      : "--patch FILE";
  return `Supply it with ${means}, or ask for an unfinished TD with --partial.`;
}

/** An unfinished description is held to the rules for models, which let members be absent and values be open. */
export async function checkResult(validator: CoreValidator, draft: Draft, partial = false): Promise<Finding[]> {
  const { setup } = validator;
  const address = { file: draft.parent ? `<result ${draft.linked?.name}>` : "<result>" };
  // A value is measured before it is written out, so that one beyond the limits never is.
  const rounded = readDocument(withDoubles(draft.td) as JsonObject, address, setup.limits);
  const hasLargeNumbers = rounded.document && /\d{16}|\de\+/.test(rounded.text);
  const read = hasLargeNumbers ? readDocument(printExactly(draft.td, 2), address, setup.limits) : rounded;
  const { report } = await validator.examine(read, address, partial ? "tm" : "td");
  const isModelsOnly = ({ rule, pointer }: Finding): boolean =>
    /^tm-(versioning-2|placeholder)/.test(rule) || (rule === "td-vocab-at-type--Thing" && pointer === "");
  const findings = report.findings.filter(
    (finding) => finding.rule !== LEFT_OVER && finding.rule !== CHECK_SKIPPED && (!partial || !isModelsOnly(finding)),
  );

  const { document } = read;
  if (document) {
    // The model is at hand, wherever the link to it may lead.
    const known = new Set(findings.map(({ rule, pointer }) => `${rule} ${pointer}`));
    const departures = partial ? [] : holdAgainst(setup, document.value as JsonObject, draft.model);
    const faults: Fault[] = [
      ...departures.filter(({ rule, pointer }) => !known.has(`${rule} ${pointer}`)),
      ...draft.faults,
    ];
    findings.push(
      ...faults.slice(0, setup.limits.findings).flatMap((fault) => validator.grade(locateFault(document, fault)) ?? []),
    );
  }
  return findings.map((finding) => {
    const details = detailsOf(finding);
    const hint = hintFor(details.cause) ?? finding.hint;
    const message =
      finding.pointer === "" ? finding.message : `${finding.message} (At ${finding.pointer} of the result.)`;
    return withDetails({ ...finding, message, ...(hint && { hint }), file: address.file }, details);
  });
}
