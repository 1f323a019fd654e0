import { groupBy, unique } from "../../../base/collections.js";
import type { Location } from "../../../base/findings/finding.js";
import { asArray, type Json } from "../../../base/json/json.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { fitsLiteral, isEmpty } from "../../model/literal-facets.js";
import { isRequired, membersIn, type ModelIndex } from "../../model/model-index.js";
import type { ClassDef, Default, Member, Test } from "../../model/model.js";
import type { Reader } from "../statements/reader.js";
import type { Store } from "../statements/store.js";

/** Reports what no document could satisfy, and what JSON could not tell apart. */
export function checkConsistency(index: ModelIndex, { store, shapeDefaults }: Reader): void {
  checkSelectors(index, store);
  checkPrefixedNames(index, store);
  for (const definition of index.model.classes) {
    checkNames(index, definition, store);
    for (const member of definition.members) {
      checkMember(member, store);
      member.defaults = member.defaults.filter((entry) => isSound(member, entry, shapeDefaults.has(entry), store));
    }
    checkConditions(index, definition, store);
  }
}

function checkNames(index: ModelIndex, definition: ClassDef, store: Store): void {
  const all = [...index.ancestors(definition.iri)].reverse().flatMap((ancestor) => ancestor.members);
  checkClashes(store, all, ` in ${definition.name}`);
}

/** A prefixed name has one meaning in the whole of a document. */
function checkPrefixedNames(index: ModelIndex, store: Store): void {
  const members = index.model.classes.flatMap((definition) => definition.members);
  checkClashes(
    store,
    members.filter(({ name }) => name.includes(":")),
    "",
  );
}

function checkClashes(store: Store, members: Member[], where: string): void {
  for (const [name, [first, ...rest]] of groupBy(members, (member) => member.name)) {
    const other = rest.find((member) => member.property !== first?.property);
    if (!first || !other) continue;
    const message = `${store.short(first.property)} and ${store.short(other.property)} are both written ${quote(name)}${where}.`;
    store.report(store.placeOf(other.property), "error", "ontology-name-clash", message);
  }
}

function checkSelectors(index: ModelIndex, store: Store): void {
  const selected = index.model.classes.filter(({ selectedBy }) => selectedBy);
  for (const [first, second] of groupBy(selected, ({ selectedBy }) => JSON.stringify(selectedBy)).values()) {
    if (!first || !second) continue;
    const message = `${first.name} and ${second.name} are both selected by ${quote(first.selectedBy?.value ?? "")}.`;
    store.report(second.at, "error", "ontology-name-clash", message);
  }
}

function checkMember(member: Member, store: Store): void {
  const name = quote(member.name);
  const contradict = (message: string): void => store.contradiction(member.at, message);
  if ((member.minItems ?? 0) > (member.maxItems ?? Infinity)) {
    contradict(`${name} needs at least ${member.minItems} values and allows at most ${member.maxItems}.`);
  }
  if (member.types.some((type) => type.kind === "literal" && isEmpty(type))) {
    contradict(`No value of ${name} can meet all of its bounds, pattern and list.`);
  }
  if (member.keyProperty !== undefined && member.types.some((type) => type.kind !== "class")) {
    contradict(`${name} is a map, so its range must be a class or a datatype, and not both.`);
  }
  const named = member.types.flatMap((type) => (type.kind === "named" && !type.discriminates ? type.values : []));
  for (const [first, second] of groupBy(
    unique(named, ({ iri }) => iri),
    (value) => value.name,
  ).values()) {
    if (!first || !second) continue;
    const message = `${store.short(first.iri)} and ${store.short(second.iri)} are both written ${quote(first.name)}.`;
    store.report(store.declarationOf(second.iri)?.subjectAt ?? member.at, "error", "ontology-name-clash", message);
  }
}

/** SHACL engines never look at a default, so a wrong one in a shape does its authors no harm. It is left out. */
function isSound(member: Member, { value }: Default, isInShape: boolean, store: Store): boolean {
  const values = value === undefined ? [] : member.container === "single" ? [value] : asArray(value);
  const wrong = values.find((item) => !allows(member, item));
  if (wrong === undefined) return true;
  const message = `The default ${quote(wrong)} is not a value that ${quote(member.name)} allows${isInShape ? ", and is left out" : ""}.`;
  store.report(member.at, isInShape ? "warning" : "error", "ontology-default", message);
  return false;
}

function checkConditions(index: ModelIndex, definition: ClassDef, store: Store): void {
  const members = index.members(definition.iri);
  const isKnown = (name: string, at: Location): boolean => {
    if (index.member(definition.iri, name)) return true;
    const hint = didYouMean(
      name,
      members.map((member) => member.name),
    );
    store.report(at, "error", "ontology-undefined-term", `${definition.name} has no term ${quote(name)}.${hint}`);
    return false;
  };
  const checkTest = (test: Test, at: Location): void => {
    if (test.kind === "absent" || !membersIn(test).every((name) => isKnown(name, at)) || test.kind !== "value") return;
    const member = index.member(definition.iri, test.member);
    const wrong = member && test.values.find((value) => !allows(member, value));
    if (wrong !== undefined) store.contradiction(at, `${quote(test.member)} never has the value ${quote(wrong)}.`);
  };
  for (const { members: names, at } of definition.choices) for (const name of names) isKnown(name, at);
  for (const { when, then, at } of definition.conditions) {
    for (const test of when ? [when, then] : [then]) checkTest(test, at);
    if (then.kind !== "absent") continue;
    const sameWhen = definition.conditions.filter((other) => JSON.stringify(other.when) === JSON.stringify(when));
    const required = [
      ...sameWhen.flatMap((other) => (other.then.kind === "present" ? other.then.members : [])),
      ...members.filter((member) => isRequired(member) && !when).map((member) => member.name),
    ];
    const both = then.members.find((name) => required.includes(name));
    const modelsOnly = definition.conditions.some((other) => other.then === then && other.only === "tm");
    if (both && !modelsOnly) store.contradiction(at, `${quote(both)} is required and forbidden at once.`);
  }
}

function allows({ types }: Member, value: Json): boolean {
  return types.some((type) => {
    if (type.kind === "literal") return fitsLiteral(value, type);
    if (type.kind !== "named") return true;
    const isListed = type.values.some(({ name, aliases = [] }) => [name, ...aliases].some((each) => each === value));
    return isListed || (type.extensible && String(value).includes(":"));
  });
}
