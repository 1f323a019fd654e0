import { unique } from "../../../base/collections.js";
import { classesOf, isDiscriminator, isRequired } from "../../model/model-index.js";
import type { ClassDef, Member } from "../../model/model.js";
import { conditionSentence } from "../../model/phrases.js";
import { plainText } from "../prose.js";
import { SCHEMA_MEMBER } from "../schema/editor.js";
import { conditionUnions } from "./conditions.js";
import { PREFIXED, type MemberPrinter } from "./members.js";
import { docComment, literalType, memberName, stackedUnion, union } from "./syntax.js";

/**
 * A class's declarations. It is one interface where that can say everything. Otherwise its members are the interface
 * `NameBase`, and `Name` adds the unions: over its subclasses, and for its conditions.
 */
export function printClass(printer: MemberPrinter, definition: ClassDef): string[] {
  const { names } = printer;
  const { iri, parents } = definition;
  const name = printer.className(iri);
  const rules = definition.conditions.filter(({ when }) => when).map(conditionSentence);
  const text = [definition.description && plainText(definition.description), rules.join("\n")]
    .filter(Boolean)
    .join("\n\n");
  const comment = docComment(text, definition.deprecated ? ["@deprecated"] : [], "");
  const inherit = (parent: string): string => {
    // A subclass that has a value of its own can't keep its parent's.
    const selector = definition.selectedBy && printer.index.classOf(parent).selectedBy?.member;
    // To TypeScript, an object that may have unknown members is no JSON value.
    const retyped = definition.members.filter(
      (member) => classesOf(member).length > 0 && printer.index.member(parent, member.name)?.types[0]?.kind === "json",
    );
    const replaced = [...(selector ? [selector] : []), ...retyped.map((member) => member.name)];
    return replaced.length > 0
      ? `${names.get("Without")}<${baseName(printer, parent)}, ${union(replaced.map(literalType))}>`
      : baseName(printer, parent);
  };
  const bases = parents.length > 0 ? parents.map(inherit) : [names.get("Extensible")];
  const body = `extends ${bases.join(", ")} {${ownMembers(printer, definition)}}\n`;
  const { unions, cases } = withNamedCases(printer, name, unionsOf(printer, iri));
  if (unions.length === 0) return [`${comment}export interface ${name} ${body}`];

  const base = baseName(printer, iri);
  const discriminator = definition.members.find((member) => isDiscriminator(member) && member.origin === "own");
  const [variants = []] = unions;
  const type = discriminator
    ? stackedUnion(variants, "  ")
    : ` ${base}${unions.map((alternatives) => ` & (${stackedUnion(alternatives, "  ")}\n)`).join("")}`;
  return [
    `${comment}export type ${name} =${type};\n`,
    `${docComment(`The members of every ${name}.`, [], "")}export interface ${base} ${body}`,
    ...(discriminator ? openVariants(printer, iri, discriminator).map((variant) => variant.declaration) : []),
    ...cases,
  ];
}

/**
 * An error about any member spells out each unnamed type that the class is made of. So the alternatives of a condition
 * on an extension's members get names, or a typo in a plain document would be explained with a binding's terms.
 */
function withNamedCases(
  { names }: MemberPrinter,
  className: string,
  written: string[][],
): { unions: string[][]; cases: string[] } {
  const cases: string[] = [];
  const named = (alternative: string): string => {
    const name = names.get(`${className}Case${cases.length + 1}`);
    cases.push(`type ${name} = ${alternative};\n`);
    return name;
  };
  const hasPrefixedMember = (alternative: string): boolean => /"[^" ]*:[^" ]*"\??:/.test(alternative);
  return { unions: written.map((each) => (each.some(hasPrefixedMember) ? each.map(named) : each)), cases };
}

function baseName(printer: MemberPrinter, iri: string): string {
  const name = printer.className(iri);
  return unionsOf(printer, iri).length > 0 ? printer.names.get(`${name}Base`) : name;
}

