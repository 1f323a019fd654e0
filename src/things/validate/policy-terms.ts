import { findingAt, type Finding } from "../../base/findings/finding.js";
import { localName } from "../../base/rdf/namespaces.js";
import { nearest } from "../../base/text/suggest.js";
import type { Model } from "../../compiler/model/model.js";
import type { PolicyShapes } from "../shacl/policy/read/read-shapes.js";

/**
 * The IRIs in a policy that look like a term and are none, so that their shapes would check nothing. Any other name in
 * a known namespace may be meant, since unknown members and types get such IRIs.
 */
export function unknownTermsOf(model: Model, mentions: PolicyShapes["mentions"]): Finding[] {
  const { vocabularies, classes, properties, individuals, datatypes } = model;
  const members = classes.flatMap((definition) => definition.members).filter(({ predicate }) => predicate[0] !== "@");
  const terms = new Set([
    ...[...classes, ...properties, ...individuals, ...datatypes].map(({ iri }) => iri),
    ...members.flatMap(({ predicate, keyProperty }) => [predicate, keyProperty ?? predicate]),
  ]);
  const byName = new Map([
    ...members.map(({ name, predicate }): [string, string] => [name, predicate]),
    ...[...terms].map((iri): [string, string] => [localName(iri), iri]),
  ]);
  const vocabularyOf = (iri: string): Model["vocabularies"][number] | undefined =>
    vocabularies.find(({ namespace }) => namespace + localName(iri) === iri);
  const short = (iri: string): string => {
    const prefix = vocabularyOf(iri)?.vocabulary;
    return prefix === undefined ? `<${iri}>` : `${prefix}:${localName(iri)}`;
  };

  return mentions.flatMap(({ term: { value: iri }, at }) => {
    const [vocabulary, name] = [vocabularyOf(iri), localName(iri)];
    if (!vocabulary || terms.has(iri) || vocabulary.otherTerms.includes(name)) return [];
    // A class often has a longer name than its value of "scheme" or "type" suggests.
    const isLonger = (each: string): boolean =>
      /^[A-Z]/.test(name) && name.length > 4 && each.startsWith(name.slice(0, 5));
    const meant = byName.get(
      byName.has(name) ? name : (nearest(name, byName.keys()) ?? [...byName.keys()].find(isLonger) ?? ""),
    );
    if (meant === undefined) return [];
    const message = `${short(iri)} is no term, so this may check nothing. Did you mean ${short(meant)}?`;
    return findingAt(at(), "warning", "shapes-unsupported", message);
  });
}
