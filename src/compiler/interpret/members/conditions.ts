import { defined, unique } from "../../../base/collections.js";
import { OWL, RDF, WOTC } from "../../../base/rdf/namespaces.js";
import type { Choice, Condition, Default, Test } from "../../model/model.js";
import type { Statement } from "../../read/statement.js";
import { descriptionOf } from "../descriptions.js";
import { DRAFT } from "../statements/draft-terms.js";
import type { Reader } from "../statements/reader.js";

/** A class's `wotc:condition`s, with one `then` each. */
export function readConditions(
  reader: Reader,
  iri: string,
  name: string,
): { conditions: Condition[]; choices: Choice[] } {
  const { store, vocabularies } = reader;
  const conditions: Condition[] = [];
  const choices: Choice[] = [];
  for (const { object, at, source } of store.all(iri, `${WOTC}condition`)) {
    const node = object.value;
    const vocabulary = vocabularies.ofSource(source)?.vocabulary ?? vocabularies.prefixOf(iri);
    const rule = store.text(node, `${WOTC}assertion`) ?? `${vocabulary}-condition--${name}`;
    const exactlyOne = store.one(node, `${WOTC}exactlyOne`);
    if (exactlyOne) choices.push({ members: namesOf(reader, store.list(exactlyOne)), rule, vocabulary, at });

    const required = store.all(node, `${WOTC}requires`).map((statement) => readTest(reader, statement));
    const forbidden = namesOf(reader, store.all(node, `${WOTC}forbids`));
    const thens = [...required, ...forbidden.map((member): Test => ({ kind: "absent", members: [member] }))];
    if (thens.length === 0) {
      const message = "A condition needs wotc:requires, wotc:forbids or wotc:exactlyOne.";
      if (!exactlyOne) store.report(at, "error", "ontology-bad-value", message);
      continue;
    }
    const when = store.one(node, `${WOTC}when`);
    const shared = defined({
      when: when && readTest(reader, when),
      rule,
      severity: store.choice(node, `${WOTC}severity`, ["error", "warning", "info"]) ?? "error",
      vocabulary,
      description: descriptionOf(store, node),
      only: reader.only(node),
      at,
    });
    conditions.push(...thens.map((then) => ({ ...shared, then })));
  }
  // A copy of an ontology on top of the original states each of them again.
  const essence = (rule: Condition | Choice): string => JSON.stringify({ ...rule, at: undefined });
  return { conditions: unique(conditions, essence), choices: unique(choices, essence) };
}

/** The defaults that a property or restriction states, those under a condition first. */
export function readDefaults(reader: Reader, node: string): Default[] | undefined {
  const { store } = reader;
  const latest = store.latest(node, `${WOTC}default`);
  for (const statement of store.all(node, `${WOTC}default`)) if (!latest.includes(statement)) store.consume(statement);
  const defaults = latest.map((statement): Default => {
    if (statement.object.kind !== "blank" || store.isList(statement.object)) return { value: reader.json(statement) };
    const holder = statement.object.value;
    const [value, from] = [store.one(holder, `${RDF}value`), store.text(holder, `${WOTC}fromHolder`)];
    if (!value && !from) store.badValue(statement, "a value, or a node with rdf:value or wotc:fromHolder");
    const when = store.one(holder, `${WOTC}when`, `${WOTC}whenHolder`);
    return defined({
      value: value && reader.json(value),
      from: from && reader.jsonName(from).name,
      when: when && readTest(reader, when),
      onHolder: when?.predicate === `${WOTC}whenHolder` || undefined,
      unless: store.has(holder, `${WOTC}unless`) ? namesOf(reader, store.all(holder, `${WOTC}unless`)) : undefined,
    });
  });
  if (store.flag(node, DRAFT.fromShape)) for (const entry of defaults) reader.shapeDefaults.add(entry);
  const always = unique(
    defaults.filter((entry) => !entry.when),
    (entry) => JSON.stringify(entry),
  );
  if (always.length > 1) store.contradiction(latest.at(-1)?.at ?? store.placeOf(node), "This term has two defaults.");
  return defaults.length > 0 ? [...defaults.filter((entry) => entry.when), ...always] : undefined;
}

/** A term alone tests for its presence. */
function readTest(reader: Reader, statement: Statement): Test {
  const { store } = reader;
  const node = statement.object.value;
  if (statement.object.kind === "iri") return { kind: "present", members: namesOf(reader, [statement]) };
  const [member] = namesOf(reader, store.all(node, `${OWL}onProperty`));
  const values = store.all(node, `${OWL}hasValue`).map((value) => reader.scalar(value));
  if (member !== undefined && values.length > 0) return { kind: "value", member, values };
  const except = store.values(node, `${WOTC}otherThan`);
  if (member !== undefined && except.length > 0) return { kind: "names", member, except };
  const members = namesOf(reader, store.all(node, `${WOTC}present`));
  if (members.length === 0)
    store.badValue(statement, "a term, or a node with owl:onProperty and owl:hasValue, or with wotc:present");
  return { kind: "present", members };
}

function namesOf(reader: Reader, statements: Statement[]): string[] {
  return statements.map(({ object }) => reader.jsonName(object.value).name);
}
