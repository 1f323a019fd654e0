/** The page that checks a document as it is typed, against the model that `model.js` defines. */
import { messageOf } from "../../base/findings/errors.js";
import type { Finding, Report } from "../../base/findings/finding.js";
import { decodeText } from "../../base/text/decode.js";
import { Lines } from "../../base/text/lines.js";
import { countOf } from "../../base/text/wording.js";
import type { Model } from "../../compiler/model/model.js";
import { createCoreValidator } from "../../things/validate/validator.js";
import { element } from "./dom.js";

declare const wotcModel: Model;

const PAUSE_MS = 150;

function required<T extends HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return found;
}

const editor = required<HTMLTextAreaElement>(".editor textarea");
const [lineNumbers, verdict, list] = [required(".line-numbers"), required(".verdict"), required(".findings")];
const validator = createCoreValidator({ model: wotcModel });

function verdictOf({ kind, valid, findings }: Report): string {
  const nouns = { error: "error", warning: "warning", info: "note" };
  const counts = Object.entries(nouns).flatMap(([severity, noun]) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? countOf(length, noun) : [];
  });
  const name = kind === "tm" ? "Thing Model" : "Thing Description";
  return `${valid ? "A valid" : "Not a valid"} ${name}${counts.length > 0 ? `: ${counts.join(", ")}` : ""}.`;
}

function itemOf(finding: Finding): HTMLLIElement {
  const { severity, message, hint, rule, line, column } = finding;
  const button = element(
    "button",
    { type: "button" },
    element("span", { class: `badge ${severity}` }, severity),
    message,
    hint ? element("span", { class: "note" }, hint) : "",
    element("span", { class: "note" }, `Line ${line}, column ${column} · `, element("code", {}, rule)),
  );
  button.addEventListener("click", () => jumpTo(finding));
  return element("li", {}, button);
}

/** Selects the token at the finding's place, and brings it to the middle of the editor. */
function jumpTo(finding: Finding): void {
  const start = new Lines(editor.value).offsetAt(finding);
  const token = /^("(\\.|[^"\\\n])*"|[\w.+-]+|.?)/u.exec(editor.value.slice(start, start + 4096))?.[0] ?? "";
  // A browser scrolls sideways to a caret when the field gets the focus, and not to a selection.
  editor.blur();
  editor.setSelectionRange(start, start);
  editor.focus();
  editor.setSelectionRange(start, start + token.length);
  editor.scrollTop = finding.line * parseFloat(getComputedStyle(editor).lineHeight) - editor.clientHeight / 2;
}

function show(text: string, valid?: boolean, findings: Finding[] = []): void {
  verdict.textContent = text;
  verdict.dataset["valid"] = String(valid ?? "");
  list.replaceChildren(...findings.map(itemOf));
}

async function check(): Promise<void> {
  const text = editor.value;
  lineNumbers.textContent = text
    .split("\n")
    .map((_, place) => place + 1)
    .join("\n");
  lineNumbers.scrollTop = editor.scrollTop;
  if (text.trim() === "") return show("There is nothing to check yet.");
  try {
    const report = await validator.validate(text);
    if (editor.value === text) show(verdictOf(report), report.valid, report.findings);
  } catch (error) {
    if (editor.value === text) show(`Not checked. ${messageOf(error)}`);
  }
}

async function open(file: File): Promise<void> {
  const { text, problem } = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (problem) return show(`${file.name}, line ${problem.line}: ${problem.message}`, false);
  editor.value = text;
  await check();
}

let timer: ReturnType<typeof setTimeout> | undefined;
editor.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE_MS);
});
editor.addEventListener("scroll", () => (lineNumbers.scrollTop = editor.scrollTop));
document.addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
document.addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void open(file);
});
void check();
