import { countOf } from "../../base/text/wording.js";
import type { Files } from "../../compiler/emit/artefacts.js";
import type { Vocabulary } from "../../compiler/model/model.js";
import { classGraph } from "../diagrams/class-graph.js";
import type { FigureLayouts } from "../diagrams/diagram-layout.js";
import { drawDiagram } from "../diagrams/diagram.js";
import { descriptionHtml } from "../html/description.js";
import { code, markup, phrase, trusted, type Html } from "../html/markup.js";
import type { Templates } from "../html/templates.js";
import type { Table } from "../tables/rows.js";
import type { Example } from "./examples.js";
import type { RulePlaces } from "./rules.js";
import { freePageName, PageLinks, pageOf, type SiteMap } from "./site-map.js";
import { vocabularyView } from "./vocabulary-view.js";

/** What the pages are rendered from. */
export interface PageSources {
  site: SiteMap;
  templates: Templates;
  layouts: FigureLayouts;
  examples: ReadonlyMap<Table, Example[]>;
  /** The other generated files. Only those that exist get a link. */
  others: Files;
  rules: RulePlaces | undefined;
}

/** The index, a page and a figure for each vocabulary, and the page that checks a document if the model describes one. */
export async function renderPages({ site, templates, layouts, examples, others, rules }: PageSources): Promise<Files> {
  const [{ vocabularies }, { root }] = [site, site.index.model];
  const checkPage = root && freePageName(site, "check");
  const files: Files = {};

  const addPage = (file: string, template: string, title: string, data: object): void => {
    const link = (name: string, href: string): object => ({ name, href, current: href === file });
    files[`html/${file}`] = templates.render("layout", {
      title,
      content: trusted(templates.render(template, data)),
      vocabularies: vocabularies.map(({ vocabulary }) => link(vocabulary, pageOf(vocabulary))),
      checkPage: checkPage && link("Check a TD", checkPage),
    });
  };
  // The site has its own copies, so that `html/` can be served alone.
  const downloads = (titles: Record<string, string>): object[] =>
    Object.entries(titles).flatMap(([path, title]) => {
      const text = others[path] ?? files[path];
      if (text === undefined) return [];
      const href = path.startsWith("html/") ? path.slice("html/".length) : `downloads/${path}`;
      files[`html/${href}`] = text;
      return { title, href };
    });
  const common = { "context/td.jsonld": "JSON-LD context", "types/index.d.ts": "TypeScript types" };

  for (const vocabulary of vocabularies) {
    const prefix = vocabulary.vocabulary;
    const links = new PageLinks(site, prefix);
    const tables = site.tables.filter((table) => table.vocabulary === prefix);
    const view = vocabularyView(vocabulary, examples, links);
    const diagram = await drawDiagram(classGraph(tables, links), view.title, layouts);
    if (diagram?.figure) files[`figures/${prefix}.svg`] = diagram.figure;
    addPage(pageOf(prefix), "vocabulary", view.title, {
      ...view,
      diagram: diagram?.inline,
      downloads: downloads({
        [`shapes/${prefix}.ttl`]: "SHACL shapes",
        [`model-shapes/${prefix}.ttl`]: "Shapes for models",
        [`schema/${prefix}.schema.json`]: "JSON Schema",
        [`figures/${prefix}.svg`]: "Diagram as SVG",
        [`context/${prefix}.jsonld`]: "Its own context",
        ...(tables.length > 0 && { ...common, [`html/tables/${prefix}.html`]: "Tables for a specification" }),
      }),
    });
  }

  const links = new PageLinks(site);
  const schemas = {
    "schema/td.schema.json": "JSON Schema for descriptions",
    "schema/tm.schema.json": "JSON Schema for models",
  };
  addPage("index.html", "index", "Vocabularies", {
    vocabularies: vocabularies.map((vocabulary) => cardOf(vocabulary, links)),
    downloads: downloads({ ...(root && schemas), ...common, "coverage.md": "What each output holds" }),
    checkPage,
    rulesPage: rules?.page,
  });
  if (rules) {
    const listed = rules.listed.map(({ summary, details, ...rule }) => ({
      ...rule,
      summary: withCode(summary),
      details: details.map(withCode),
    }));
    addPage(rules.page, "rules", "Rules", { rules: listed });
  }
  if (root && checkPage) {
    const [example] = [...examples].find(([{ definition }]) => definition.iri === root)?.[1] ?? [];
    addPage(checkPage, "check", "Check a Thing Description", {
      example: example ? JSON.stringify(example.value, null, 2) : "",
    });
  }
  return files;
}

/** The help on a rule sets names in backticks or in quotes. */
function withCode(text: string): Html {
  return markup`${text.split(/`([^`]*)`/).map((piece, place) => (place % 2 === 1 ? code(piece) : phrase(piece)))}`;
}

function cardOf({ vocabulary: prefix, label, description, namespace }: Vocabulary, links: PageLinks): object {
  const { classes, properties, checks } = links.site.index.model;
  const count = (things: { vocabulary: string }[]): number =>
    things.filter(({ vocabulary }) => vocabulary === prefix).length;
  const counts = [
    count(classes) > 0 ? countOf(count(classes), "class", "classes") : [],
    count(properties) > 0 ? countOf(count(properties), "property", "properties") : [],
    count(checks) > 0 ? countOf(count(checks), "check") : [],
  ];
  return {
    prefix,
    title: label ?? prefix,
    href: pageOf(prefix),
    description: descriptionHtml(description, links.prose),
    namespace,
    summary: counts.flat().join(", ") || "No terms",
  };
}
