/** The terms of a result as a policy's messages show them. */
import type { Origin, OriginTerm } from "../../../base/findings/finding.js";
import { quote } from "../../../base/text/wording.js";
import { XSD_DOUBLE } from "../../jsonld/graph.js";

const LONGEST_VALUE = 120;

/** A term in a message. An object without an IRI goes by its pointer, and a secret is not shown. */
function textOf(term: OriginTerm): string {
  if (term.kind === "literal") return term.isSecret ? "***" : term.value;
  return term.kind === "iri" ? term.value : term.value.startsWith("/") ? term.value : "this object";
}

/** Fills in the variables of SHACL's messages. One that has no value in this result stays. */
export function filledIn(message: string, { terms, path }: Required<Pick<Origin, "terms">> & Origin): string {
  return message.replace(/\{[?$](this|value|path|PATH)\}/g, (variable, name: string) => {
    if (name !== "this" && name !== "value") return typeof path === "string" ? path : variable;
    const term = name === "this" ? terms().focus : terms().value;
    return term ? shortened(textOf(term)) : variable;
  });
}

function shortened(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** The start of a default message: the member, and the value if it has one that can be shown. */
export function subjectOf(member: string | undefined, value: OriginTerm | undefined): string {
  if (!value || value.kind === "blank") return member === undefined ? "This" : quote(member);
  const isBare = value.kind === "literal" && /#(integer|double|boolean|JSON)$/.test(value.datatype);
  const number =
    value.kind === "literal" && value.datatype === XSD_DOUBLE && !value.isSecret ? Number(value.value) : NaN;
  const shown = Number.isFinite(number) ? String(number) : isBare ? shortened(textOf(value)) : quote(textOf(value));
  return member === undefined ? `The value ${shown}` : `The value ${shown} of ${quote(member)}`;
}
