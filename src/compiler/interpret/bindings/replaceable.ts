import { localName, OWL, RDF, SH, WOTC } from "../../../base/rdf/namespaces.js";
import type { ParsedSource, Statement } from "../../read/statement.js";
import { DOMAINS, RANGES } from "../statements/entities.js";
import { namespaceOf, withoutDelimiter } from "../statements/standard-terms.js";
import { declaredIn, isCompanion, preferredPrefix } from "../translate/source-kinds.js";

const about = ({ statements }: ParsedSource, ...predicates: string[]): Statement[] =>
  statements.filter(({ predicate }) => predicates.includes(predicate));
const objectsOf = (source: ParsedSource, predicate: string): string[] =>
  about(source, predicate).map(({ object }) => object.value);

/** The sources less each `wotc:replaceable` one whose place a later file takes. That file then says all there is to say. */
export function withoutReplaced(sources: readonly ParsedSource[]): ParsedSource[] {
  return sources.filter(
    (source, rank) => !isReplaceable(source) || !sources.slice(rank + 1).some((later) => replaces(later, source)),
  );
}

export function isReplaceable(source: ParsedSource): boolean {
  return objectsOf(source, `${WOTC}replaceable`).some((flag) => /^(true|1)$/.test(flag));
}

/** A file that imports the other means to add to it. Any other that lays claim to its terms, prefix or forms does not. */
function replaces(later: ParsedSource, original: ParsedSource): boolean {
  const { name, namespace = "" } = preferredPrefix(original) ?? {};
  const known = new Set([...declaredIn(original), ...declaredIn(later)]);
  // Shapes for terms that it lacks were written for another version of it.
  const isForAnother = objectsOf(later, `${SH}path`).some((iri) => iri.startsWith(namespace) && !known.has(iri));
  if (
    !isForAnother &&
    objectsOf(later, `${OWL}imports`).some((iri) => withoutDelimiter(iri) === withoutDelimiter(namespace))
  )
    return false;
  const spaces = [namespace, ...objectsOf(original, `${WOTC}alternateNamespace`)].map(withoutDelimiter);
  const bound = later.prefixes
    .filter((prefix) => prefix.name === name)
    .map((prefix) => withoutDelimiter(prefix.namespace));
  const headers = about(later, `${RDF}type`).filter(({ object }) => object.value === `${OWL}Ontology`);
  const described = about(later, ...DOMAINS, ...RANGES).map(({ subject }) => subject);
  const shaped = objectsOf(later, `${SH}path`);
  const claimed = [
    ...(isCompanion(later) ? [] : headers.map(({ subject }) => subject)),
    ...[...declaredIn(later), ...described, ...shaped].map(namespaceOf),
  ].map(withoutDelimiter);
  const schemes = objectsOf(original, `${WOTC}uriScheme`);
  return (
    (!isCompanion(later) && preferredPrefix(later)?.name === name) ||
    claimed.some((each) => spaces.includes(each) || bound.includes(each)) ||
    objectsOf(later, `${WOTC}uriScheme`).some((scheme) => schemes.includes(scheme) && !isReplaceable(later)) ||
    takesPlainName(later, original, namespace)
  );
}

/** Two terms without a prefix can't have one name on one class. */
function takesPlainName(later: ParsedSource, original: ParsedSource, namespace: string): boolean {
  const placedNames = (source: ParsedSource): string[] => {
    if (about(source, `${WOTC}unprefixed`).length === 0) return [];
    const names = new Map(about(source, `${WOTC}jsonName`).map(({ subject, object }) => [subject, object.value]));
    return about(source, ...DOMAINS)
      .filter(({ object }) => !object.value.startsWith(namespace))
      .map(({ subject, object }) => `${object.value} ${names.get(subject) ?? localName(subject)}`);
  };
  const taken = placedNames(original);
  return taken.length > 0 && placedNames(later).some((name) => taken.includes(name));
}
