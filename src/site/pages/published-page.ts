import { isOurs, localName } from "../../base/rdf/namespaces.js";
import type { Publication } from "../../compiler/emit/publish/publish.js";
import type { Member } from "../../compiler/model/model.js";
import { classGraph } from "../diagrams/class-graph.js";
import { drawDiagram } from "../diagrams/diagram.js";
import { isWebAddress, trusted } from "../html/markup.js";
import type { Table } from "../tables/rows.js";
import type { PageSources } from "./pages.js";
import { PageLinks } from "./site-map.js";
import { vocabularyView } from "./vocabulary-view.js";

const FILES = {
  "ontology.ttl": "Ontology",
  "context.jsonld": "JSON-LD context",
  "schema.json": "JSON Schema",
  "shapes.ttl": "SHACL shapes",
};

/** A vocabulary's page for a folder that has no other page, no script and no style sheet. */
export async function publishedPage(
  { site, templates, layouts, examples }: PageSources,
  { vocabulary }: Publication,
  styles: string,
): Promise<string> {
  const links = new LoneLinks(site, vocabulary.vocabulary);
  const view = vocabularyView(vocabulary, examples, links);
  const tables = site.tables.filter((table) => table.vocabulary === vocabulary.vocabulary);
  const diagram = await drawDiagram(classGraph(tables, links), view.title, layouts);
  const downloads = Object.entries(FILES).map(([href, title]) => ({ href, title }));
  const namespaces = view.namespaces.filter(({ namespace }) => !isOurs(namespace));
  return templates.render("published", {
    title: view.title,
    styles: trusted(styles.replaceAll("</", "<\\/")),
    content: trusted(templates.render("vocabulary", { ...view, namespaces, diagram: diagram?.inline, downloads })),
  });
}

/** What other vocabularies define is linked by its IRI. */
class LoneLinks extends PageLinks {
  override href(key: string | Table | Member): string | undefined {
    const href = super.href(key);
    if (href === undefined || href.startsWith("#")) return href;
    const iri = typeof key === "string" ? key : "definition" in key ? key.definition.iri : key.property;
    return isWebAddress(iri) ? iri : undefined;
  }

  override guess(name: string): string | undefined {
    return super.guess(name)?.match(/^#.*/)?.[0];
  }

  override short(iri: string): string {
    return isOurs(iri) ? localName(iri) : super.short(iri);
  }

  override spelt(iri: string): string | undefined {
    return isOurs(iri) ? undefined : iri;
  }
}
