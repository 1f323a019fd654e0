import { StyleModule } from "style-mod";

/** The page's own styles travel with its script, so that it looks right under a site's own `site.css`. */
const PAGE = `
.checker > * { min-width: 0; }
.checker .workbench { margin-bottom: 1rem; }
.checker .cm-editor { height: max(22rem, 100vh - 21rem); border: 1px solid var(--line, GrayText); border-radius: 10px; background: var(--surface, Canvas); font-size: 0.85rem; }
.checker .cm-editor.cm-focused { outline: 2px solid var(--accent, Highlight); }
.checker .cm-scroller { border-radius: 10px; font-family: var(--mono, monospace); line-height: 1.55; }
.checker .cm-editor .cm-content { caret-color: currentColor; }
.checker .cm-editor .cm-gutters { border: 0; background: var(--sunken, Canvas); color: var(--muted, GrayText); }
.checker .cm-editor .cm-tooltip { max-width: min(30rem, 85vw); border: 1px solid var(--line, GrayText); border-radius: 6px; background: var(--surface, Canvas); color: inherit; }
.checker .cm-editor .cm-tooltip-autocomplete > ul > li[aria-selected] { background: var(--accent-soft, Highlight); color: inherit; }
.checker .term-help { padding: 0.4rem 0.6rem; }
.checker .term-help p { margin: 0.2rem 0; }
.checker .json-name { color: var(--accent, LinkText); }
.checker .json-string { color: var(--good, CanvasText); }
.checker .json-other { color: var(--warning, CanvasText); }
.checker .tools { display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; align-items: center; justify-content: space-between; margin-bottom: 0.6rem; }
.checker .tools select, .checker button.action { width: auto; max-width: 100%; min-height: 2.25rem; padding: 0.3rem 0.8rem; border: 1px solid var(--stroke, GrayText); border-radius: 8px; background: var(--surface, Canvas); color: inherit; font: inherit; font-size: 0.9rem; cursor: pointer; }
.checker .findings { max-height: 45vh; }
.checker .findings button.action { margin: -0.2rem 0 0.8rem 1rem; }
.checker details { margin-top: 1rem; }
.checker summary { font-weight: 600; cursor: pointer; }
.checker .pane { max-height: 20rem; margin: 0.5rem 0 0; padding: 0.6rem 0.8rem; overflow: auto; border: 1px solid var(--line, GrayText); border-radius: 10px; background: var(--surface, Canvas); font-size: 0.8rem; }
.checker pre.pane { font-family: var(--mono, monospace); white-space: pre; }
.checker .pane table { display: table; width: 100%; margin: 0; border: 0; border-collapse: collapse; font-size: inherit; }
.checker .pane thead { display: table-header-group; position: static; }
.checker .pane tbody { display: table-row-group; }
.checker .pane tr { display: table-row; }
.checker .pane :is(th, td) { display: table-cell; position: static; padding: 0.25rem 1rem 0.25rem 0; border: 0; background: none; text-align: left; white-space: nowrap; }
@media (max-width: 48rem) { .checker .cm-editor { height: 55vh; font-size: 16px; } }
`;

/**
 * The page's policy forbids `<style>` elements, which is how CodeMirror brings its styles. Sheets that a script
 * constructs are allowed.
 */
export function adoptStyles(): void {
  const [editor, page] = [new CSSStyleSheet(), new CSSStyleSheet()];
  page.replaceSync(PAGE);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, editor, page];
  StyleModule.mount = (_, modules) =>
    editor.replaceSync(
      [modules]
        .flat()
        .map((module) => module.getRules())
        .join("\n"),
    );
}
