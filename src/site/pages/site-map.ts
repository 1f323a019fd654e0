import { groupBy, unique } from "../../base/collections.js";
import { localName, shortIri } from "../../base/rdf/namespaces.js";
import { ModelIndex, placedMembers } from "../../compiler/model/model-index.js";
import type { Described, Member, Model, Vocabulary } from "../../compiler/model/model.js";
import type { ProseLinks } from "../html/description.js";
import { Ids } from "../html/ids.js";
import { code, isWebAddress, type Html } from "../html/markup.js";
import { datatypeHref, nameIn, type Links } from "../tables/row-view.js";
import type { Table } from "../tables/rows.js";

/** An anchor on a vocabulary's page. */
export interface PagePlace {
  vocabulary: string;
  id: string;
}

/** Where everything stands in the site. All anchors are settled first, so that any page can link to any other. */
export class SiteMap {
  readonly index: ModelIndex;
  readonly tables: readonly Table[];
  readonly isShown: (member: Member) => boolean;
  /** Those that get a page. */
  readonly vocabularies: Vocabulary[];
  /** By the IRI of a class, property, individual or datatype, by a table, or by the member of a row. */
  readonly #places = new Map<string | Table | Member, PagePlace>();

  constructor(model: Model, tables: readonly Table[]) {
    this.index = ModelIndex.of(model);
    this.tables = tables;
    this.isShown = placedMembers(this.index);
    this.vocabularies = model.vocabularies.filter((vocabulary) => !this.hostOf(vocabulary));
    const things = unique(
      [model.classes, model.properties, model.individuals, model.datatypes].flat(),
      ({ iri }) => iri,
    );
    const byVocabulary = groupBy<string, Described>(things, ({ vocabulary }) => vocabulary);
    for (const { vocabulary, namespace } of model.vocabularies) {
      const ids = new Ids();
      const place = (key: string | Table | Member, ...wishes: string[]): void => {
        this.#places.set(key, { vocabulary, id: ids.take(...wishes) });
      };
      // The namespace's own names come first, so that a term's IRI and its anchor end alike whatever else is there.
      const own = groupBy(byVocabulary.get(vocabulary) ?? [], ({ iri }) => iri.startsWith(namespace));
      for (const { iri } of own.get(true) ?? []) place(iri, iri.slice(namespace.length));
      for (const { iri } of own.get(false) ?? []) {
        place(iri, localName(iri), shortIri(iri, model.prefixes).replace(":", "-"));
      }
      for (const table of tables.filter((each) => each.vocabulary === vocabulary)) {
        const { iri, name, vocabulary: home } = table.definition;
        if (home === vocabulary) this.#places.set(table, this.placeOf(iri));
        else place(table, name, `${home}-${name}`);
        for (const { member, term, id } of [...table.rows, ...table.narrowed]) place(member, id ?? `${name}-${term}`);
      }
    }
  }

  /** The place of something that the site documents. */
  placeOf(key: string | Table | Member): PagePlace {
    const place = this.#places.get(key);
    if (!place) throw new Error(`The site has no place for ${JSON.stringify(key)}`);
    return place;
  }

  /** The link to something from the page of a vocabulary, or from any other page. Undefined if it has no place. */
  href(key: string | Table | Member, from?: string): string | undefined {
    const place = this.#places.get(key);
    return place && `${place.vocabulary === from ? "" : pageOf(place.vocabulary)}#${place.id}`;
  }

  hasAnchor(id: string): boolean {
    return [...this.#places.values()].some((place) => place.id === id);
  }

  /** The vocabulary whose terms a module defines, if the module has nothing of its own to fill a page with. */
  hostOf(module: Vocabulary): string | undefined {
    const { classes, properties, individuals, datatypes, checks } = this.index.model;
    const things = [classes, properties, individuals, datatypes].flat();
    const isUsed = [...things, ...checks, ...this.tables].some(({ vocabulary }) => vocabulary === module.vocabulary);
    const isEmpty = !isUsed && module.uriSchemes.length + module.otherTerms.length + module.draftTerms.length === 0;
    return isEmpty ? things.find(({ at }) => at.file === module.at.file)?.vocabulary : undefined;
  }

  /** What an author's `#name` most likely meant: ReSpec writes a class's anchor in lower case. */
  guess(name: string, from?: string): string | undefined {
    const alike = [...this.#places].filter(([, { id }]) => id.toLowerCase() === name.toLowerCase());
    const near = alike.filter(([, { vocabulary }]) => vocabulary === from);
    const [key] = near.find(([, { id }]) => id === name) ?? near[0] ?? alike[0] ?? [];
    return key && this.href(key, from);
  }
}

/** The file of a vocabulary's page. */
export function pageOf(vocabulary: string): string {
  return `${vocabulary}.html`;
}

/** The file of a page that is no vocabulary's. A prefix has no dot, so the second name is always free. */
export function freePageName({ vocabularies }: SiteMap, name: string): string {
  return vocabularies.some(({ vocabulary }) => vocabulary.toLowerCase() === name) ? `${name}.td.html` : `${name}.html`;
}

/** Makes the links of one page, and notes the prefixes that it has used. */
export class PageLinks implements Links {
  readonly site: SiteMap;
  readonly prose: ProseLinks;
  readonly usedPrefixes = new Set<string>();
  readonly #vocabulary: string | undefined;

  constructor(site: SiteMap, vocabulary?: string) {
    this.site = site;
    const claimed = new Set<string>();
    this.prose = {
      fragment: (name) => this.guess(name),
      claim: (id) => /^[\w.-]+$/.test(id) && !claimed.has(id) && !site.hasAnchor(id) && claimed.add(id).has(id),
    };
    this.#vocabulary = vocabulary;
  }

  href(key: string | Table | Member): string | undefined {
    return this.site.href(key, this.#vocabulary);
  }

  /** The link for an author's `#name`. */
  guess(name: string): string | undefined {
    return this.site.guess(name, this.#vocabulary);
  }

  /** An IRI in full, if the page is to show it. */
  spelt(iri: string): string | undefined {
    return iri;
  }

  nameOf(iri: string): string {
    return nameIn(this.site.index.model, iri);
  }

  /** An IRI with a prefix in place of its namespace, if there is one. */
  short(iri: string): string {
    const name = shortIri(iri, this.site.index.model.prefixes);
    if (name !== iri) this.usedPrefixes.add(name.slice(0, name.indexOf(":")));
    return name;
  }

  /** An IRI as a link to its entry, or else to the web if it is an address there. */
  link(iri: string): Html {
    return code(this.short(iri), this.href(iri) ?? datatypeHref(iri) ?? (isWebAddress(iri) ? iri : undefined));
  }
}
