import { defined, unique } from "../../base/collections.js";
import { DC, DCT, OWL, RDF, RDFS, SCHEMA, SH, SKOS, VS, WOTC } from "../../base/rdf/namespaces.js";
import type { Annotation, Described } from "../model/model.js";
import type { Statement } from "../read/statement.js";
import { ofLastSource, type Store } from "./statements/store.js";

export const LABELS = [`${DCT}title`, `${DC}title`, `${RDFS}label`, `${SKOS}prefLabel`];
export const DESCRIPTIONS = [`${RDFS}comment`, `${SKOS}definition`, `${DCT}description`, `${DC}description`];
const NAMES = [`${SCHEMA}name`, "https://schema.org/name", "http://xmlns.com/foaf/0.1/name", `${RDFS}label`];

/** OWL statements that only inform. Any other that the model does not read is a constraint lost, and gets a warning. */
const OWL_ANNOTATIONS = `versionInfo versionIRI priorVersion imports sameAs backwardCompatibleWith incompatibleWith
  equivalentProperty inverseOf`.split(/\s+/);

/** What every named thing has. Its `annotations` stay empty until `collectAnnotations`. */
export function describe(store: Store, iri: string, vocabulary: string): Described {
  const label = preferredText(store, iri, LABELS);
  const [description, deprecated] = [descriptionOf(store, iri), isDeprecated(store, iri) || undefined];
  const since = store.text(iri, `${WOTC}since`);
  return defined({ iri, vocabulary, label, description, deprecated, since, annotations: [], at: store.placeOf(iri) });
}

export function descriptionOf(store: Store, subject: string): string | undefined {
  return preferredText(store, subject, DESCRIPTIONS);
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
function preferredText(store: Store, subject: string, predicates: string[]): string | undefined {
  const texts = store.about(subject).filter((s) => predicates.includes(s.predicate) && s.object.kind === "literal");
  const isEnglish = ({ object }: Statement): boolean => object.kind === "literal" && /^(en\b|$)/.test(object.language);
  const english = texts.some(isEnglish) ? texts.filter(isEnglish) : texts;
  const latest = ofLastSource(english);
  const predicate = predicates.find((candidate) => latest.some((statement) => statement.predicate === candidate));
  const chosen = latest.filter((statement) => statement.predicate === predicate);
  for (const statement of english)
    if (statement.source !== latest[0]?.source || statement.predicate === predicate) store.consume(statement);
  return chosen.length > 0 ? unique(chosen.map((statement) => statement.object.value.trim())).join("\n\n") : undefined;
}

/** Gives each thing what is said of it and was not read otherwise. */
export function collectAnnotations(store: Store, things: readonly Described[]): void {
  for (const thing of things) {
    const statements = store.about(thing.iri).filter((statement) => !store.isRead(statement) && informs(statement));
    const annotations = statements.flatMap((statement) => annotationsOf(store, statement));
    thing.annotations = unique(annotations, ({ property, value }) => `${property} ${value}`);
  }
}

function informs({ predicate }: Statement): boolean {
  if (predicate.startsWith(OWL)) return OWL_ANNOTATIONS.includes(predicate.slice(OWL.length));
  return !predicate.startsWith(SH) && !predicate.startsWith(WOTC);
}

function annotationsOf(store: Store, statement: Statement): Annotation[] {
  const items = store.isList(statement.object) ? store.list(statement) : [statement];
  const annotations = items.flatMap(({ object }): Annotation[] => {
    const property = statement.predicate;
    if (object.kind !== "blank")
      return [defined({ property, value: object.value, isIri: object.kind === "iri" || undefined })];
    const name = store.about(object.value).find(({ predicate }) => NAMES.includes(predicate));
    return name ? [{ property, value: name.object.value }] : [];
  });
  if (annotations.length > 0) store.consume(statement);
  return annotations;
}
