import { groupBy } from "../base/collections.js";
import type { Location } from "../base/finding.js";
import { asArray, type Json } from "../base/json.js";
import { didYouMean } from "../base/suggest.js";
import { quote } from "../base/wording.js";
import { fitsFacets, hasJsonType } from "./literals.js";
import { isRequired, membersIn, type ModelIndex } from "./model-index.js";
import type { ClassDef, LiteralType, Member, Test, ValueType } from "./model.js";
import type { Store } from "./store.js";

/** Reports what no document could satisfy, and what JSON could not tell apart. */
export function checkConsistency(index: ModelIndex, store: Store): void {
  for (const definition of index.model.classes) {
    checkNames(index, definition, store);
    for (const member of definition.members) checkMember(index, definition, member, store);
    checkConditions(index, definition, store);
  }
}

function checkNames(index: ModelIndex, definition: ClassDef, store: Store): void {
  const all = [...index.ancestors(definition.iri)].reverse().flatMap((ancestor) => ancestor.members);
  for (const [name, [first, ...rest]] of groupBy(all, (member) => member.name)) {
    const other = rest.find((member) => member.property !== first?.property);
    if (!first || !other) continue;
    const message = `${store.short(first.property)} and ${store.short(other.property)} are both written ${quote(name)} in ${definition.name}.`;
    store.report(other.at, "error", "ontology-name-clash", message);
  }
  const { selectedBy } = definition;
  const twin = index.model.classes.find(
    (other) =>
      selectedBy && other.selectedBy?.member === selectedBy.member && other.selectedBy.value === selectedBy.value,
  );
  if (twin && twin !== definition) {
    const message = `${twin.name} and ${definition.name} are both selected by ${quote(selectedBy?.value ?? "")}.`;
    store.report(definition.at, "error", "ontology-name-clash", message);
  }
}

function checkMember(index: ModelIndex, definition: ClassDef, member: Member, store: Store): void {
  const name = quote(member.name);
  const contradict = (message: string): void => store.contradiction(member.at, message);
  if ((member.minItems ?? 0) > (member.maxItems ?? Infinity)) {
    contradict(`${name} needs at least ${member.minItems} values and allows at most ${member.maxItems}.`);
  }
  if (member.types.some((type) => type.kind === "literal" && isEmpty(type))) {
    contradict(`No value of ${name} can meet all of its bounds, pattern and list.`);
  }
  if (member.container === "map" && member.types.some((type) => type.kind !== "class")) {
    contradict(`${name} is a map, so its range must be a class: RDF needs a node to keep each key on.`);
  }
  for (const { value } of member.defaults) {
    const values = value === undefined ? [] : member.container === "single" ? [value] : asArray(value);
    const wrong = values.find((item) => !allows(member, item));
    if (wrong !== undefined) {
      store.report(
        member.at,
        "error",
        "ontology-default",
        `The default ${quote(wrong)} is not a value that ${name} allows.`,
      );
    }
  }
  for (const parent of definition.parents) {
    const above = index.member(parent, member.name);
    if (!above || above.property !== member.property) continue;
    const where = `${definition.name} and its superclass ${index.classOf(parent).name}`;
    const assignments = [member, above].map((each) => (isRequired(each) ? "required" : each.assignment));
    if (assignments.includes("required") && assignments.includes("forbidden")) {
      contradict(`${name} is required and forbidden at once, by ${where}.`);
    }
    if (!member.types.some((type) => above.types.some((other) => overlap(type, other)))) {
      contradict(`No value of ${name} satisfies both ${where}.`);
    }
  }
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
    if (type.kind === "literal") return hasJsonType(value, type) && fitsFacets(value, type);
    if (type.kind !== "named") return true;
    return type.values.some(({ name }) => name === value) || (type.extensible && String(value).includes(":"));
  });
}

function isEmpty(type: LiteralType): boolean {
  if (type.values) return !type.values.some((value) => fitsFacets(value, type));
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = type;
  if ((type.minLength ?? 0) > (type.maxLength ?? Infinity)) return true;
  if (type.json === "integer") {
    const lowest = Math.max(Math.ceil(minimum), Math.floor(exclusiveMinimum) + 1);
    return lowest > Math.min(Math.floor(maximum), Math.ceil(exclusiveMaximum) - 1);
  }
  return minimum > maximum || exclusiveMinimum >= Math.min(maximum, exclusiveMaximum) || minimum >= exclusiveMaximum;
}

function overlap(a: ValueType, b: ValueType): boolean {
  if (a.kind === "json" || b.kind === "json") return true;
  if (a.kind === "named" && b.kind === "named") {
    return Boolean(b.extensible) || a.values.some(({ iri }) => b.values.some((other) => other.iri === iri));
  }
  if (a.kind !== "literal" || b.kind !== "literal") return a.kind === b.kind;
  const [listed, other] = a.values ? [a, b] : [b, a];
  if (listed.values) return listed.values.some((value) => hasJsonType(value, other) && fitsFacets(value, other));
  const numeric = (type: LiteralType): boolean => type.json === "integer" || type.json === "number";
  return a.json === b.json || (numeric(a) && numeric(b));
}
