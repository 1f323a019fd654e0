/** A completion supplies quotes, brackets and a comma. Whoever types them out of habit does not get them twice. */
import { Prec, StateEffect, StateField, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** The part of a completion that follows the cursor. */
export const supplied = StateEffect.define<{ from: number; to: number }>();

interface Marks {
  /** The offsets of the supplied characters that are still to be typed over. */
  closing: number[];
  /** Where the cursor stands after a supplied opening quote, until anything is typed. */
  opened?: number;
}

const typed = StateEffect.define<number>();

const marks = StateField.define<Marks>({
  create: () => ({ closing: [] }),
  update(before, { changes, effects, docChanged, newDoc }) {
    let { closing, opened } = before;
    if (docChanged)
      [closing, opened] = [
        closing.flatMap((at) => (changes.touchesRange(at + 1) === "cover" ? [] : changes.mapPos(at, 1))),
        undefined,
      ];
    for (const effect of effects) {
      if (effect.is(typed)) [closing, opened] = [closing.filter((at) => at !== effect.value), undefined];
      if (!effect.is(supplied)) continue;
      const { from, to } = effect.value;
      closing = [...closing.filter((at) => at >= to), ...Array.from({ length: to - from }, (_, step) => from + step)];
      opened = to > from && newDoc.sliceString(from - 1, from + 1) === '""' ? from : undefined;
    }
    return { closing, opened };
  },
});

function typeOver(view: EditorView, from: number, to: number, text: string): boolean {
  const { closing, opened } = view.state.field(marks);
  if (from !== to || view.state.sliceDoc(from, from + 1) !== text || !closing.includes(from)) return false;
  if (view.state.sliceDoc(from - 1, from) === "\\") return false;
  view.dispatch(
    opened === from ? { effects: typed.of(-1) } : { selection: { anchor: from + 1 }, effects: typed.of(from) },
  );
  return true;
}

export const typingOver: Extension = [marks, Prec.high(EditorView.inputHandler.of(typeOver))];
