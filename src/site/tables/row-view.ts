import { localName, RDFS, shortIri, XSD } from "../../base/rdf/namespaces.js";
import type { Default, Described, LiteralType, Member, Model } from "../../compiler/model/model.js";
import { countSentence, testPhrase, valuePhrase } from "../../compiler/model/phrases.js";
import { xsdType } from "../../compiler/model/xsd-types.js";
import { descriptionHtml, passagesHtml, type ProseLinks } from "../html/description.js";
import { code, joined, markup, phrase, type Html } from "../html/markup.js";
import type { Row } from "./rows.js";

/** Where names lead, which differs between a page and a fragment for a specification. */
export interface Links {
  href(iri: string): string | undefined;
  /** What documents or ontologies call the thing. */
  nameOf(iri: string): string;
  prose?: ProseLinks;
}

/** A row as templates get it. */
export interface RowView {
  id: string | undefined;
  term: string;
  href: string | undefined;
  description: Html | undefined;
  assignment: string;
  type: Html;
  defaults: Html[];
  constraints: Html[];
  deprecated: boolean;
  replacement: Html | undefined;
  /** Where to read more of its values. */
  references: Html[];
}

const XSD_SPECIFICATION = "https://www.w3.org/TR/2012/REC-xmlschema11-2-20120405/";

/** Where a standard datatype is defined. */
export function datatypeHref(iri: string): string | undefined {
  return iri.startsWith(XSD) ? `${XSD_SPECIFICATION}#${localName(iri)}` : undefined;
}

/** Sets a row's cells as markup. */
export function rowView({ id, term, assignment, typeParts, defaults, member, property }: Row, links: Links): RowView {
  const type = typeParts.map((part) =>
    typeof part === "string" ? part : code(part.code, part.iri && (datatypeHref(part.iri) ?? links.href(part.iri))),
  );
  return {
    id,
    term,
    href: links.href(member.property),
    description: passagesHtml([member.description, ...(member.notes ?? []).map(({ text }) => text)], links.prose, true),
    assignment,
    type: markup`${type}`,
    defaults: defaults.map((each) => defaultHtml(each, links)),
    constraints: constraintsOf(member, links),
    deprecated: member.deprecated ?? false,
    replacement: replacementHtml(property, links),
    references: (property?.annotations ?? [])
      .filter(({ property: said, value, isIri }) => said === `${RDFS}seeAlso` && !isIri && /\s/.test(value))
      .flatMap(({ value }) => descriptionHtml(value, links.prose, true) ?? []),
  };
}

/** What to use in place of a thing, if the sources say. */
export function replacementHtml(thing: Described | undefined, links: Links): Html | undefined {
  return (
    thing?.replacedBy &&
    joined(
      thing.replacedBy.map((iri) => code(links.nameOf(iri), links.href(iri))),
      " or ",
    )
  );
}

/** What documents call a term, a class or a value, or else its IRI with a prefix. */
export function nameIn({ classes, individuals, prefixes }: Model, iri: string): string {
  const members = classes.flatMap((definition) => definition.members);
  const named =
    members.find(({ property }) => property === iri) ?? [...classes, ...individuals].find((each) => each.iri === iri);
  return named?.name ?? shortIri(iri, prefixes);
}

function defaultHtml(entry: Row["defaults"][number], links: Links): Html {
  const { value = null, from, when, onHolder, within } = entry;
  const json = Array.isArray(value)
    ? `[${value.map((item) => JSON.stringify(item)).join(", ")}]`
    : JSON.stringify(value);
  const what = from === undefined ? code(json) : markup`the enclosing object's ${code(from)}`;
  const where = within && markup` in ${code(within.name, links.href(within.iri))}`;
  const condition = when && markup` when ${onHolder ? "the enclosing object's " : ""}${phrase(testPhrase(when))}`;
  return markup`${what}${where}${condition}${exceptionHtml(entry)}`;
}

/** The clause that says where a default does not apply, if there is such a place. */
export function exceptionHtml({ unless = [] }: Default): Html | undefined {
  return unless.length > 0
    ? markup`, unless ${joined(
        unless.map((name) => code(name)),
        " or ",
      )} is present`
    : undefined;
}

/** What the four columns leave unsaid. */
function constraintsOf(member: Member, links: Links): Html[] {
  const { types, container, minItems, maxItems, uniqueItems, refersTo, only, deprecatedValues, since } = member;
  const limited = types.filter((type) => type.kind === "literal").filter(hasFacets);
  const values = limited.map((type) => {
    const source = type.definedBy && links.href(type.definedBy);
    const text = valuePhrase([type]);
    return markup`${type.severity === undefined || type.severity === "error" ? "Must" : "Should"} be ${source ? markup`<a href="${source}">${text}</a>` : text}.`;
  });
  const notes = [
    (minItems ?? maxItems) !== undefined && phrase(countSentence(member)),
    uniqueItems && markup`No value may stand twice.`,
    refersTo && markup`Names ${container === "single" ? "an entry" : "entries"} of ${code(refersTo)}.`,
    deprecatedValues?.length && markup`Deprecated: ${joined(deprecatedValues.map((value) => code(String(value))))}.`,
    only && markup`Only in Thing ${only === "tm" ? "Models" : "Descriptions"}.`,
    member.ignoresCase && markup`Upper and lower case are the same.`,
    member.needsContext && markup`Only in a document that names this vocabulary's context.`,
    since && markup`Since version ${since}.`,
  ];
  return [...values, ...notes.flatMap((note) => note || [])];
}

/** Whether the type asks more than its datatype's name and its list of values say. */
function hasFacets(type: LiteralType): boolean {
  return !type.values && valuePhrase([type]) !== valuePhrase([xsdType(type.datatype)]);
}
