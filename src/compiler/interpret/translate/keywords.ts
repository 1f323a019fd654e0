/** The members of documents that are JSON-LD keywords, which no ontology defines and no shape can name. */
import { append, unique } from "../../../base/collections.js";
import { OWL, RDF, RDFS, SH, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { Statement } from "../../read/statement.js";
import { DESCRIPTIONS, LABELS } from "../descriptions.js";
import { RANGES } from "../statements/entities.js";
import { isJsonName } from "../statements/reader.js";
import { namespaceOf } from "../statements/standard-terms.js";
import { literal, type StatementOrigin, type PredicateObject } from "./draft-statements.js";
import type { Use } from "./shapes/property-shapes.js";
import type { Translation } from "./translation.js";

export const KEYWORDS = "urn:wot-compiler:keyword:";

/** Adds the keyword members that the context of whole documents implies. Returns them by class, in the tables' order. */
export function translateKeywords(translation: Translation, uses: readonly Use[], root: string): Map<string, string[]> {
  const { draft, hierarchy, reader, namings, coreContext } = translation;
  const added = new Map<string, string[]>();
  const core = namings.filter(({ isCore }) => isCore);
  const [origin] = core;
  if (!origin) return added;

  const add = (
    name: string,
    keyword: string,
    description: string,
    classes: string[],
    ...pairs: PredicateObject[]
  ): void => {
    const iri = declareKeyword(translation, name.replace("@", "at-"), name, root, origin);
    const wording = wordingOf(translation, name, keyword);
    for (const statement of wording) draft.repeat(iri, statement.predicate, statement);
    draft.say(iri, origin, [`${RDFS}comment`, wording.length > 0 ? undefined : literal(description)], ...pairs);
    for (const each of classes) {
      draft.say(iri, origin, [`${RDFS}domain`, each]);
      append(added, each, iri);
    }
  };
  draft.say(root, origin, [`${WOTC}root`, literal(true)]);
  add(
    "@context",
    "@context",
    "The JSON-LD context that gives the document's names their meaning.",
    [root],
    [`${WOTC}assignment`, `${WOTC}mandatory`],
    ...(coreContext?.prefixes ?? []).map(({ name }): PredicateObject => [`${WOTC}builtInPrefix`, literal(name)]),
  );
  // Instances state their class where there is one to choose.
  const isChosen = (iri: string): boolean => translation.store.peek(iri, `${WOTC}positional`).length === 0;
  const families = reader.entities.classes.filter(
    (iri) =>
      hierarchy.parentsOf(iri).length === 0 && hierarchy.descendantsOf(iri).some(isChosen) && isPlain(translation, iri),
  );
  const isWorded = ({ shape }: Use): boolean =>
    translation.store.peek(shape, `${SH}description`, ...DESCRIPTIONS).length > 0;
  const shaped = uses.filter((use) => use.property === `${RDF}type` && isWorded(use)).map((use) => use.class);
  add(
    "@type",
    "@type",
    "Classes, from any vocabulary, that this is an instance of.",
    unique([root, ...families, ...shaped]),
    [`${RDFS}range`, `${XSD}string`],
    [`${WOTC}container`, `${WOTC}oneOrArray`],
  );
  const id = core.find(({ target, name }) => target === "@id" && isJsonName(name));
  if (id)
    add(
      id.name,
      "@id",
      "The IRI that identifies this.",
      [root],
      [`${RDFS}range`, `${XSD}anyURI`],
      [`${WOTC}keyword`, literal("@id")],
    );
  return added;
}

/** The description of a property that stands for a keyword: by its label, or by having the name of the keyword's alias. */
function wordingOf(translation: Translation, name: string, keyword: string): Statement[] {
  const { store, draft, reader, namings, coreNamespace = "" } = translation;
  const isLabelled = (iri: string): boolean =>
    store.peek(iri, ...LABELS).some(({ object }) => object.value === keyword);
  const property = reader.entities.properties.findLast(
    (iri) => (isLabelled(iri) || iri === coreNamespace + name) && !namings.some(({ target }) => target === iri),
  );
  const origin = property && store.declarationOf(property);
  if (!property || !origin) return [];
  draft.say(property, origin, [`${WOTC}rdfOnly`, literal(true)]);
  const shapes = reader.subjectsOf(property, `${SH}path`);
  return [...shapes, property].map((each) => store.peek(each, ...DESCRIPTIONS)).find((texts) => texts.length > 0) ?? [];
}

/** The class of the context's own vocabulary that has the most terms, of those that nothing holds. */
export function findRoot(translation: Translation, uses: readonly Use[]): string | undefined {
  const { reader, hierarchy, places, store, coreNamespace } = translation;
  const isHeld = (iri: string): boolean =>
    [iri, ...reader.subjectsOf(iri, `${SH}targetClass`)].some(
      (node) => reader.subjectsOf(node, `${SH}node`, `${SH}class`, ...RANGES).length > 0,
    );
  const size = (iri: string): number =>
    places.propertiesOf(iri).length + uses.filter((use) => use.class === iri).length;
  const candidates = unique([...reader.entities.classes, ...uses.map((use) => use.class)]).filter(
    (iri) => coreNamespace && iri.startsWith(coreNamespace) && hierarchy.parentsOf(iri).length === 0 && !isHeld(iri),
  );
  return candidates
    .filter((iri) => size(iri) > 0 && !store.has(iri, `${OWL}oneOf`))
    .sort((a, b) => size(b) - size(a))[0];
}

function isPlain({ namings }: Translation, iri: string): boolean {
  return namings.some(({ isCore, target }) => isCore && namespaceOf(target) === namespaceOf(iri));
}

export function declareKeyword(
  translation: Translation,
  key: string,
  name: string,
  home: string,
  { at }: StatementOrigin,
): string {
  const iri = KEYWORDS + key;
  const pairs: PredicateObject[] = [
    [`${RDF}type`, `${RDF}Property`],
    [`${RDFS}label`, literal(name)],
    [`${WOTC}jsonName`, literal(name)],
  ];
  translation.draft.say(iri, { at, source: translation.sourceOf(home) ?? 0 }, ...pairs);
  return iri;
}
