import type { Finding } from "../base/finding.js";
import type { Files } from "../emit/artefacts.js";
import type { Model } from "../model/model.js";
import { renderFragments, type Fragments } from "./fragments.js";
import { tablesOf } from "./rows.js";
import { TemplateError, Templates, type TemplateSource } from "./templates.js";

/** What the HTML is made from, besides the model. */
export interface Theme {
  /** By name, without `.hbs`. */
  templates: Map<string, TemplateSource>;
}

export interface EmittedHtml {
  files: Files;
  fragments: Fragments;
  findings: Finding[];
}

/** Everything below `html/`. A broken template gives an error among the findings, and no files. */
export async function emitHtml(model: Model, theme: Theme): Promise<EmittedHtml> {
  try {
    const fragments = renderFragments(model, tablesOf(model), new Templates(theme.templates));
    const files: Files = {};
    for (const { vocabulary } of model.vocabularies) {
      files[`html/tables/${vocabulary}.html`] =
        fragments.get(vocabulary) || "<!-- This vocabulary has no tables. -->\n";
    }
    return { files, fragments, findings: [] };
  } catch (error) {
    if (error instanceof TemplateError) return { files: {}, fragments: new Map(), findings: error.findings };
    throw error;
  }
}
