/**
 * What code may ask of a finding. No code reads a message, so any sentence can be reworded. These details are no part
 * of a report, whose fields are a contract, so they are kept beside their finding. A copy of the finding has none.
 */
import type { Json } from "../json/json.js";
import type { Finding } from "./finding.js";
import type { PassedLimit } from "./limits.js";

/** What is wrong, as a code with its parameters. A rule's id does not say that, since one id covers a whole table row. */
export type Cause =
  | { code: "missing-member"; member: string }
  /** A TD lacks an affordance that its model requires. */
  | { code: "missing-part" }
  | { code: "wrong-type" }
  | { code: "wrong-value"; value: Json }
  | { code: "repeated-item" }
  /** A condition, a choice or a check on these members. */
  | { code: "broken-condition"; members: string[] }
  | { code: "undefined-name"; name: string }
  | { code: "duplicate-key"; name: string; firstLine: number }
  | { code: "trailing-comma" }
  /** The document names the context of a draft that is not switched on. */
  | { code: "draft-context"; latest: string }
  | ({ code: "limit-passed" } & PassedLimit);

export interface FindingDetails {
  /** The message as its rule worded it, without what later stages have added. */
  statement: string;
  cause?: Cause;
  /** The proposals under which there would be no such finding. */
  proposals?: string[];
}

const details = new WeakMap<Finding, FindingDetails>();

export function withDetails(finding: Finding, given: FindingDetails): Finding {
  details.set(finding, given);
  return finding;
}

export function detailsOf(finding: Finding): FindingDetails {
  return details.get(finding) ?? { statement: finding.message };
}
