import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { rangeAt, type Finding, type Fix, type Range } from "../../../base/findings/finding.js";

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, class: "json-name" },
  { tag: tags.string, class: "json-string" },
  { tag: [tags.number, tags.bool, tags.null], class: "json-other" },
]);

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
          json(),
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

  set text(text: string) {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: text },
      selection: { anchor: 0 },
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
