import { groupBy } from "../../base/collections.js";
import { detailsOf } from "../../base/findings/details.js";
import type { Finding, Report } from "../../base/findings/finding.js";
import type { Address } from "../../base/loader.js";
import { applyFixes } from "../../base/text/edits.js";
import { reportSecurity, type SecurityReport } from "./security-report.js";
import type { SecurityRow } from "./security-table.js";
import type { CoreValidator } from "./validator.js";

/** One fix brings the next to light, as a renamed term does its prefix. Past the limit on findings, each round gets further. */
const MOST_ROUNDS = 100;

/** What became of one document's text. */
export interface Mended {
  text: string;
  /** The findings that were mended, each at its place in the text as it was then. */
  fixed: Finding[];
  /** The report on `text`. */
  report: Report;
  /** Why the text was left alone, although it had safe fixes. */
  refusal?: string;
}

/** Applies the safe fixes to a document until none is left, and checks that they did no harm. */
export async function mend(validator: CoreValidator, original: string, address: Address): Promise<Mended> {
  const first = await reportSecurity(validator, original, address);
  let [text, report, baseline] = [original, first, first];
  const fixed: Finding[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const mendable = report.findings.filter(({ fix }) => fix?.safe && fix.edits.length > 0);
    if (mendable.length === 0) break;
    const result = applyFixes(
      text,
      mendable.flatMap(({ fix }) => fix ?? []),
    );
    const applied = new Set(result.applied);
    for (const finding of mendable) if (finding.fix && applied.has(finding.fix)) fixed.push(finding);
    [text, report] = [result.text, await reportSecurity(validator, result.text, address)];
    // What a syntax error kept from being seen was there before.
    if (baseline.findings.some(({ rule }) => rule === "json-syntax")) baseline = report;
  }
  const refusal = fixed.length > 0 ? harmOf(baseline, report) : undefined;
  const withoutRows = ({ file, kind, valid, findings }: Report): Report => ({ file, kind, valid, findings });
  return refusal === undefined
    ? { text, fixed, report: withoutRows(report) }
    : { text: original, fixed: [], report: withoutRows(first), refusal };
}

function harmOf(before: SecurityReport, after: SecurityReport): string | undefined {
  const graveOf = ({ findings }: Report): Map<string, Finding[]> =>
    groupBy(
      findings.filter(({ severity, rule }) => severity === "error" || rule === "json-duplicate-key"),
      ({ rule }) => rule,
    );
  const known = graveOf(before);
  for (const [rule, findings] of graveOf(after)) {
    const old = groupBy(known.get(rule) ?? [], identityOf);
    const fresh = findings.find((finding) => !old.get(identityOf(finding))?.pop());
    // The entries of an array may have moved.
    if (fresh && (!fresh.pointer.startsWith("/@context") || findings.length > (known.get(rule)?.length ?? 0)))
      return `it would get a new fault: ${fresh.message}`;
  }
  const guardOf = ({ security, scopes }: SecurityRow): string => JSON.stringify([security, scopes]);
  const guards = new Map(after.rows.map((row) => [row.pointer, guardOf(row)]));
  const changed = before.rows.find((row) => guards.get(row.pointer) !== guardOf(row));
  return changed && `the security in force on ${changed.pointer} would change.`;
}

/** What stays the same in a fault while others are mended. Its message may not, since it can name what is declared. */
function identityOf(finding: Finding): string {
  const { cause } = detailsOf(finding);
  return JSON.stringify([finding.pointer, cause?.code === "duplicate-key" ? cause.name : cause]);
}
