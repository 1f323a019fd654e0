import {
  autocompletion,
  snippet,
  startCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { hoverTooltip, type EditorView, type Tooltip } from "@codemirror/view";
import { quote } from "../../../base/text/wording.js";
import type { Member } from "../../../compiler/model/model.js";
import { jsonTypePhrase } from "../../../compiler/model/phrases.js";
import { Setup } from "../../../things/setup/setup.js";
import { element } from "../dom.js";
import { memberAt, offersAt, cursorAt } from "./terms.js";

/** Completion and hover text, from the model. */
export function assistance(setup: Setup): Extension {
  return [
    autocompletion({ override: [(context) => complete(setup, context)], icons: false }),
    hoverTooltip((view, offset) => hover(setup, view, offset)),
  ];
}

function complete(setup: Setup, { state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const [before, after] = [line.text.slice(0, pos - line.from), line.text.slice(pos - line.from)];
  const [typed = "", opening, word = ""] = /(?<=^|[\s{[,:])(?:(")([^"\\\s,{}[\]]*)|[\w@]*)$/.exec(before) ?? [];
  if (typed === "" && !explicit) return null;
  const cursor = cursorAt(setup, state.doc.toString(), pos);
  if (!cursor) return null;
  const rest = opening ? (/^[^"\s,{}[\]]*"/.exec(after)?.[0] ?? "") : "";
  const hasValue = /^\s*:/.test(after.slice(rest.length));
  const start = pos - typed.length;
  const options = offersAt(cursor).map(({ value, detail, description, rest: tail = "", isRemote }): Completion => ({
    label: String(value),
    detail,
    info: description === undefined ? undefined : textOf(description),
    boost: isRemote ? -50 : detail ? 20 : 0,
    apply(view, completion, _, to) {
      const written = JSON.stringify(value);
      const end = to + rest.length;
      if (tail === "" || hasValue)
        view.dispatch({
          changes: { from: start, to: end, insert: written },
          selection: { anchor: start + written.length },
        });
      else {
        snippet(written.replace(/[{}]/g, "\\$&") + tail)(view, completion, start, end);
        if (!tail.includes("{#")) startCompletion(view);
      }
    },
  }));
  return { from: opening ? pos - word.length : start, options };
}

function hover(setup: Setup, { state }: EditorView, offset: number): Tooltip | null {
  const { name: kind, from, to } = syntaxTree(state).resolveInner(offset, 1);
  const cursor =
    kind === "PropertyName" || kind === "String" ? cursorAt(setup, state.doc.toString(), from + 1) : undefined;
  const member = cursor && memberAt(cursor);
  if (!cursor || !member) return null;
  const written = state.sliceDoc(from, to);
  const lines = cursor.isName
    ? linesOn(member)
    : [offersAt(cursor).find(({ value }) => JSON.stringify(value) === written)?.description];
  const paragraphs = lines.flatMap((text) => (text ? element("p", {}, textOf(text)) : []));
  return paragraphs.length === 0
    ? null
    : {
        pos: from,
        end: to,
        above: true,
        create: () => ({ dom: element("div", { class: "term-help" }, ...paragraphs) }),
      };
}

function linesOn(member: Member): (string | undefined)[] {
  const fallback = member.defaults.find(({ when }) => !when)?.value;
  const assignment = fallback === undefined ? member.assignment : `default ${quote(fallback)}`;
  return [member.description, `It is ${jsonTypePhrase(member)} (${assignment}).`];
}

/** A description may hold HTML. A parsed document runs nothing and loads nothing. */
function textOf(description: string): string {
  return (new DOMParser().parseFromString(description, "text/html").body.textContent ?? "").replace(
    /\[\[!?([\w.-]+)\]\]/g,
    "[$1]",
  );
}
