/** The assertions of a specification, as the table from which the W3C's implementation reports start. */
import { parse, type DefaultTreeAdapterTypes as Html } from "parse5";
import { findingAt, type Finding } from "../../base/findings/finding.js";
import { printCsv } from "../../base/text/csv.js";
import { quote } from "../../base/text/wording.js";
import { isBlock, SPACE, walk } from "./elements.js";

const ASSERTION = /(^|\s)rfc2119-(\w+-)?assertion(\s|$)/;

/** The text of each assertion by its id. One that has no id of its own can't be listed, and gets a warning. */
export function findAssertions(file: string, text: string): { assertions: Map<string, string>; findings: Finding[] } {
  const assertions = new Map<string, string>();
  const findings: Finding[] = [];
  if (!text.includes("rfc2119-")) return { assertions, findings };
  for (const { node, isEnd } of walk(parse(text, { sourceCodeLocationInfo: true }))) {
    if (isEnd || !("tagName" in node)) continue;
    const valueOf = (wanted: string): string => node.attrs.find(({ name }) => name === wanted)?.value ?? "";
    if (!ASSERTION.test(valueOf("class"))) continue;
    const id = valueOf("id");
    if (id !== "" && !assertions.has(id)) {
      assertions.set(id, textOf(node));
      continue;
    }
    const { startLine: line = 1, startCol: column = 1 } = node.sourceCodeLocation ?? {};
    const fault = id === "" ? "has no id" : `has the id ${quote(id)} of an earlier one`;
    const message = `This assertion ${fault}, so the list of assertions leaves it out.`;
    findings.push(findingAt({ file, line, column }, "warning", "inject-assertion", message));
  }
  return { assertions, findings };
}

function textOf(element: Html.Element): string {
  const pieces = [...walk(element)].map(({ node }) => ("value" in node ? node.value : isBlock(node) ? " " : ""));
  return pieces.join("").replace(SPACE, " ").trim();
}

/** In the order of the ids. The status is for a test report to fill in. */
export function printAssertions(assertions: ReadonlyMap<string, string>): string {
  const rows = [...assertions].sort(([a], [b]) => (a < b ? -1 : 1)).map(([id, text]) => [id, "null", text]);
  return printCsv([["ID", "Status", "Assertion"], ...rows]);
}
