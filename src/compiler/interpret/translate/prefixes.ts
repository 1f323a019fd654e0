import { findingAt } from "../../../base/findings/finding.js";
import { localName, OWL, RDF, RDFS, SH, SKOS, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { ParsedSource } from "../../read/statement.js";
import { isWellKnown, namespaceOf } from "../statements/standard-terms.js";
import { declaredIn, isCompanion, preferredPrefix } from "./source-kinds.js";

const STANDARD = new Map(Object.entries({ rdf: RDF, rdfs: RDFS, owl: OWL, xsd: XSD, sh: SH, skos: SKOS, wotc: WOTC }));

/** Where a file binds a vocabulary's prefix to a namespace in which nothing is defined, reads it as the right one. */
export function repairPrefixes(sources: readonly ParsedSource[]): ParsedSource[] {
  const declared = sources.map((source) => [...declaredIn(source)]);
  const things = new Set(declared.flat().map((iri) => iri.toLowerCase()));
  const alternates = sources.flatMap(({ statements }) =>
    statements.filter(({ predicate }) => predicate === `${WOTC}alternateNamespace`).map(({ object }) => object.value),
  );
  const inUse = new Set([...declared.flat().map(namespaceOf), ...alternates, ...STANDARD.values()]);
  const right = new Map(STANDARD);
  for (const [index, source] of sources.entries()) {
    const own = new Set(declared[index]?.map(namespaceOf));
    const preferred = isCompanion(source) ? undefined : preferredPrefix(source);
    for (const { name, namespace } of [...(preferred ? [preferred] : []), ...source.prefixes]) {
      if (name !== "" && namespace && own.has(namespace) && !right.has(name)) right.set(name, namespace);
    }
  }

  return sources.map((source) => {
    let repaired = source.context ? mapIris(source, (iri) => withPrefixOf(right, iri)) : source;
    for (const { name, namespace, at } of source.prefixes) {
      const wanted = right.get(name) ?? withLastCharacter(namespace);
      if (!wanted || inUse.has(namespace)) continue;
      const used = irisIn(source).filter((iri) => iri.startsWith(namespace) && !iri.startsWith(wanted));
      const isMeant = (iri: string): boolean => things.has((wanted + localName(iri)).toLowerCase());
      // A file may use the same prefix for a vocabulary that is not among the sources.
      if (used.length > 0 && right.has(name) && !STANDARD.has(name) && !used.some(isMeant)) continue;
      const message = `The prefix "${name}:" is bound to the wrong namespace, <${namespace}>. It is read as <${wanted}>.`;
      const moved = new Set(used);
      repaired = {
        ...mapIris(repaired, (iri) => (moved.has(iri) ? wanted + iri.slice(namespace.length) : iri)),
        prefixes: repaired.prefixes.map((prefix) => (prefix.at === at ? { ...prefix, namespace: wanted } : prefix)),
        findings: [...repaired.findings, findingAt(at, "warning", "ontology-prefix", message)],
      };
    }
    return repaired;
  });
}

/** The well-known namespace that this one is, but for the "/" or "#" at its end. */
function withLastCharacter(namespace: string): string | undefined {
  return isWellKnown(namespace) ? undefined : [`${namespace}/`, `${namespace}#`].find(isWellKnown);
}

/** A context that extends another uses that one's prefixes without declaring them. */
function withPrefixOf(namespaces: ReadonlyMap<string, string>, iri: string): string {
  const [, prefix = "", name = ""] = /^([\w-]+):([^/:]+)$/.exec(iri) ?? [];
  return namespaces.get(prefix)?.concat(name) ?? iri;
}

function irisIn(source: ParsedSource): string[] {
  const iris = new Set<string>();
  mapIris(source, (iri) => (iris.add(iri), iri));
  return [...iris];
}

function mapIris(source: ParsedSource, change: (iri: string) => string): ParsedSource {
  const statements = source.statements.map((statement) => {
    const { subject, predicate, object } = statement;
    const changed =
      object.kind === "literal"
        ? { ...object, datatype: change(object.datatype) }
        : { ...object, value: change(object.value) };
    return { ...statement, subject: change(subject), predicate: change(predicate), object: changed };
  });
  const terms = source.context?.terms.map((term) => ({
    ...term,
    target: change(term.target),
    type: term.type && change(term.type),
    index: term.index && change(term.index),
  }));
  return { ...source, statements, context: source.context && terms && { ...source.context, terms } };
}
