import { defined } from "../../base/collections.js";
import { RDF, SKOS, WOTC } from "../../base/rdf/namespaces.js";
import type { ClassDef, Member, Test } from "../model/model.js";
import { describe, preferredText } from "./descriptions.js";
import type { Hierarchy } from "./hierarchy.js";
import { readConditions } from "./members/conditions.js";
import type { MemberBuilder } from "./members/member-builder.js";
import { individualsOf } from "./members/value-lists.js";
import { readSections } from "./sections.js";
import { DRAFT } from "./statements/draft-terms.js";
import type { Reader } from "./statements/reader.js";

export function buildClasses(reader: Reader, hierarchy: Hierarchy, builder: MemberBuilder): ClassDef[] {
  const { store, entities, vocabularies } = reader;
  const selectors = new Map<string, ClassDef["selectedBy"]>();
  for (const iri of entities.classes) {
    for (const property of builder.places.propertiesOf(iri)) {
      const member = reader.jsonName(property).name;
      for (const variant of builder.places.variantsOf(iri, property))
        selectors.set(variant.class, { member, value: variant.name });
    }
  }
  return entities.classes.map((iri) => {
    const name = hierarchy.nameOf(iri);
    const examples = store
      .about(iri)
      .filter(
        ({ predicate, object }) =>
          predicate === `${SKOS}example` && object.kind === "literal" && object.datatype === `${RDF}JSON`,
      );
    for (const example of examples) store.consume(example);
    const described = describe(store, iri, vocabularies.prefixOf(iri));
    const definition = defined<ClassDef>({
      ...described,
      name,
      parents: hierarchy.parentsOf(iri),
      members: builder.ownMembers(iri).map((member) => ({ ...member })),
      ...readConditions(reader, iri, name),
      selectedBy: selectors.get(iri),
      positional: store.flag(iri, `${WOTC}positional`),
      takesBindings: builder.places.bindable.includes(iri) || undefined,
      individuals: individualsOf(reader, iri),
      comment: preferredText(store, iri, [DRAFT.comment]),
      sections: readSections(reader, iri, described.description),
      examples: examples.map((example) => reader.json(example)),
    });
    for (const member of definition.members) qualifyAssignment(definition, member, builder);
    return definition;
  });
}

/** Turns an assignment that holds only at times into a condition, so that emitters need to know just that one form. */
function qualifyAssignment(definition: ClassDef, member: Member, builder: MemberBuilder): void {
  const { name, rule, vocabulary, at, assignment, only } = member;
  if (definition.choices.some((choice) => choice.members.includes(name))) {
    Object.assign(member, { assignment: "mandatory", conditional: true });
    return;
  }
  if (assignment !== "mandatory" && assignment !== "recommended") return;

  const others = definition.members.filter((other) => other !== member);
  let whens: Test[];
  const lender = builder.lenderOf(member);
  if (builder.isNeededOnlyIfNamed(member)) {
    const except = Object.keys(member.predefined ?? {});
    whens = others
      .filter((other) => other.refersTo === name)
      .map((other) => ({ kind: "names", member: other.name, except }));
  } else if (lender || builder.isExtension(member)) {
    // A binding's term binds only the objects that use the binding, and a subclass's only those that use the subclass.
    const isKin = (other: Member): boolean =>
      lender ? builder.lenderOf(other) === lender : other.vocabulary === vocabulary;
    const members = others.filter(isKin).map((other) => other.name);
    whens = members.length > 0 ? [{ kind: "present", members }] : [];
  } else return;

  member.conditional = true;
  const severity = assignment === "mandatory" ? "error" : "warning";
  for (const when of whens) {
    definition.conditions.push(
      defined({ when, then: { kind: "present", members: [name] }, rule, severity, vocabulary, only, at }),
    );
  }
}
