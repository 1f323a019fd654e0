import { defined, groupBy, unique } from "../../../base/collections.js";
import { RDFS, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { LiteralType, Member, Scalar } from "../../model/model.js";
import { xsdType } from "../../model/xsd-types.js";
import { Reader } from "../statements/reader.js";

/** Gives each vocabulary the former and the similar names that its file states, also of terms that are not its own. */
export function readFormerNames(reader: Reader): void {
  const { store, entities, vocabularies } = reader;
  for (const iri of entities.properties) {
    const [former, similar] = [store.all(iri, `${WOTC}formerName`), store.all(iri, `${WOTC}similarName`)];
    for (const statement of [...former, ...similar]) {
      const { object, source } = statement;
      const names = (vocabularies.ofSource(source) ?? vocabularies.of(iri))?.formerNames ?? [];
      let known = names.find(({ name }) => name === object.value);
      if (!known) names.push((known = { name: object.value, now: [] }));
      known.now = unique([...known.now, reader.jsonName(iri).name]);
      if (similar.includes(statement)) known.isOnlySimilar = true;
    }
  }
}

/** Each `wotc:formerValue` is a list of an outdated spelling and today's. */
export function readFormerValues(reader: Reader, node: string): Member["formerValues"] {
  const { store } = reader;
  const pairs = store.all(node, `${WOTC}formerValue`).flatMap((statement) => {
    const [value, now, more] = store.list(statement).map((item) => reader.scalar(item));
    const help = store.text(statement.object.value, `${RDFS}comment`);
    if (value !== undefined && now !== undefined && more === undefined) return [defined({ value, now, help })];
    store.badValue(statement, "a list of the former value and today's");
    return [];
  });
  return pairs.length > 0 ? pairs : undefined;
}

/** The types that keep former values valid, so that every artefact accepts what the validator only warns of. */
export function formerTypes(pairs: Member["formerValues"] = []): LiteralType[] {
  const datatypeOf = (value: Scalar): string =>
    XSD + (typeof value !== "number" ? typeof value : Number.isInteger(value) ? "integer" : "double");
  const groups = groupBy(
    pairs.map(({ value }) => value),
    datatypeOf,
  );
  return [...groups].map(([datatype, values]) => ({ ...xsdType(datatype), values, former: true }));
}
