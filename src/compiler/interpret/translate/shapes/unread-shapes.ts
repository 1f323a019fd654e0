import { groupBy } from "../../../../base/collections.js";
import { RDF, SH, SKOS } from "../../../../base/rdf/namespaces.js";
import { countOf } from "../../../../base/text/wording.js";
import type { Statement } from "../../../read/statement.js";
import { DESCRIPTIONS } from "../../descriptions.js";
import { STANDARD_TERMS } from "../../statements/standard-terms.js";
import type { Translation } from "../translation.js";

/** They are about how a shape is shown, or say what holds anyway. */
const HARMLESS = ["order", "name", "description", "group", "declare"].map((name) => SH + name);

const NOTES = ["note", "scopeNote", "editorialNote", "changeNote", "historyNote"].map((name) => SKOS + name);
const PROSE = [...DESCRIPTIONS, ...NOTES, `${SH}description`];

/** Whether a statement is about a shape. Of a shape that is a class too, only what SHACL says is. */
export function isShapeStatement({ store, reader }: Translation): (statement: Statement) => boolean {
  const isShacl = ({ predicate, object }: Statement): boolean =>
    predicate.startsWith(SH) || (predicate === `${RDF}type` && object.value.startsWith(SH));
  const shapes = new Set(store.statements.filter(isShacl).map(({ subject }) => subject));
  return (statement) =>
    shapes.has(statement.subject) && (isShacl(statement) || !reader.entities.kindOf(statement.subject));
}

/** Warns of the SHACL that was not translated, once for each file and construct. */
export function reportUnread(translation: Translation): void {
  const { store, reader } = translation;
  const nested = new Set(store.statements.map(({ object }) => object.value));
  const unread: Statement[] = [];
  for (const subject of store.subjects()) {
    const statements = store.about(subject).filter(({ predicate }) => predicate.startsWith(SH));
    const lost = statements.filter((statement) => !store.isRead(statement) && !isHarmless(statement));
    if (store.wasRead(subject) || reader.entities.kindOf(subject)) unread.push(...lost);
    else if (lost.length > 0 && !nested.has(subject)) {
      store.ignored(
        store.placeOf(subject),
        "This shape targets no class and no other shape uses it, so it is ignored.",
      );
    }
  }
  const terms = STANDARD_TERMS.get(SH) ?? [];
  for (const [first, ...more] of groupBy(unread, ({ source, predicate }) => `${source} ${predicate}`).values()) {
    if (!first) continue;
    const { predicate, predicateAt } = first;
    const where = more.length > 0 ? `, here and in ${countOf(more.length, "other place")}` : " here";
    if (terms.includes(predicate)) store.ignored(predicateAt, `${store.short(predicate)} is not compiled${where}.`);
    else {
      const message = `${store.short(predicate)} is not defined, so it is ignored${where}.`;
      store.report(predicateAt, "warning", "ontology-undefined-term", message + store.suggest(predicate, terms));
    }
  }
}

/** Warns of each text for people on a shape that took effect, if no table or page is going to show it. */
export function reportUnshownProse(translation: Translation): void {
  const { store, draft } = translation;
  const isOfShape = isShapeStatement(translation);
  for (const statement of store.statements) {
    if (!PROSE.includes(statement.predicate) || !isOfShape(statement) || draft.repeated.has(statement)) continue;
    // A shape that is ignored or switched off as a whole has been consumed, or never looked at.
    if (store.isRead(statement) || !store.wasRead(statement.subject)) continue;
    store.ignored(statement.predicateAt, `No table or page shows this ${store.short(statement.predicate)}.`);
  }
}

function isHarmless({ predicate, object }: Statement): boolean {
  return HARMLESS.includes(predicate) || (predicate === `${SH}closed` && object.value === "false");
}
