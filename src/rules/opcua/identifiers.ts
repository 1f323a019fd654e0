import { fitsFacets } from "../../model/literals.js";
import { nodeIdIn, NODE_ID, uaForms } from "../../thing/opcua.js";
import { membersWhere } from "../members.js";
import type { Subject } from "../rule.js";

/** A value of one of the binding's grammars. */
export interface Identifier {
  text: string;
  /** The IRI of its datatype. */
  grammar: string;
  /** The pattern of its datatype accepts it. */
  wellFormed: boolean;
  inHref: boolean;
  pointer: string;
}

const withGrammar = membersWhere(({ string, member }) => member.name.includes(":") && string?.definedBy !== undefined);
const found = new WeakMap<Subject, Identifier[]>();

/** The NodeIds in the targets of OPC UA forms, and the values of all members that have a grammar. */
export function identifiersOf(subject: Subject): Identifier[] {
  const identifiers = found.get(subject) ?? [...inMembers(subject), ...inTargets(subject)];
  found.set(subject, identifiers);
  return identifiers;
}

function* inMembers({ instances }: Subject): Generator<Identifier> {
  for (const instance of instances) {
    if (instance.prefixed.length === 0) continue;
    for (const { member, string } of withGrammar(instance.layout)) {
      for (const [index, text] of instance.strings(member.name).entries()) {
        const pointer = instance.pointerToValue(member.name, index);
        if (string)
          yield { text, grammar: string.definedBy ?? "", wellFormed: fitsFacets(text, string), inHref: false, pointer };
      }
    }
  }
}

function* inTargets({ thing, index }: Subject): Generator<Identifier> {
  const type = index.model.datatypes.find(({ iri }) => iri === NODE_ID)?.type;
  for (const { target, instance } of uaForms(thing)) {
    const id = nodeIdIn(target ?? "");
    // A template's value is not known yet, and a raw "#" or "&" has its own finding.
    if (!type || !id || /[#&]|\{[^{}]*\}/.test(id.raw)) continue;
    yield {
      text: id.text,
      grammar: NODE_ID,
      wellFormed: fitsFacets(id.text, type),
      inHref: true,
      pointer: instance.pointerTo("href"),
    };
  }
}
