import { StyleModule } from "style-mod";

/** The page's own styles travel with its script, so that it looks right under a site's own `site.css`. */
const PAGE = `
body:has(.checker) .masthead { position: static; }
.checker > * { min-width: 0; }
.checker .workbench { isolation: isolate; margin-bottom: 1rem; }
.checker .cm-editor { height: max(22rem, 100vh - 23rem); border: 1px solid var(--line, GrayText); border-radius: 10px; background: var(--surface, Canvas); font-size: 0.85rem; }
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
.checker .status-bar { position: sticky; z-index: 1; top: 0; display: flex; grid-column: 1 / -1; gap: 0.5rem; align-items: center; margin-bottom: -1rem; padding: 0.4rem 0; background: var(--page, Canvas); }
.checker .status-bar .verdict { flex: 1; min-width: 0; margin: 0; padding: 0.4rem 1rem; }
.checker button.action[aria-disabled="true"] { opacity: 0.5; cursor: default; }
.checker .tools { display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: center; margin: 0.3rem 0 0.6rem; }
.checker .tools label { margin-right: auto; }
.checker .tools select { max-width: 13rem !important; }
.checker .notice { margin: 0 0 0.6rem; }
.checker .notice:empty { margin: 0; }
.checker .tools select, .checker button.action { width: auto; max-width: 100%; min-height: 2.25rem; padding: 0.3rem 0.8rem; border: 1px solid var(--stroke, GrayText); border-radius: 8px; background: var(--surface, Canvas); color: inherit; font: inherit; font-size: 0.9rem; cursor: pointer; }
.checker .findings { max-height: 45vh; }
.checker .findings li { margin-bottom: 0.5rem; padding: 0.6rem 1rem; border: 1px solid var(--line, GrayText); border-radius: 10px; background: var(--surface, Canvas); }
.checker .findings li:hover { border-color: var(--accent, Highlight); }
.checker .findings button.finding { margin: 0; padding: 0; border: 0; border-radius: 3px; background: none; }
.checker .findings p { margin: 0.1rem 0 0; overflow-wrap: anywhere; }
.checker .findings button.action { margin: 0.4rem 0 0; }
.checker details { margin-top: 1rem; }
.checker summary { font-weight: 600; cursor: pointer; }
.checker .pane { max-height: 20rem; margin: 0.5rem 0 0; padding: 0.6rem 0.8rem; overflow: auto; border: 1px solid var(--line, GrayText); border-radius: 10px; background: var(--surface, Canvas); font-size: 0.8rem; }
.checker pre.pane { font-family: var(--mono, monospace); white-space: pre; }
.checker .pane table { display: table; width: 100%; margin: 0; border: 0; border-collapse: collapse; table-layout: fixed; font-size: inherit; }
.checker .pane thead { display: table-header-group; position: static; }
.checker .pane tbody { display: table-row-group; }
.checker .pane tr { display: table-row; }
.checker .pane :is(th, td) { display: table-cell; position: static; padding: 0.3rem 0.6rem 0.3rem 0; border: 0; background: none; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
.checker .pane td { border-top: 1px solid var(--line, GrayText); }
.checker .pane .note { display: block; font-size: inherit; }
@media (min-width: 68.01rem) { .checker .workbench { position: sticky; top: 3.25rem; } }
@media (max-width: 68rem) { .checker .status-bar { margin-bottom: 0; } }
@media (max-width: 48rem) {
  .checker .cm-editor { height: 55vh; font-size: 16px; }
  .checker .status-bar .verdict { padding: 0.3rem 0.6rem; font-size: 0.85rem; line-height: 1.25; }
}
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
