/** The members of documents that are JSON-LD keywords, which no ontology defines and no shape can name. */
import { append, groupBy, unique } from "../../../base/collections.js";
import { localName, OWL, RDF, RDFS, SH, SKOS, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { Value } from "../../read/statement.js";
import { DESCRIPTIONS } from "../descriptions.js";
import { RANGES } from "../statements/entities.js";
import { isJsonName } from "../statements/reader.js";
import { namespaceOf } from "../statements/standard-terms.js";
import { literal, type Origin, type Pair } from "./draft-statements.js";
import type { Use } from "./shapes/property-shapes.js";
import { presenceOf, restrict } from "./shapes/restrictions.js";
import type { Naming, Translation } from "./translation.js";

const KEYWORDS = "urn:wot-compiler:keyword:";

/** Adds the keyword members that the context of whole documents implies. Returns them by class, in the tables' order. */
export function translateKeywords(translation: Translation, uses: readonly Use[]): Map<string, string[]> {
  const { draft, hierarchy, reader, namings } = translation;
  const added = new Map<string, string[]>();
  const core = namings.filter(({ isCore }) => isCore);
  const root = translation.places.root ? undefined : findRoot(translation, uses);
  const [origin] = core;
  if (!root || !origin) return added;

  const add = (name: string, description: string, classes: string[], ...pairs: Pair[]): void => {
    const iri = declareKeyword(translation, name.replace("@", "at-"), name, root, origin);
    draft.say(iri, origin, [`${RDFS}comment`, literal(description)], ...pairs);
    for (const each of classes) {
      draft.say(iri, origin, [`${RDFS}domain`, each]);
      append(added, each, iri);
    }
  };
  draft.say(root, origin, [`${WOTC}root`, literal(true)]);
  add(
    "@context",
    "The JSON-LD context that gives the document's names their meaning.",
    [root],
    [`${WOTC}assignment`, `${WOTC}mandatory`],
  );
  // Instances state their class where there is one to choose.
  const families = reader.entities.classes.filter(
    (iri) =>
      hierarchy.parentsOf(iri).length === 0 && hierarchy.descendantsOf(iri).length > 0 && isPlain(translation, iri),
  );
  const oneOrArray: Pair = [`${WOTC}container`, `${WOTC}oneOrArray`];
  add(
    "@type",
    "Classes, from any vocabulary, that this is an instance of.",
    [root, ...families],
    [`${RDFS}range`, `${XSD}string`],
    oneOrArray,
  );
  const id = core.find(({ target, name }) => target === "@id" && isJsonName(name));
  if (id)
    add(
      id.name,
      "The IRI that identifies this.",
      [root],
      [`${RDFS}range`, `${XSD}anyURI`],
      [`${WOTC}keyword`, literal("@id")],
    );
  return added;
}

/** The class of the context's own vocabulary that has the most terms, of those that nothing holds. */
function findRoot(translation: Translation, uses: readonly Use[]): string | undefined {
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

function declareKeyword(translation: Translation, key: string, name: string, home: string, { at }: Origin): string {
  const iri = KEYWORDS + key;
  const pairs: Pair[] = [
    [`${RDF}type`, `${RDF}Property`],
    [`${RDFS}label`, literal(name)],
    [`${WOTC}jsonName`, literal(name)],
  ];
  translation.draft.say(iri, { at, source: translation.sourceOf(home) ?? 0 }, ...pairs);
  return iri;
}

/**
 * An alias of `@type` beside names for the subclasses of one class, as `scheme` is beside `basic` and `digest`, selects
 * among them. Returns the discriminating property of each such class.
 */
export function translateDiscriminators(translation: Translation, uses: readonly Use[]): Map<string, string> {
  const { hierarchy, places, store } = translation;
  const found = new Map<string, string>();
  const isSelected = (iri: string): boolean =>
    places.propertiesOf(iri).some((p) => store.has(p, `${WOTC}discriminates`));
  const typeUses = uses.filter(({ property }) => property === `${RDF}type`);
  const scopes = groupBy(
    translation.namings.filter(({ isCore, name }) => isCore && isJsonName(name)),
    ({ scope }) => scope,
  );
  for (const namings of scopes.values()) {
    const alias = namings.find(({ target }) => target === "@type");
    const classes = namings.filter(({ target }) => translation.kindOf(target) === "class");
    const families = [...groupBy(classes, ({ target }) => hierarchy.parentsOf(target)[0])].filter(([parent]) => parent);
    const [parent, variants = []] = families.sort((a, b) => b[1].length - a[1].length)[0] ?? [];
    if (!alias || !parent || found.has(parent) || isSelected(parent)) continue;
    found.set(
      parent,
      discriminate(
        translation,
        parent,
        alias,
        variants,
        typeUses.find((use) => use.class === parent),
      ),
    );
  }
  for (const { class: iri, shape, at } of typeUses) {
    for (const statement of store.about(shape)) store.consume(statement);
    if (found.has(iri) || isSelected(iri)) continue;
    store.ignored(at, "No context says how documents write this rdf:type, so this property shape is ignored.");
  }
  return found;
}

function discriminate(translation: Translation, parent: string, alias: Naming, variants: Naming[], use?: Use): string {
  const { draft, store } = translation;
  const iri = declareKeyword(translation, `${localName(parent)}-${alias.name}`, alias.name, parent, alias);
  for (const variant of unique(variants, ({ target }) => target)) {
    draft.say(variant.target, variant, [`${WOTC}jsonName`, literal(variant.name)]);
  }
  const closed = use && store.one(use.shape, `${SH}in`);
  const listed = closed ?? (use && store.peek(use.shape, `${SKOS}example`).find(({ object }) => store.isList(object)));
  const order = (): Value | string =>
    draft.list(
      alias,
      store.list(listed).map(({ object }) => object),
    );
  draft.say(
    iri,
    alias,
    [`${RDFS}domain`, parent],
    [`${WOTC}discriminates`, WOTC + (closed ? "closed" : "extensible")],
    [`${WOTC}order`, listed && order()],
    [`${RDFS}range`, closed && draft.node(alias, [`${OWL}oneOf`, order()])],
  );
  if (use) {
    draft.repeat(iri, `${RDFS}comment`, store.peek(use.shape, `${SH}description`, ...DESCRIPTIONS)[0]);
    restrict(translation, parent, iri, use, ...presenceOf(translation, use));
  }
  return iri;
}
