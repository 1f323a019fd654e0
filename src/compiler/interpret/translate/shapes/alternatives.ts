import { RDF, SH, WOTC } from "../../../../base/rdf/namespaces.js";
import type { Statement } from "../../../read/statement.js";
import type { Store } from "../../statements/store.js";
import type { PredicateObject } from "../draft-statements.js";
import { presenceTest } from "./restrictions.js";
import type { Translation } from "../translation.js";

/**
 * Translates a node shape's `sh:xone` and `sh:or` over shapes that each require one term. `bindingTerms` are those
 * that the shape's file adds to a class which bindings extend: only instances that use one are bound.
 */
export function translateAlternatives(
  translation: Translation,
  shape: string,
  iri: string,
  bindingTerms: string[],
): void {
  const { store, draft, reader } = translation;
  for (const statement of store.peek(shape, `${SH}xone`, `${SH}or`)) {
    const paths = reader.store.list(statement).map(({ object }) => requiredPath(store, object.value));
    if (paths.length < 2 || paths.includes(undefined)) continue;
    store.consume(statement);
    const terms = paths.flatMap((path) => (path && translation.resolve(path, "property", iri)) ?? []);
    const origin = { at: statement.predicateAt, source: translation.sourceOf(terms[0] ?? "") ?? statement.source };
    const condition = (...pairs: PredicateObject[]): void =>
      draft.say(iri, origin, [`${WOTC}condition`, draft.node(origin, ...pairs)]);
    const when = (present: string[]): PredicateObject => [
      `${WOTC}when`,
      present.length > 0 ? presenceTest(translation, origin, present) : undefined,
    ];

    const isExclusive = statement.predicate === `${SH}xone`;
    if (isExclusive && bindingTerms.length === 0) {
      condition([`${WOTC}exactlyOne`, draft.list(origin, terms)]);
      continue;
    }
    const triggers = bindingTerms.filter((term) => !terms.includes(term));
    if (triggers.length > 0 || bindingTerms.length === 0) {
      condition(when(triggers), [`${WOTC}requires`, presenceTest(translation, origin, terms)]);
    }
    for (const [place, term] of isExclusive ? terms.entries() : []) {
      if (place > 0) condition(when(terms.slice(0, place)), [`${WOTC}forbids`, term]);
    }
  }
}

/** The path of a shape that says no more than that its term is there. */
function requiredPath(store: Store, shape: string): Statement | undefined {
  const said = (node: string): Statement[] => store.about(node).filter(({ predicate }) => predicate !== `${RDF}type`);
  const [first, ...others] = said(shape);
  const statements =
    first?.predicate === `${SH}property` && others.length === 0 ? said(first.object.value) : said(shape);
  const isRequired = statements.some(({ predicate, object }) => predicate === `${SH}minCount` && object.value === "1");
  const path = statements.find(({ predicate, object }) => predicate === `${SH}path` && object.kind === "iri");
  return statements.length === 2 && isRequired ? path : undefined;
}
