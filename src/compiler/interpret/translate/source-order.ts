import { findingAt } from "../../../base/findings/finding.js";
import { OWL, RDF, RDFS, SKOS, WOTC } from "../../../base/rdf/namespaces.js";
import type { ParsedSource, Statement } from "../../read/statement.js";
import { DESCRIPTIONS } from "../descriptions.js";
import { DOMAINS, RANGES } from "../statements/entities.js";
import { isWellKnown, withoutDelimiter } from "../statements/standard-terms.js";
import { without } from "./draft-statements.js";
import { declaredIn, isAnnotated, isCompanion, isVersionOf, preferredPrefix } from "./source-kinds.js";

const STRUCTURE = [`${RDF}type`, `${RDFS}subClassOf`, ...DOMAINS, ...RANGES];

/** The sources in the order in which they merge, each with only the statements that count. */
export function arrange(sources: readonly ParsedSource[]): ParsedSource[] {
  const checked = sources.map((source) => checkImports(source, sources));
  const ontologies = checked.filter((source) => !isCompanion(source));
  const others = checked.filter((source) => !ontologies.includes(source));
  const companions = [...others.filter(({ context }) => context), ...others.filter(({ context }) => !context)];

  // Wherever they were given, shapes and contexts follow the ontologies that they speak of, and precede later overlays.
  const mentioned = new Set([
    ...companions.flatMap(({ statements }) => statements.map(({ object }) => object.value)),
    ...companions.flatMap(({ context }) => context?.terms.map(({ target }) => target) ?? []),
  ]);
  const last = ontologies.findLastIndex((source) => [...declaredIn(source)].some((iri) => mentioned.has(iri)));
  const ordered = ontologies.map((source, index) => {
    const earlier = ontologies.slice(0, index);
    const known = earlier.flatMap(headersIn);
    const merging = yieldToOriginal(withKnownHeaders(source, known), earlier);
    const isNew = !isAnnotated(merging) && headersIn(merging).some((header) => !known.includes(header));
    return isNew ? withRemarksAsNotes(merging, earlier) : merging;
  });
  ordered.splice(last < 0 ? ordered.length : last + 1, 0, ...companions.map(withoutHeader));
  return ordered.map((source, rank) => ({
    ...source,
    statements: source.statements.map((statement) => ({ ...statement, source: rank })),
  }));
}

function headersIn({ statements }: ParsedSource): string[] {
  const headers = statements.filter((s) => s.predicate === `${RDF}type` && s.object.value === `${OWL}Ontology`);
  return headers.map(({ subject }) => subject);
}

/** An ontology's IRI is written with and without the last character of its namespace. */
function withKnownHeaders(source: ParsedSource, known: readonly string[]): ParsedSource {
  const same = new Map(
    headersIn(source).map((header) => [
      header,
      known.find((each) => withoutDelimiter(each) === withoutDelimiter(header)),
    ]),
  );
  const statements = source.statements.map((s) =>
    same.get(s.subject) ? { ...s, subject: same.get(s.subject) ?? "" } : s,
  );
  return { ...source, statements };
}

/** A binding's comment on a term that all protocols share speaks of its own protocol, and replaces no description. */
function withRemarksAsNotes(source: ParsedSource, earlier: readonly ParsedSource[]): ParsedSource {
  const own = declaredIn(source);
  const described = new Set(
    earlier.flatMap(({ statements }) =>
      statements.filter((s) => DESCRIPTIONS.includes(s.predicate)).map((s) => s.subject),
    ),
  );
  // Ontology editors declare again each term that a file mentions, which does not make it the file's own.
  const { namespace = "" } = preferredPrefix(source) ?? {};
  const isOwn = (iri: string): boolean => own.has(iri) && iri.startsWith(namespace);
  const isRemark = ({ subject, predicate }: Statement): boolean =>
    own.size > 0 && DESCRIPTIONS.includes(predicate) && described.has(subject) && !isOwn(subject);
  return {
    ...source,
    statements: source.statements.map((s) => (isRemark(s) ? { ...s, predicate: `${SKOS}note` } : s)),
  };
}

/** The header of a file of shapes describes that file, and often claims the prefix of the vocabulary it checks. */
function withoutHeader(source: ParsedSource): ParsedSource {
  const headers = headersIn(source);
  return { ...source, statements: without(source.statements, ({ subject }) => headers.includes(subject)) };
}

function checkImports(source: ParsedSource, sources: readonly ParsedSource[]): ParsedSource {
  const isGiven = (iri: string): boolean =>
    [iri, `${iri}#`, `${iri}/`].some(isWellKnown) ||
    sources.some((other) =>
      [...headersIn(other), ...declaredIn(other)].some((each) => each.startsWith(withoutDelimiter(iri))),
    );
  const missing = source.statements.filter((s) => s.predicate === `${OWL}imports` && !isGiven(s.object.value));
  const findings = missing.map(({ at, object }) =>
    findingAt(at, "warning", "ontology-ignored", `<${object.value}> is not downloaded. Give it as one more file.`),
  );
  return { ...source, findings: [...source.findings, ...findings] };
}

/**
 * A published ontology describes RDF and leaves the JSON out, so on top of a version that has both, its domains and
 * ranges would undo what documents rely on.
 */
function yieldToOriginal(source: ParsedSource, earlier: readonly ParsedSource[]): ParsedSource {
  const annotated = isAnnotated(source) ? [] : earlier.filter(isAnnotated);
  const original = annotated.find((candidate) => isVersionOf(candidate, source));
  const [first] = source.statements;
  if (!original || !first) return source;
  const known = new Set(annotated.flatMap((each) => [...declaredIn(each)]));
  const kept = without(source.statements, (s) => known.has(s.subject) && STRUCTURE.includes(s.predicate));
  const uncounted = kept
    .filter(({ predicate, object }) => predicate === `${RDF}type` && object.value === `${OWL}ObjectProperty`)
    .map((s): Statement => ({
      ...s,
      predicate: `${WOTC}container`,
      object: { kind: "iri", value: `${WOTC}oneOrArray` },
    }));
  const message = `This file defines the vocabulary of ${original.file} again. Its descriptions and new terms are taken, and what it says of the other terms' classes and types is not. To compile it by itself, use --no-bundled.`;
  const finding = findingAt(first.subjectAt, "warning", "ontology-ignored", message);
  return { ...source, statements: [...kept, ...uncounted], findings: [...source.findings, finding] };
}
