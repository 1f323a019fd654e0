import { defined, unique } from "../../base/collections.js";
import {
  DC,
  DCT,
  IRI_PROPERTY,
  ITEM_PROPERTY,
  OWL,
  RDF,
  RDFS,
  SCHEMA,
  SH,
  SKOS,
  VS,
  WOTC,
} from "../../base/rdf/namespaces.js";
import type { Annotation, Described, Passage, TextPlace } from "../model/model.js";
import type { Statement } from "../read/statement.js";
import { ofLastSource, type Store } from "./statements/store.js";

export const LABELS = [`${DCT}title`, `${DC}title`, `${RDFS}label`, `${SKOS}prefLabel`];
export const DESCRIPTIONS = [`${RDFS}comment`, `${SKOS}definition`, `${DCT}description`, `${DC}description`];
export const SCOPE_NOTE = `${SKOS}scopeNote`;
const REPLACED_BY = [`${DCT}isReplacedBy`, `${SCHEMA}supersededBy`, "https://schema.org/supersededBy"];
const NAMES = [`${SCHEMA}name`, "https://schema.org/name", "http://xmlns.com/foaf/0.1/name", `${RDFS}label`];

/** The properties whose objects are people and organisations. */
const CREDITS = /[#/](creator|author|contributor|publisher|maker|editor|rightsHolder|wasAttributedTo)$/;

/** OWL statements that only inform. Any other that the model does not read is a constraint lost, and gets a warning. */
const OWL_ANNOTATIONS = `versionInfo versionIRI priorVersion imports sameAs backwardCompatibleWith incompatibleWith
  equivalentClass equivalentProperty inverseOf`.split(/\s+/);

/** What every named thing has. Its `annotations` stay empty until `collectAnnotations`. */
export function describe(store: Store, iri: string, vocabulary: string): Described {
  const replacements = store.peek(iri, ...REPLACED_BY).filter(({ object }) => object.kind === "iri");
  for (const statement of replacements) store.markRead(statement);
  return defined({
    iri,
    vocabulary,
    label: preferredText(store, iri, LABELS)?.text,
    ...placedDescriptionOf(store, iri),
    deprecated: isDeprecated(store, iri) || undefined,
    replacedBy: replacements.length > 0 ? unique(replacements.map(({ object }) => object.value)) : undefined,
    since: store.text(iri, `${WOTC}since`),
    annotations: [],
    at: store.placeOf(iri),
  });
}

export function placedDescriptionOf(
  store: Store,
  subject: string,
): Pick<Described, "description" | "descriptionPlace"> {
  const passage = preferredText(store, subject, DESCRIPTIONS);
  return passage ? { description: passage.text, descriptionPlace: passage.place } : {};
}

/** The scope notes of all files, each in English if there are any in English. */
export function notesOf(store: Store, subject: string): Passage[] {
  const notes = inPreferredLanguage(store, subject, [SCOPE_NOTE]);
  for (const note of notes) store.markRead(note);
  return unique(notes.map(passageOf), ({ text }) => text);
}

export function descriptionOf(store: Store, subject: string): string | undefined {
  return preferredText(store, subject, DESCRIPTIONS)?.text;
}

export function isDeprecated(store: Store, subject: string): boolean | undefined {
  // A status may be given in several languages.
  const statuses = store.latest(subject, `${VS}term_status`).map(({ object }) => object.value);
  const typed = ["DeprecatedClass", "DeprecatedProperty"].some((type) => store.has(subject, `${RDF}type`, OWL + type));
  if (typed) return true;
  const isArchaic = statuses.some((status) => /^(archaic|deprecated)$/.test(status));
  return store.flag(subject, `${OWL}deprecated`) ?? (statuses.length > 0 ? isArchaic : undefined);
}

/** The last file's text, in English if it has that. Other languages stay unread, and so become annotations. */
export function preferredText(store: Store, subject: string, predicates: string[]): Passage | undefined {
  const english = inPreferredLanguage(store, subject, predicates);
  const latest = ofLastSource(english);
  const predicate = predicates.find((candidate) => latest.some((statement) => statement.predicate === candidate));
  const chosen = latest.filter((statement) => statement.predicate === predicate);
  for (const statement of english)
    if (statement.source !== latest[0]?.source || statement.predicate === predicate) store.consume(statement);
  const passages = chosen.map(passageOf);
  return passages[0] && { ...passages[0], text: unique(passages.map(({ text }) => text)).join("\n\n") };
}

function inPreferredLanguage(store: Store, subject: string, predicates: string[]): Statement[] {
  const texts = store.peek(subject, ...predicates).filter(({ object }) => object.kind === "literal");
  const isEnglish = ({ object }: Statement): boolean => object.kind === "literal" && /^(en\b|$)/.test(object.language);
  return texts.some(isEnglish) ? texts.filter(isEnglish) : texts;
}

/** A literal less the white space around it, with the place where the rest begins. */
export function passageOf({ object: { value }, at, lines = 1 }: Statement): Passage {
  const skipped = lines > 1 ? (/^\s*/.exec(value)?.[0] ?? "").split("\n").length - 1 : 0;
  const start = skipped > 0 ? { ...at, line: at.line + skipped, column: 1 } : at;
  return { text: value.trim(), place: { at: start, lines: lines - skipped } };
}

/** Gives each thing what is said of it and was not read otherwise. */
export function collectAnnotations(store: Store, things: readonly Described[]): void {
  const known = new Set(things.map(({ iri }) => iri));
  for (const thing of things) {
    const statements = store.about(thing.iri).filter((statement) => !store.isRead(statement) && informs(statement));
    const annotations = statements.flatMap((statement) => annotationsOf(store, statement, known));
    thing.annotations = unique(annotations, ({ property, value }) => `${property} ${value}`);
  }
}

function informs({ predicate, object }: Statement): boolean {
  if (predicate === `${OWL}equivalentClass` && object.kind === "blank") return false;
  if (predicate.startsWith(OWL)) return OWL_ANNOTATIONS.includes(predicate.slice(OWL.length));
  if (predicate === IRI_PROPERTY || predicate === ITEM_PROPERTY) return object.kind === "iri";
  return !predicate.startsWith(SH) && !predicate.startsWith(WOTC);
}

function annotationsOf(store: Store, statement: Statement, known: ReadonlySet<string>): Annotation[] {
  const items = store.isList(statement.object) ? store.list(statement) : [statement];
  const annotations = items.flatMap(({ object, at, lines = 1 }): Annotation[] => {
    const [property, place]: [string, TextPlace] = [statement.predicate, { at, lines }];
    if (object.kind === "literal") return [{ property, value: object.value, place }];
    // What is said of an author is no class or property, and no typo either.
    const about = known.has(object.value) ? [] : store.about(object.value);
    const name = about.find(({ predicate }) => NAMES.includes(predicate))?.object.value;
    if (object.kind === "blank") return name === undefined ? [] : [{ property, value: name, place }];
    if (name !== undefined && CREDITS.test(property)) for (const each of about) store.consume(each);
    return [defined({ property, value: object.value, isIri: true, name, place })];
  });
  if (annotations.length > 0) store.consume(statement);
  return annotations;
}
