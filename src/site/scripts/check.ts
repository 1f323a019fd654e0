/** The page that checks a document as it is typed, against the model that `model.js` defines. */
import { messageOf } from "../../base/findings/errors.js";
import { UNNAMED } from "../../base/loader.js";
import { SKOS } from "../../base/rdf/namespaces.js";
import { decodeText } from "../../base/text/decode.js";
import type { Model } from "../../compiler/model/model.js";
import { mend } from "../../things/validate/mend.js";
import { reportSecurity, type SecurityReport } from "../../things/validate/security-report.js";
import { createCoreValidator } from "../../things/validate/validator.js";
import { assistance } from "./check/assistance.js";
import { Editor } from "./check/editor.js";
import { findingItem, pane, securityView, turtleOf, verdictOf } from "./check/panes.js";
import { adoptStyles } from "./check/styles.js";
import { element } from "./dom.js";

declare const wotcModel: Model;

const PAUSE_MS = 150;

function required<T extends HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return found;
}

// All else is made here, so that a site's own template needs no more than these.
const field = required<HTMLTextAreaElement>(".editor textarea");
const [frame, verdict, list] = [required(".editor"), required(".verdict"), required(".findings")];
const validator = createCoreValidator({ model: wotcModel });
const examples = new Map([["Thing Description", field.value], ...examplesOf(wotcModel)]);
const picker = element("select", {}, ...[...examples.keys()].map((name) => element("option", {}, name)));
const fixAll = element("button", { type: "button", class: "action", hidden: "" }, "Apply the safe fixes");
const [security, turtle] = [pane("Security", "div"), pane("Turtle", "pre")];

adoptStyles();
// A site's rules for `.editor` are meant for a text area and its line numbers.
frame.classList.replace("editor", "workbench");
frame.querySelector(".line-numbers")?.remove();
const holder = element("div", {});
field.replaceWith(element("div", { class: "tools" }, element("label", {}, "Example ", picker), fixAll), holder);
list.after(security.section, turtle.section);

let timer: ReturnType<typeof setTimeout> | undefined;
const editor = new Editor(holder, field.value, assistance(validator.setup), () => {
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE_MS);
});

/** A vocabulary's `skos:example` that is a whole document. */
function examplesOf({ vocabularies }: Model): [string, string][] {
  return vocabularies.flatMap(({ label, vocabulary, annotations }) =>
    annotations
      .filter(({ property, value }) => property === `${SKOS}example` && value.includes('"@context"'))
      .slice(0, 1)
      .map(({ value }): [string, string] => [label ?? vocabulary, value.replace(/\n {2}/g, "\n")]),
  );
}

function show(text: string, { valid, findings = [], rows = [] }: Partial<SecurityReport> = {}): void {
  verdict.textContent = text;
  verdict.dataset["valid"] = String(valid ?? "");
  list.replaceChildren(...findings.map((finding) => findingItem(finding, editor)));
  editor.mark(findings);
  fixAll.hidden = !findings.some(({ fix }) => fix?.safe && fix.edits.length > 0);
  security.content.replaceChildren(...securityView(rows));
  turtle.content.textContent = "";
}

async function check(): Promise<void> {
  const { text } = editor;
  if (text.trim() === "") return show("There is nothing to check yet.");
  try {
    const report = await reportSecurity(validator, text, UNNAMED);
    const triples = await turtleOf(validator.setup, text).catch(
      (error: unknown) => `There are no triples. ${messageOf(error)}`,
    );
    if (editor.text !== text) return;
    show(verdictOf(report), report);
    turtle.content.textContent = triples;
  } catch (error) {
    if (editor.text === text) show(`Not checked. ${messageOf(error)}`);
  }
}

async function open(file: File): Promise<void> {
  const { text, problem } = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (problem) show(`${file.name}, line ${problem.line}: ${problem.message}`, { valid: false });
  else editor.text = text;
}

picker.addEventListener("change", () => (editor.text = examples.get(picker.value) ?? ""));
fixAll.addEventListener("click", async () => {
  const { text, refusal } = await mend(validator, editor.text, UNNAMED);
  if (refusal === undefined) editor.text = text;
  else verdict.textContent = `Nothing was changed, since ${refusal}`;
  // The button is about to go.
  picker.focus();
});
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
