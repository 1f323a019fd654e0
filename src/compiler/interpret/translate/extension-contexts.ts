import { groupBy } from "../../../base/collections.js";
import { WOTC } from "../../../base/rdf/namespaces.js";
import { literal } from "./draft-statements.js";
import { Translation, type Naming } from "./translation.js";

/**
 * Marks the vocabularies whose context documents name beside the TD's, to write its terms as it spells them. A binding's
 * context has plain names too, but documents write its terms with the prefix. Its terms stand on forms, or nowhere.
 * Returns the headers of the marked ones.
 */
export function translateExtensionContexts(translation: Translation, terms: readonly Naming[]): Set<string> {
  const { places, hierarchy, reader, draft } = translation;
  const plain = terms.filter(
    ({ name, isCore, target }) => !isCore && !name.includes(":") && translation.kindOf(target) === "property",
  );
  const headers = new Set<string>();
  for (const [header, namings] of groupBy(plain, ({ target }) => translation.headerOf(target))) {
    const [first] = namings;
    if (!header || !first || namings.some(({ target }) => translation.isAnnotated(target))) continue;
    const domains = namings.flatMap(({ target }) => places.domainsOf(target));
    const isOnForms = domains.some((iri) => places.bindable.some((form) => hierarchy.isA(iri, form)));
    const extendsOther = domains.some((iri) => reader.vocabularies.of(iri)?.iri !== header && places.hasPlace(iri));
    const hasCore = translation.namings.some(({ isCore, target }) => isCore && translation.headerOf(target) === header);
    if (isOnForms || !extendsOther || hasCore || !places.root) continue;
    draft.say(header, first, [`${WOTC}ownContext`, literal(true)]);
    headers.add(header);
  }
  return headers;
}
