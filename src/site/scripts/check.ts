/** The page that checks a document as it is typed, against the model that `model.js` defines. */
import { messageOf } from "../../base/findings/errors.js";
import type { Model } from "../../compiler/model/model.js";
import { assistance } from "./check/assistance.js";
import { button } from "./check/controls.js";
import { Documents, examplesOf } from "./check/documents.js";
import { Editor } from "./check/editor.js";
import { findingItem, verdictOf } from "./check/findings.js";
import { keptText } from "./check/kept-text.js";
import { securityPane, turtlePane } from "./check/panes.js";
import { remoteChecker } from "./check/remote-checker.js";
import { adoptStyles } from "./check/styles.js";
import type { PageReport } from "./checker.js";
import { element } from "./dom.js";

declare const wotcModel: Model;

/** The pause in typing before a check. It grows with the text, which is copied for the check and for keeping. */
const pauseMs = (length: number): number => 150 + Math.min(length / 10_000, 850);
/** A check that ends sooner is not announced, so that the verdict does not flicker. */
const PATIENCE_MS = 400;

function required<T extends HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return found;
}

function start(kept: string | undefined, earlier: string | undefined): void {
  // All else is made here, so that a site's own template needs no more than these.
  const field = required<HTMLTextAreaElement>(".editor textarea");
  const [frame, verdict, list] = [required(".editor"), required(".verdict"), required(".findings")];
  const holder = element("div", {});
  // Completion has a worker of its own, so that it does not wait for the check of a large document.
  const [checker, helper] = [remoteChecker(wotcModel), remoteChecker(wotcModel)];
  adoptStyles();
  const editor = new Editor(holder, kept ?? field.defaultValue, assistance(helper), onChange);
  const documents = new Documents(editor, examplesOf(wotcModel, field.defaultValue), earlier);
  const [security, turtle] = [securityPane(), turtlePane(checker, () => editor.text)];
  const [undo, redo] = [button("Undo", () => editor.undo()), button("Redo", () => editor.redo())];
  const fixAll = Object.assign(button("Apply the safe fixes", applyFixes), { hidden: true });
  let [pause, patience, isChecking, isKept, isWaiting] = [0, 0, false, true, false];

  // A site's rules for `.editor` are meant for a text area and its line numbers.
  frame.classList.replace("editor", "workbench");
  frame.querySelector(".line-numbers")?.remove();
  field.replaceWith(element("div", { class: "tools" }, ...documents.controls, fixAll), documents.notice, holder);
  frame.before(element("div", { class: "status-bar" }, verdict, undo, redo));
  list.after(security.section, turtle.section);

  function showHistory(): void {
    const { canUndo, canRedo } = editor.history;
    undo.setAttribute("aria-disabled", String(!canUndo));
    redo.setAttribute("aria-disabled", String(!canRedo));
  }

  function keep(): void {
    if (!isKept) documents.keep();
    isKept = true;
  }

  function onChange(): void {
    isKept = false;
    showHistory();
    clearTimeout(pause);
    pause = window.setTimeout(() => (keep(), void check()), pauseMs(editor.length));
    patience ||= window.setTimeout(() => say("Checking…"), PATIENCE_MS);
  }

  function say(text: string, valid?: boolean): void {
    verdict.textContent = text;
    verdict.dataset["valid"] = String(valid ?? "");
  }

  function show(text: string, report?: PageReport): void {
    const { findings = [] } = report ?? {};
    say(text, report?.valid);
    list.replaceChildren(...findings.map((finding) => findingItem(finding, editor)));
    editor.mark(findings);
    fixAll.hidden = !findings.some(({ fix }) => fix?.safe && fix.edits.length > 0);
    security.show(report);
  }

  /** One check runs at a time. If the text changes meanwhile, the next one takes it as it then is. */
  async function check(): Promise<void> {
    isWaiting = isChecking;
    if (isChecking) return;
    isChecking = true;
    const { version } = editor;
    const { content } = documents;
    const outcome =
      typeof content === "string" && content.trim() === ""
        ? "There is nothing to check yet. Ctrl+Space offers a document to start from."
        : await checker.check(content).catch((error: unknown) => `Not checked. ${messageOf(error)}`);
    if (editor.version === version) {
      clearTimeout(patience);
      patience = 0;
      if (typeof outcome === "string") show(outcome);
      else show(verdictOf(outcome), outcome);
      await turtle.show();
    }
    isChecking = false;
    if (isWaiting) void check();
  }

  async function applyFixes(): Promise<void> {
    const { version } = editor;
    // The button is about to go, and the next key is meant for the text.
    editor.focus();
    const { text, refusal } = await checker.fix(editor.text);
    if (editor.version !== version)
      documents.notice.textContent = "No fix was applied, since the text changed meanwhile.";
    else if (refusal === undefined) editor.amend(text);
    else documents.notice.textContent = `Nothing was changed, since ${refusal}`;
  }

  addEventListener("pagehide", keep);
  document.addEventListener("visibilitychange", keep);
  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (file) event.preventDefault();
    void documents.open(file);
  });
  showHistory();
  say("Checking…");
  void check();
}

void Promise.all([keptText("text"), keptText("earlier")]).then(([text, earlier]) => start(text, earlier));
