/** The terms whose value is an object's class. */
import { groupBy, unique } from "../../../base/collections.js";
import { localName, OWL, RDF, RDFS, SH, SKOS, WOTC } from "../../../base/rdf/namespaces.js";
import type { Value } from "../../read/statement.js";
import { DESCRIPTIONS, SCOPE_NOTE } from "../descriptions.js";
import { isJsonName } from "../statements/reader.js";
import { literal } from "./draft-statements.js";
import { declareKeyword, KEYWORDS } from "./keywords.js";
import type { Use } from "./shapes/property-shapes.js";
import { presenceOf, restrict } from "./shapes/restrictions.js";
import type { Naming, Translation } from "./translation.js";

/**
 * An alias of `@type` beside names for the subclasses of one class, as `scheme` is beside `basic` and `digest`, selects
 * among them. Returns the discriminating property of each such class.
 */
export function translateDiscriminators(
  translation: Translation,
  uses: readonly Use[],
  hasKeywords: boolean,
): Map<string, string> {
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
  for (const use of typeUses) {
    const { class: iri, shape, at } = use;
    for (const statement of store.about(shape)) store.consume(statement);
    if (found.has(iri) || isSelected(iri)) continue;
    const isWorded = hasKeywords && store.peek(shape, `${SH}description`, ...DESCRIPTIONS).length > 0;
    if (isWorded) describeRow(translation, restrict(translation, iri, `${KEYWORDS}at-type`, use), use);
    if (!isWorded)
      store.ignored(at, "No context says how documents write this rdf:type, so this property shape is ignored.");
    else if (store.peek(shape, `${SH}in`, `${SH}hasValue`, `${SH}minCount`).length > 0)
      store.ignored(at, 'Only the wording of this property shape is taken, for the row of "@type".');
  }
  return found;
}

/** Gives a keyword's row the wording of a property shape. */
function describeRow({ store, draft }: Translation, node: string, { shape }: Use): void {
  draft.repeat(node, `${RDFS}comment`, store.peek(shape, `${SH}description`, ...DESCRIPTIONS)[0]);
  for (const note of store.peek(shape, SCOPE_NOTE)) draft.repeat(node, SCOPE_NOTE, note);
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
    describeRow(translation, restrict(translation, parent, iri, use, ...presenceOf(translation, use)), use);
  }
  return iri;
}
