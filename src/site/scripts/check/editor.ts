import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  redo,
  redoDepth,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { rangeAt, type Finding, type Fix, type Range } from "../../../base/findings/finding.js";

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, class: "json-name" },
  { tag: tags.string, class: "json-string" },
  { tag: [tags.number, tags.bool, tags.null], class: "json-other" },
]);

/** In a longer text, parsing for the colours would hold up each key. */
const LONGEST_COLOURED = 1_000_000;
const JSON_LANGUAGE = json();
const language = new Compartment();

const languageFor = (length: number): Extension => (length > LONGEST_COLOURED ? [] : JSON_LANGUAGE);

const languageByLength = EditorState.transactionExtender.of(({ startState, newDoc }) =>
  startState.doc.length > LONGEST_COLOURED === newDoc.length > LONGEST_COLOURED
    ? null
    : { effects: language.reconfigure(languageFor(newDoc.length)) },
);

/** The editor of the page. Tab leaves it, as it leaves any field. */
export class Editor {
  readonly #view: EditorView;
  /** The text that the marked findings are about. Their places mean nothing in any other. */
  #checked: Text | undefined;

  constructor(parent: HTMLElement, text: string, help: Extension, onChange: () => void) {
    this.#view = new EditorView({
      parent,
      doc: text,
      extensions: [
        [
          lineNumbers(),
          EditorView.lineWrapping,
          lintGutter(),
          history(),
          language.of(languageFor(text.length)),
          languageByLength,
          syntaxHighlighting(COLOURS),
          bracketMatching(),
          closeBrackets(),
          indentOnInput(),
          help,
        ],
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The document, as JSON" }),
        // A dropped file replaces the document, and the page sees to that.
        EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  get length(): number {
    return this.#view.state.doc.length;
  }

  /** Changes with the text, and costs nothing to get or to compare. */
  get version(): object {
    return this.#view.state.doc;
  }

  get history(): { canUndo: boolean; canRedo: boolean } {
    return { canUndo: undoDepth(this.#view.state) > 0, canRedo: redoDepth(this.#view.state) > 0 };
  }

  undo(): void {
    undo(this.#view);
  }

  redo(): void {
    redo(this.#view);
  }

  focus(): void {
    this.#view.focus();
  }

  /** Puts another document in, as one step that can be undone. */
  replace(text: string): void {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  /** Turns the text into a like one, as one step. The cursor stays on its line. */
  amend(text: string): void {
    const { state } = this.#view;
    const { head } = state.selection.main;
    const [doc, old] = [state.toText(text), state.doc.lineAt(head)];
    const line = doc.line(Math.min(old.number, doc.lines));
    this.#view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: doc },
      selection: { anchor: Math.min(line.from + head - old.from, line.to) },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  mark(findings: readonly Finding[]): void {
    const { state } = this.#view;
    this.#checked = state.doc;
    const diagnostics = findings.map((finding): Diagnostic => {
      const { severity, message, hint, rule, fix } = finding;
      const actions = fix?.edits.length ? [{ name: fix.description, apply: () => this.apply(fix) }] : [];
      return {
        ...this.#shown(finding),
        severity,
        source: rule,
        message: hint ? `${message} ${hint}` : message,
        actions,
      };
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  /** Selects a finding's place, and brings it to the middle. */
  reveal(finding: Finding): void {
    const { from, to } = this.#shown(finding);
    this.#view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.#view.focus();
  }

  apply({ edits }: Fix): void {
    if (this.#checked !== this.#view.state.doc) return;
    const changes = edits.map((edit) => ({ ...this.#offsets(edit), insert: edit.text }));
    this.#view.dispatch({
      changes,
      selection: { anchor: Math.min(...changes.map(({ from }) => from)) },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
    this.#view.focus();
  }

  /** Of an object on many lines, only the first is marked, so that the marks inside it can be seen. */
  #shown(finding: Finding): { from: number; to: number } {
    const { from, to } = this.#offsets(rangeAt(finding));
    return { from, to: Math.min(to, this.#view.state.doc.lineAt(from).to) };
  }

  #offsets({ line, column, endLine, endColumn }: Range): { from: number; to: number } {
    const { doc } = this.#view.state;
    const at = (row: number, place: number): number =>
      Math.min(doc.line(Math.min(row, doc.lines)).from + place - 1, doc.length);
    return { from: at(line, column), to: at(endLine, endColumn) };
  }
}