function unionsOf(printer: MemberPrinter, iri: string): string[][] {
  const { index } = printer;
  const discriminator = index.classOf(iri).selectedBy ? undefined : index.discriminator(iri);
  const family = discriminator && index.ancestors(iri).findLast((ancestor) => index.discriminator(ancestor.iri))?.iri;
  if (!discriminator || !family) return conditionUnions(printer, iri, index.conditions(iri), index.choices(iri));
  const variants = [
    ...index.variants(iri).map((variant) => printer.className(variant.iri)),
    ...openVariants(printer, family, discriminator).map((variant) => variant.name),
  ];
  // The variants bring the conditions of the class that they vary.
  const own = index.ancestors(iri).filter((ancestor) => !index.isA(family, ancestor.iri));
  return [
    variants,
    ...conditionUnions(
      printer,
      iri,
      own.flatMap((c) => c.conditions),
      own.flatMap((c) => c.choices),
    ),
  ];
}

/** The alternatives for objects whose discriminator selects no known class: it is absent, or an extension's. */
function openVariants(
  printer: MemberPrinter,
  iri: string,
  discriminator: Member,
): { name: string; declaration: string }[] {
  const { index, names } = printer;
  const className = printer.className(iri);
  const key = memberName(discriminator.name);
  const variant = (prefix: string, text: string, members: string): { name: string; declaration: string } => {
    const name = names.get(prefix + className);
    return {
      name,
      declaration: `${docComment(text, [], "")}export interface ${name} extends ${names.get(`${className}Base`)} {\n${members}}\n`,
    };
  };
  const variants = [];
  if (!isRequired(discriminator)) {
    const value = printer.isModel ? names.get("Placeholder") : "undefined";
    variants.push(
      variant("Plain", `A ${className} that does not state its \`${discriminator.name}\`.`, `  ${key}?: ${value};\n`),
    );
  }
  if (discriminator.types.some((type) => type.kind === "named" && type.extensible)) {
    // A known prefixed variant fits this alternative too, so its members must keep their types here.
    const prefixed = index.variants(iri).filter(({ selectedBy }) => selectedBy?.value.includes(":"));
    const members = unique(
      prefixed.flatMap((each) => each.members),
      (member) => member.name,
    );
    const optional = members.map((member) => printer.declaration({ ...member, conditional: true })).join("");
    variants.push(
      variant("Extension", `A ${className} that an extension defines.`, `  ${key}: ${PREFIXED};\n${optional}`),
    );
  }
  return variants;
}

function ownMembers(printer: MemberPrinter, { iri, members, conditions, selectedBy }: ClassDef): string {
  const forbidden = conditions.flatMap(({ when, then, severity }) =>
    !when && severity === "error" && then.kind === "absent" ? then.members : [],
  );
  const { index } = printer;
  const takesSchema = iri === index.model.root && !index.member(iri, SCHEMA_MEMBER.name);
  const lines = [
    ...(takesSchema ? [`${docComment(SCHEMA_MEMBER.description, [], "  ")}  ${SCHEMA_MEMBER.name}?: string;\n`] : []),
    ...(selectedBy ? [`  ${memberName(selectedBy.member)}: ${literalType(selectedBy.value)};\n`] : []),
    ...members.filter(({ name }) => !forbidden.includes(name)).map((member) => printer.declaration(member)),
    ...unique(forbidden).map((name) => `  ${memberName(name)}?: never;\n`),
  ];
  return lines.length > 0 ? `\n${lines.join("")}` : "";
}

/** A class of fixed values as a union of their names. */
export function printEnumeration(printer: MemberPrinter, { name, description, individuals = [] }: ClassDef): string {
  const values = printer.index.model.individuals.filter(({ iri }) => individuals.includes(iri));
  const type = values.length === individuals.length ? union(values.map((value) => literalType(value.name))) : "string";
  return `${docComment(description && plainText(description), [], "")}export type ${name} = ${type};\n`;
}
