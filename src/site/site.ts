import type { Finding } from "../base/findings/finding.js";
import type { Files } from "../compiler/emit/artefacts.js";
import type { Publication } from "../compiler/emit/publish/publish.js";
import type { Model } from "../compiler/model/model.js";
import type { FigureLayouts } from "./diagrams/diagram-layout.js";
import { TemplateError, Templates, type TemplateSource } from "./html/templates.js";
import { assetFiles, type Assets } from "./pages/assets.js";
import { findExamples } from "./pages/examples.js";
import { renderPages } from "./pages/pages.js";
import { publishedPage } from "./pages/published-page.js";
import { rulePlaces } from "./pages/rules.js";
import { SiteMap } from "./pages/site-map.js";
import { renderFragments, type Fragments } from "./tables/fragments.js";
import { tablesOf } from "./tables/rows.js";

/** What the HTML is made from, besides the model. */
export interface Theme extends Assets {
  /** By name, without `.hbs`. */
  templates: Map<string, TemplateSource>;
  layouts: FigureLayouts;
}

export interface EmittedHtml {
  files: Files;
  fragments: Fragments;
  findings: Finding[];
}

/**
 * Everything below `html/` and `figures/`, and the page of each publication. `artefacts` are the other outputs, which pages offer for download.
 * A broken template gives an error among the findings, and no files.
 */
export async function emitHtml(
  model: Model,
  theme: Theme,
  artefacts: Files,
  publications: readonly Publication[] = [],
): Promise<EmittedHtml> {
  const site = new SiteMap(model, tablesOf(model));
  const { examples, findings } = await findExamples(site.index, site.tables);
  try {
    const templates = new Templates(theme.templates);
    const fragments = renderFragments(site.index, site.tables, templates);
    const tables: Files = {};
    for (const { vocabulary } of model.vocabularies) {
      tables[`html/tables/${vocabulary}.html`] =
        fragments.get(vocabulary)?.text || "<!-- This vocabulary has no tables. -->\n";
      tables[`html/ontologies/${vocabulary}.html`] = fragments.get(`${vocabulary}/ontology`)?.text ?? "";
    }
    const sources = {
      site,
      templates,
      examples,
      layouts: theme.layouts,
      others: { ...artefacts, ...tables },
      rules: rulePlaces(site),
    };
    const pages = await renderPages(sources);
    for (const each of publications)
      pages[`publish/${each.vocabulary.vocabulary}/index.html`] = await publishedPage(sources, each, theme.styles);
    return { files: { ...pages, ...tables, ...assetFiles(site, sources.rules, theme) }, fragments, findings };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return { files: {}, fragments: new Map(), findings: [...findings, ...error.findings] };
  }
}
