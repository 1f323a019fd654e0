import { unique } from "../../base/collections.js";
import { findingAt, type Finding } from "../../base/findings/finding.js";
import { localName, OWL, RDFS, SH } from "../../base/rdf/namespaces.js";
import { predicatesOf } from "../../base/rdf/property-path.js";
import { nearest } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";
import type { Model } from "../../compiler/model/model.js";
import type { PolicyShapes } from "../shacl/policy/read/read-shapes.js";
import type { PolicyView } from "./policy-graph.js";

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

/** Warnings on what the shapes count on and will not see: defaults, and subclasses that only they state. */
export function unseenIn(model: Model, { shapes, mentions }: PolicyShapes, view: PolicyView): Finding[] {
  const asked = new Set(
    shapes.flatMap(({ path, targets }) => [
      ...(path === undefined ? [] : predicatesOf(path)),
      ...targets.flatMap((target) => (target.kind === "node" ? [] : target.iri)),
    ]),
  );
  const members = view.defaults ? [] : model.classes.flatMap((definition) => definition.members);
  const names = new Map(
    members.filter(({ defaults }) => defaults.length > 0).map(({ predicate, name }) => [predicate, name]),
  );
  const onDefaults = unique(mentions, ({ term }) => term.value).flatMap(({ term: { value }, at }) => {
    const name = asked.has(value) ? names.get(value) : undefined;
    if (name === undefined) return [];
    const message = `${quote(name)} has a default, which this shape does not see where a document leaves the term out.`;
    return { ...findingAt(at(), "warning", "shapes-defaults", message), hint: "Add --defaults." };
  });
  const unseen = mentions.find(
    ({ quad: { subject, predicate, object } }) =>
      predicate.value === `${RDFS}subClassOf` &&
      ![RDFS, SH, OWL].some((namespace) => object.value.startsWith(namespace)) &&
      !view.background?.subclassesOf(object.value).has(subject.value),
  );
  if (!unseen) return onDefaults;
  const message = "rdfs:subClassOf has no effect among the shapes, since SHACL looks for it in the data.";
  const hint = "Name a file that states it with --background, which may be this one.";
  return [...onDefaults, { ...findingAt(unseen.at(), "warning", "shapes-unsupported", message), hint }];
}
