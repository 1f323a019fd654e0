import type { Finding, Report } from "../../../base/findings/finding.js";
import { readDocument } from "../../../base/json/read-document.js";
import { UNNAMED } from "../../../base/loader.js";
import { countOf } from "../../../base/text/wording.js";
import { toQuads } from "../../../things/jsonld/quads.js";
import { expandDocument } from "../../../things/rdf/expand/expand.js";
import { createWriter } from "../../../things/rdf/expand/write.js";
import { Setup } from "../../../things/setup/setup.js";
import { securityColumns } from "../../../things/validate/security-columns.js";
import type { SecurityRow } from "../../../things/validate/security-table.js";
import { element } from "../dom.js";
import { Editor } from "./editor.js";

/** A Thing with thousands of forms would make the page slow to type in. */
const MOST_ROWS = 500;

export function verdictOf({ kind, valid, findings }: Report): string {
  const nouns = { error: "error", warning: "warning", info: "note" };
  const counts = Object.entries(nouns).flatMap(([severity, noun]) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? countOf(length, noun) : [];
  });
  const name = kind === "tm" ? "Thing Model" : "Thing Description";
  return `${valid ? "A valid" : "Not a valid"} ${name}${counts.length > 0 ? `: ${counts.join(", ")}` : ""}.`;
}

export function findingItem(finding: Finding, editor: Editor): HTMLLIElement {
  const { severity, message, hint, rule, line, column, fix } = finding;
  const show = element(
    "button",
    { type: "button" },
    element("span", { class: `badge ${severity}` }, severity),
    message,
    hint ? element("span", { class: "note" }, hint) : "",
    element("span", { class: "note" }, `Line ${line}, column ${column} · `, element("code", {}, rule)),
  );
  show.addEventListener("click", () => editor.reveal(finding));
  if (!fix?.edits.length) return element("li", {}, show);
  const apply = element(
    "button",
    { type: "button", class: "action" },
    `${fix.safe ? "Fix" : "Suggestion"}: ${fix.description}`,
  );
  apply.addEventListener("click", () => editor.apply(fix));
  return element("li", {}, show, apply);
}

/** A part beside the editor that folds away. Its content scrolls, also by keyboard. */
export function pane(title: string, tag: "div" | "pre"): { section: HTMLElement; content: HTMLElement } {
  const content = element(tag, {
    class: `pane ${title.toLowerCase()}`,
    tabindex: "0",
    role: "region",
    "aria-label": title,
  });
  return { section: element("details", { open: "" }, element("summary", {}, title), content), content };
}

export function securityView(rows: readonly SecurityRow[]): (HTMLElement | string)[] {
  if (rows.length === 0) return ["There is no form to show."];
  const columns = securityColumns(rows.slice(0, MOST_ROWS));
  const line = (index: number): HTMLElement =>
    element("tr", {}, ...columns.map((cells) => element(index === 0 ? "th" : "td", {}, cells[index] ?? "")));
  const body = rows.slice(0, MOST_ROWS).map((_, index) => line(index + 1));
  const more = rows.length > MOST_ROWS ? `And ${rows.length - MOST_ROWS} more, which wotc security prints.` : "";
  return [element("table", {}, element("thead", {}, line(0)), element("tbody", {}, ...body)), more];
}

/** The document as `expand` writes it, with only the prefixes that it uses, and comments on what it lacks. */
export async function turtleOf(setup: Setup, text: string): Promise<string> {
  const { document } = readDocument(text, UNNAMED, setup.limits);
  const { nodes, findings = [] } = (document && (await expandDocument(setup, document, {}))) ?? {};
  if (!nodes)
    return `There are no triples. ${findings.find(({ severity }) => severity === "error")?.message ?? "The text is not JSON."}`;
  const writer = createWriter("turtle", setup.model);
  const body = writer.document(toQuads(nodes, "b"));
  const declarations = writer.head
    .split("\n")
    .filter((line) => new RegExp(`[\\s^]${line.split(" ")[1]}\\w`).test(body));
  const remarks = findings.map(({ line, message }) => `# Line ${line}: ${message}`);
  return [...remarks, ...declarations, body].join("\n");
}
