import { findingAt, type Finding } from "../../base/findings/finding.js";
import { withDoubles } from "../../base/json/large-integers.js";
import { sameFor } from "../../base/text/wording.js";
import type { ThingInRdf } from "../rdf/compact/read-things.js";
import type { Setup } from "../setup/setup.js";
import { createCoreValidator } from "./validator.js";

/** The findings of `compact` on a Thing. If `expand` did not write its triples, they say whether the result is valid. */
export async function findingsOnCompacted(setup: Setup, thing: ThingInRdf): Promise<Finding[]> {
  const { document, findings, isForeign, placeOf } = thing;
  if (!document || !isForeign) return findings;
  const report = await createCoreValidator(setup).validate(withDoubles(document) as object);
  const [first, ...others] = report.findings.filter(({ severity }) => severity === "error");
  if (!first) return findings;
  const message = `This gives a document that is not valid. ${first.message}${sameFor(others.length)}`;
  return [...findings, findingAt(placeOf(first.pointer), "warning", "rdf-result-invalid", message)];
}
