/** The table of an implementation report: for each assertion, the implementations that pass it. */
import { printCsv } from "../../base/text/csv.js";
import type { AssertionResult } from "../../things/assertions/answers.js";
import { code, joined, markup, type Html } from "../html/markup.js";
import type { Fragments } from "../tables/fragments.js";

/** The name of the table in a marker. With `/at-risk`, it names the list of the assertions at risk. */
export const REPORT_MARKER = "implementation-report";

/** The W3C asks for two implementations of each assertion. */
const ENOUGH = 2;

/** One assertion across all implementations. */
export interface ReportRow {
  id: string;
  /** The names of the implementations that pass it, and of those that fail it. */
  passing: string[];
  failing: string[];
  /** Fewer than two pass it. */
  atRisk: boolean;
  /** Each implementation's result, in the order of their names. */
  results: AssertionResult[];
}

/** Each implementation has results for the same ids, in the same order. */
export function reportRows(implementations: ReadonlyMap<string, readonly AssertionResult[]>): ReportRow[] {
  const [names, all] = [[...implementations.keys()], [...implementations.values()]];
  return (all[0] ?? []).map(({ id }, place) => {
    const results = all.flatMap((each) => each[place] ?? []);
    const [passing = [], failing = []] = ["pass", "fail"].map((status) =>
      names.filter((_, column) => results[column]?.status === status),
    );
    return { id, passing, failing, atRisk: passing.length < ENOUGH, results };
  });
}

export function reportCsv(names: readonly string[], rows: readonly ReportRow[]): string {
  return printCsv([
    ["ID", "Pass", "Fail", "At risk", ...names],
    ...rows.map(({ id, passing, failing, atRisk, results }) => [
      id,
      String(passing.length),
      String(failing.length),
      atRisk ? "yes" : "no",
      ...results.map(({ status }) => status),
    ]),
  ]);
}

export function reportFragments(rows: readonly ReportRow[]): Fragments {
  const rowOf = ({ id, passing, failing, atRisk }: ReportRow): Html =>
    markup`<tr${atRisk ? markup` class="at-risk"` : ""}><th scope="row">${code(id)}</th><td>${passing.length}</td><td>${joined(passing)}</td><td>${joined(failing)}</td><td>${atRisk ? "at risk" : ""}</td></tr>\n`;
  const headings = ["Assertion", "Passes", "Passed by", "Failed by", "Risk"].map(
    (text) => markup`<th scope="col">${text}</th>`,
  );
  const table = markup`<table class="def implementation-report">\n<thead><tr>${headings}</tr></thead>\n<tbody>\n${rows.map(rowOf)}</tbody>\n</table>\n`;
  const items = rows
    .filter(({ atRisk }) => atRisk)
    .map(
      ({ id, passing }) => markup`<li>${code(id)}: ${passing[0] ? `only ${passing[0]}` : "no implementation"}</li>\n`,
    );
  const list =
    items.length > 0 ? markup`<ul class="at-risk">\n${items}</ul>\n` : markup`<p>No assertion is at risk.</p>\n`;
  return new Map([
    [REPORT_MARKER, { text: table.toHTML() }],
    [`${REPORT_MARKER}/at-risk`, { text: list.toHTML() }],
  ]);
}
