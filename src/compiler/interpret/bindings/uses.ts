/** What meets an assertion, as `wotc:meets` and `wotc:manualAssertions` state it for the implementation report. */
import { defined, unique } from "../../../base/collections.js";
import { OWL, RDFS, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { AssertionUse } from "../../model/check.js";
import { classesOf, current, listedIn, type ModelIndex } from "../../model/model-index.js";
import type { Member, Model } from "../../model/model.js";
import { xsdType } from "../../model/xsd-types.js";
import type { Statement } from "../../read/statement.js";
import type { Reader } from "../statements/reader.js";
import { allOf, CriterionReader } from "./criteria.js";

const ANY = `${OWL}Thing`;

/** Empty if the sources state none, as the bundled vocabularies do. */
export function readUses(reader: Reader, index: ModelIndex): Pick<Model, "uses" | "manualAssertions"> {
  const { store, entities, vocabularies } = reader;
  const criteria = new CriterionReader(reader);
  const uses = [ANY, ...entities.classes].flatMap((iri) =>
    store.all(iri, `${WOTC}meets`).flatMap((statement) => readUse(reader, criteria, index, statement)),
  );
  const manual = vocabularies.all.flatMap(({ iri }) =>
    store.values(iri, `${WOTC}manualAssertions`).flatMap((text) => text.trim().split(/\s+/)),
  );
  return defined({
    uses: uses.length > 0 ? uses : undefined,
    manualAssertions: manual.length > 0 ? manual : undefined,
  });
}

function readUse(reader: Reader, criteria: CriterionReader, index: ModelIndex, statement: Statement): AssertionUse[] {
  const { store } = reader;
  const { subject, object, at } = statement;
  const node = object.value;
  const ids = store.values(node, `${WOTC}assertion`);
  const named = store.all(node, `${WOTC}at`).map((term) => criteria.memberOf(term));
  const members = subject === ANY ? index.model.classes.flatMap((each) => each.members) : index.family(subject);
  const fits = typeTest(reader, node);
  const names = fits ? unique(members.filter(fits).map(({ name }) => name)) : named;
  const when = allOf(store.all(node, `${WOTC}when`).map((test) => criteria.read(test)));
  const except = store.values(node, `${WOTC}otherThan`);
  const common = {
    class: subject === ANY ? undefined : subject,
    when,
    brokenBy: store.values(node, `${WOTC}brokenBy`),
    only: reader.only(node),
  };
  if (ids.length === 0 || (named.length === 0 && ids.some((id) => /\{(name|value)\}/.test(id)))) {
    const message = "wotc:meets needs wotc:assertion, and wotc:at if that has {name} or {value}.";
    store.report(at, "error", "ontology-bad-value", message);
  }
  return ids.flatMap((id): AssertionUse[] => {
    if (fits) return members.filter(fits).map(({ owner, name }) => ({ ...common, id, class: owner, members: [name] }));
    if (!/\{(name|value)\}/.test(id)) return [{ ...common, id, members: names }];
    return names.flatMap((name) => {
      const use = {
        ...common,
        id: id.replace("{name}", name.replace(/^.*:/, "").replace("@", "at-")),
        members: [name],
      };
      if (!id.includes("{value}")) return [use];
      const values = listedIn(members.flatMap((member) => (member.name === name ? current(member.types) : [])));
      return unique(values.map(String))
        .filter((value) => !except.includes(value))
        .map((value) => ({ ...use, id: use.id.replace("{value}", value), value }));
    });
  });
}

/** Terms may be chosen by what they hold, and not by name. */
function typeTest({ store }: Reader, node: string): ((member: Member) => boolean) | undefined {
  const container = store.choice(node, `${WOTC}container`, ["array", "map"]);
  if (container) return (member) => member.container === container;
  const range = store.one(node, `${RDFS}range`);
  if (!range) return undefined;
  if (range.object.value === ANY) return (member) => member.container === "single" && classesOf(member).length > 0;
  if (!range.object.value.startsWith(XSD)) store.badValue(range, "a datatype of XML Schema, or owl:Thing");
  const { json } = xsdType(range.object.value);
  return ({ container, types }) =>
    container === "single" && types.every((type) => type.kind === "literal" && type.json === json);
}
