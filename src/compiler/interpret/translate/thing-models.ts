/** The W3C's ontology has Thing Models as a class beside Things. In JSON they are the same documents, with a tag. */
import { localName, OWL, RDF, RDFS, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import { DOMAINS, isAnnotation } from "../statements/entities.js";
import { namespaceOf } from "../statements/standard-terms.js";
import { literal, type PredicateObject } from "./draft-statements.js";
import type { Translation } from "./translation.js";

const ARRAY: PredicateObject = [`${WOTC}container`, `${WOTC}array`];

/** What only the specification's text says of these terms, by local name. */
const KNOWN_TERMS = new Map<string, PredicateObject[]>([
  [
    "ref",
    [
      [`${WOTC}imports`, literal(true)],
      [`${RDFS}domain`, `${OWL}Thing`],
    ],
  ],
  ["optional", [ARRAY, [`${WOTC}marks`, `${WOTC}optionalParts`]]],
  ["required", [ARRAY]],
]);

/** Makes the class `ThingModel` the tag that marks a model, and the terms of its namespace those that only models have. */
export function translateThingModels(translation: Translation, root: string): void {
  const { store, draft, reader, places } = translation;
  const { classes, properties } = reader.entities;
  const tag = classes.find((iri) => localName(iri) === "ThingModel" && namespaceOf(iri) !== namespaceOf(root));
  const origin = tag && store.declarationOf(tag);
  const isStated = store.statements.some(({ predicate }) => predicate === `${WOTC}documentName`);
  if (!tag || !origin || isStated) return;
  const onlyInModels: PredicateObject = [`${WOTC}only`, `${WOTC}ThingModels`];
  draft.say(
    tag,
    origin,
    [`${RDF}type`, `${WOTC}TypeTag`],
    [`${WOTC}tagFor`, root],
    [`${WOTC}documentName`, literal("ThingModelDocument")],
    onlyInModels,
  );
  for (const iri of properties.filter((each) => namespaceOf(each) === namespaceOf(tag))) {
    const [declaration, known] = [store.declarationOf(iri), KNOWN_TERMS.get(localName(iri))];
    if (!declaration || translation.isAnnotated(iri) || (!known && isAnnotation(store, iri))) continue;
    const isPlaced = store.peek(iri, ...DOMAINS).length > 0;
    const isAtRoot = isPlaced ? places.domainsOf(iri).includes(tag) : known !== undefined;
    const range = known && translation.rangesOf(iri).length === 0 ? `${XSD}string` : undefined;
    const place: PredicateObject = [`${RDFS}domain`, isAtRoot ? root : undefined];
    draft.say(iri, declaration, onlyInModels, place, [`${RDFS}range`, range], ...(known ?? []));
  }
}
