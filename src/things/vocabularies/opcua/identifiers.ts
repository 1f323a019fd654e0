import { fitsFacets } from "../../../compiler/model/literal-facets.js";
import { membersWhere, takes } from "../../rules/members-where.js";
import type { Subject } from "../../rules/rule.js";
import { NODE_ID, nodeIdIn, uaForms } from "./terms.js";

/** A value of one of the binding's grammars. */
export interface Identifier {
  text: string;
  /** The IRI of its datatype. */
  grammar: string;
  /** The pattern of its datatype accepts it. */
  wellFormed: boolean;
  inHref: boolean;
  /** The target has it percent-encoded as a whole. */
  isEncoded?: boolean;
  pointer: string;
}

const eachWithGrammar = membersWhere(
  (member) => member.name.includes(":") && takes(({ definedBy }) => definedBy !== undefined)(member),
);

/** The NodeIds in the targets of OPC UA forms, and the values of all members that have a grammar. */
export function identifiersOf(subject: Subject): Identifier[] {
  const identifiers: Identifier[] = [];
  const type = subject.index.model.datatypes.find(({ iri }) => iri === NODE_ID)?.type;
  for (const { target, instance } of uaForms(subject)) {
    const id = nodeIdIn(target ?? "");
    // A template's value is not known yet, and a raw "#" or "&" has its own finding.
    if (!type || !id || /[#&]|\{[^{}]*\}/.test(id.raw)) continue;
    identifiers.push({
      text: id.text,
      grammar: NODE_ID,
      wellFormed: fitsFacets(id.text, type),
      inHref: true,
      isEncoded: id.isEncoded,
      pointer: instance.pointerTo("href"),
    });
  }
  eachWithGrammar(subject, (instance, { member: { name }, string }) => {
    for (const [index, text] of string ? instance.strings(name).entries() : []) {
      const wellFormed = string !== undefined && fitsFacets(text, string);
      identifiers.push({
        text,
        grammar: string?.definedBy ?? "",
        wellFormed,
        inHref: false,
        pointer: instance.pointerToValue(name, index),
      });
    }
  });
  return identifiers;
}
