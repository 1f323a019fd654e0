/** What a node shape says for people: of its class, and for that class's section in a specification. */
import { RDF, RDFS, SH } from "../../../../base/rdf/namespaces.js";
import type { Statement } from "../../../read/statement.js";
import { DESCRIPTIONS, LABELS, SCOPE_NOTE } from "../../descriptions.js";
import { DRAFT } from "../../statements/draft-terms.js";
import { namespaceOf } from "../../statements/standard-terms.js";
import type { PredicateObject } from "../draft-statements.js";
import type { Translation } from "../translation.js";
import type { Use } from "./property-shapes.js";

export function translateProse(translation: Translation, shape: string, iri: string, uses: readonly Use[]): void {
  const { store, draft } = translation;
  const isOwn = uses.length === 0 || uses.some(({ property }) => namespaceOf(property) === namespaceOf(iri));
  // What a class that is its own shape says with RDFS and SKOS is read as that of any other class.
  const texts = shape === iri ? [] : store.peek(shape, ...DESCRIPTIONS);
  const introductions = texts.length > 0 ? texts : store.peek(shape, `${SH}description`);
  if (isOwn && !translation.isAnnotated(iri)) describeClass(translation, shape, iri, introductions);

  const [origin] = store.about(shape);
  if (!origin) return;
  const section = draft.node(origin, ...uses.map(({ property }): PredicateObject => [DRAFT.lists, property]));
  draft.say(iri, origin, [DRAFT.section, section]);
  draft.repeat(section.value, DRAFT.order, orderOf(translation, shape));
  for (const text of introductions) draft.repeat(section.value, `${RDFS}comment`, text);
  for (const note of shape === iri ? [] : store.peek(shape, SCOPE_NOTE)) draft.repeat(section.value, SCOPE_NOTE, note);
  // A section with nothing in it still says that a shape describes the class.
  draft.say(section.value, origin, [DRAFT.lists, iri]);
}

/** A shape's label names the shape, and only fills a gap. Its description overrides an earlier file's. */
function describeClass({ store, draft }: Translation, shape: string, iri: string, introductions: Statement[]): void {
  const comments = store.peek(iri, ...DESCRIPTIONS);
  if (introductions.every((text) => comments.every(({ source }) => source < text.source))) {
    for (const text of introductions) draft.repeat(iri, `${RDFS}comment`, text);
    for (const comment of introductions.length > 0 ? comments : []) draft.repeat(iri, DRAFT.comment, comment);
  }
  const isLabelled = store.peek(iri, ...LABELS).length > 0;
  const taken = [`${RDF}type`, SCOPE_NOTE, ...DESCRIPTIONS, ...(isLabelled ? LABELS : [])];
  for (const statement of shape === iri ? [] : store.about(shape)) {
    const { predicate } = statement;
    if (!predicate.startsWith(SH) && !taken.includes(predicate)) draft.repeat(iri, predicate, statement);
  }
}

export function orderOf({ store }: Translation, shape: string): Statement | undefined {
  const stated = store.all(shape, `${SH}order`);
  const order = stated.find(({ object }) => object.value.trim() !== "" && Number.isFinite(Number(object.value)));
  for (const other of stated.filter((each) => each !== order))
    store.ignored(other.at, "A shape has one sh:order, which is a number, so this one is ignored.");
  return order;
}
