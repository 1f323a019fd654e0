/** What can be told of a file on its own. */
import { localName, OWL, RDF, SH, VANN, WOTC } from "../../../base/rdf/namespaces.js";
import type { ParsedSource } from "../../read/statement.js";

/** The IRIs that the file gives a type, other than ontology headers and shapes. */
export function declaredIn({ statements }: ParsedSource): Set<string> {
  const declarations = statements.filter(
    ({ subject, predicate, object }) =>
      predicate === `${RDF}type` &&
      !subject.startsWith("_:") &&
      object.value !== `${OWL}Ontology` &&
      !object.value.startsWith(SH),
  );
  return new Set(declarations.map(({ subject }) => subject));
}

export function hasShapes({ statements }: ParsedSource): boolean {
  return statements.some(({ predicate, object }) => predicate.startsWith(SH) || object.value === `${SH}NodeShape`);
}

/** Whether the file is shapes or a context, which go with an ontology and define no vocabulary of their own. */
export function isCompanion(source: ParsedSource): boolean {
  return source.context !== undefined || (hasShapes(source) && declaredIn(source).size === 0);
}

/** Whether the file uses our annotations, and so says by itself how JSON writes its terms. */
export function isAnnotated({ statements }: ParsedSource): boolean {
  return statements.some(({ predicate }) => predicate.startsWith(WOTC));
}

export function preferredPrefix({ statements }: ParsedSource): { name: string; namespace?: string } | undefined {
  const stated = (name: string): string | undefined =>
    statements.find(({ predicate }) => predicate === VANN + name)?.object.value;
  const name = stated("preferredNamespacePrefix");
  return name === undefined ? undefined : { name, namespace: stated("preferredNamespaceUri") };
}

/** Whether a file is another version of an ontology and no overlay on it: it declares half of its things again. */
export function isVersionOf(original: ParsedSource, other: ParsedSource): boolean {
  const prefix = preferredPrefix(original)?.name;
  // A version that keeps the prefix may have moved to another namespace.
  const keyOf = prefix !== undefined && prefix === preferredPrefix(other)?.name ? localName : (iri: string) => iri;
  const [things, again] = [[...declaredIn(original)], new Set([...declaredIn(other)].map(keyOf))];
  return things.length > 0 && things.filter((iri) => again.has(keyOf(iri))).length * 2 >= things.length;
}
