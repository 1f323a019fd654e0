import {
  autocompletion,
  pickedCompletion,
  startCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { hoverTooltip, type EditorView, type Tooltip } from "@codemirror/view";
import type { CompletionItem } from "../../../things/assist/complete.js";
import type { Checker } from "../checker.js";
import { element } from "../dom.js";
import { supplied, typingOver } from "./typing-over.js";

/** Shows the library's completions and hover texts. */
export function assistance(checker: Checker): Extension {
  return [
    autocompletion({ override: [(context) => complete(checker, context)], icons: false }),
    hoverTooltip((view, offset) => hover(checker, view, offset)),
    typingOver,
  ];
}

async function complete(
  checker: Checker,
  { state, pos, explicit }: CompletionContext,
): Promise<CompletionResult | null> {
  // By itself, the list opens only at the start of a word, so that the rest of a long text asks for no work.
  if (!explicit && !/(^|[\s{[,:])("[^"\s]{0,40}|[\w@]+)$/.test(state.sliceDoc(Math.max(0, pos - 50), pos))) return null;
  const items = await checker.complete(state.doc.toString(), pos);
  const [first] = items;
  if (!first) return null;
  const from =
    first.kind === "document"
      ? pos
      : first.start + Number(first.start < pos && state.sliceDoc(first.start, first.start + 1) === '"');
  const options = items.map((item, place): Completion => ({
    label: item.label,
    detail: item.detail,
    info: item.description,
    sortText: String(place).padStart(6, "0"),
    // What has been typed since lies between `start` and `end`.
    apply: (view, completion, start, end) =>
      apply(view, completion, item, start - (from - item.start), end + (item.end - pos)),
  }));
  return { from, options, validFor: /^[\w@:./-]*$/ };
}

function apply(
  view: EditorView,
  completion: Completion,
  { text, cursor, kind }: CompletionItem,
  from: number,
  to: number,
): void {
  view.dispatch({
    changes: { from, to, insert: text },
    selection: { anchor: from + cursor },
    effects: kind === "document" ? [] : supplied.of({ from: from + cursor, to: from + text.length }),
    annotations: pickedCompletion.of(completion),
    userEvent: "input.complete",
    scrollIntoView: true,
  });
  if (kind === "term" && !text.slice(cursor).startsWith("}")) startCompletion(view);
}

async function hover(checker: Checker, view: EditorView, offset: number): Promise<Tooltip | null> {
  const found = await checker.hover(view.state.doc.toString(), offset);
  if (!found) return null;
  const paragraphs = found.text.split("\n\n").map((paragraph) => element("p", {}, paragraph));
  return {
    pos: found.start,
    end: found.end,
    above: true,
    create: () => ({ dom: element("div", { class: "term-help" }, ...paragraphs) }),
  };
}
