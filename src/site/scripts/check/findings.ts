import type { Finding, Report } from "../../../base/findings/finding.js";
import { countOf } from "../../../base/text/wording.js";
import { element } from "../dom.js";
import { button } from "./controls.js";
import type { Editor } from "./editor.js";

/** Where the site explains each rule. `model.js` defines it. */
declare const wotcRuleLinks: Record<string, string>;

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
    { type: "button", class: "finding" },
    element("span", { class: `badge ${severity}` }, severity),
    message,
    hint ? element("span", { class: "note" }, hint) : "",
  );
  show.addEventListener("click", () => editor.reveal(finding));
  const href = Object.hasOwn(wotcRuleLinks, rule) ? wotcRuleLinks[rule] : undefined;
  const id = element("code", {}, rule);
  const place = element(
    "p",
    { class: "note" },
    `Line ${line}, column ${column} · `,
    href ? element("a", { href }, id) : id,
  );
  const apply = fix?.edits.length
    ? [button(`${fix.safe ? "Fix" : "Suggestion"}: ${fix.description}`, () => editor.apply(fix))]
    : [];
  return element("li", {}, show, place, ...apply);
}
