import { characterCount, KEEPS, type BoundName } from "../../../base/json/bounds.js";
import type { Literal, Term } from "../../jsonld/graph.js";
import { compare, orderedValue } from "./order.js";
import { isBlank } from "./terms.js";

export type TermTest = (value: Term) => boolean;

/** The constraint components of SHACL that look at one value alone. Generated shapes and policies both run on these. */
export const VALUE_TESTS = {
  NodeKind(kind: string): TermTest {
    const [literal, blank, named] = [kind.includes("Literal"), kind.includes("BlankNode"), kind.includes("IRI")];
    return (value) => (value.kind === "literal" ? literal : isBlank(value) ? blank : named);
  },
  MinInclusive: inRange("minimum"),
  MaxInclusive: inRange("maximum"),
  MinExclusive: inRange("exclusiveMinimum"),
  MaxExclusive: inRange("exclusiveMaximum"),
  MinLength: (least: number) => onText((text) => KEEPS.minLength(characterCount(text), least)),
  MaxLength: (most: number) => onText((text) => KEEPS.maxLength(characterCount(text), most)),
  Pattern: (pattern: RegExp) => onText((text) => pattern.test(text)),
};

export function hasDatatype(value: Term, iri: string): boolean {
  return value.kind === "literal" && value.datatype === iri;
}

/** A value that can't be compared with the bound fails. */
function inRange(name: BoundName): (bound: Literal) => TermTest {
  return (bound) => {
    const limit = orderedValue(bound);
    return (value) => KEEPS[name](compare(orderedValue(value), limit), 0);
  };
}

/** A blank node has no text, and fails. */
function onText(passes: (text: string) => boolean): TermTest {
  return (value) => !isBlank(value) && passes(value.value);
}
