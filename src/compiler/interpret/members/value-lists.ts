/** Which classes are lists of values, which JSON writes as names. */
import { closure, unique } from "../../../base/collections.js";
import { OWL, RDF, RDFS, SH } from "../../../base/rdf/namespaces.js";
import type { Statement } from "../../read/statement.js";
import { DOMAINS } from "../statements/entities.js";
import type { Reader } from "../statements/reader.js";

/** For a class of fixed values, their IRIs: its `owl:oneOf`, or else its and its subclasses' individuals if it has no terms. */
export function individualsOf(reader: Reader, node: string): string[] | undefined {
  const listed = listedValues(reader, node);
  if (listed) return unique(listed.filter(({ object }) => object.kind === "iri").map(({ object }) => object.value));
  if (hasTerms(reader, node)) return undefined;
  const instances = reader.instancesOf(node);
  if (instances.length === 0) return undefined;
  if (instances.some((iri) => reader.store.has(iri, `${RDF}type`, node))) return instances;
  const above = closure(node, (iri) => reader.store.peek(iri, `${RDFS}subClassOf`).map(({ object }) => object.value));
  return [...above, ...reader.subclassesOf(node)].some((iri) => hasTerms(reader, iri)) ? undefined : instances;
}

/** Whether a property or a restriction names the class itself as its place. */
export function hasTerms(reader: Reader, iri: string): boolean {
  const restricted = reader.store.peek(iri, `${RDFS}subClassOf`).some(({ object }) => object.kind === "blank");
  return restricted || reader.subjectsOf(iri, ...DOMAINS).length > 0;
}

/** The classes of a union, if they say nothing but which one is meant. Some ontologies write a list of values so. */
export function classesAsValues(reader: Reader, node: string): Statement[] | undefined {
  const { store, entities } = reader;
  if (!store.has(node, `${OWL}unionOf`)) return undefined;
  const items = store.list(store.one(node, `${OWL}unionOf`));
  const above = (iri: string): string[] => store.peek(iri, `${RDFS}subClassOf`).map(({ object }) => object.value);
  const isBare = (iri: string): boolean =>
    !hasTerms(reader, iri) && !isInDomainUnion(reader, iri) && reader.subjectsOf(iri, `${SH}targetClass`).length === 0;
  const isValue = (iri: string): boolean =>
    entities.kindOf(iri) === "class" &&
    store
      .peek(iri, `${OWL}oneOf`, `${OWL}unionOf`, `${OWL}equivalentClass`)
      .every(({ object }) => object.kind === "iri") &&
    reader.instancesOf(iri).length + reader.subclassesOf(iri).length === 0 &&
    [iri, ...closure(iri, above)].every(isBare);
  return items.length > 0 && isBare(node) && items.every(({ object }) => isValue(object.value)) ? items : undefined;
}

function isInDomainUnion(reader: Reader, iri: string): boolean {
  const cells = reader.subjectsOf(iri, `${RDF}first`);
  const heads = cells.flatMap((cell) => [cell, ...closure(cell, (each) => reader.subjectsOf(each, `${RDF}rest`))]);
  const unions = heads.flatMap((head) => reader.subjectsOf(head, `${OWL}unionOf`));
  return unions.some((union) => reader.subjectsOf(union, ...DOMAINS).length > 0);
}

export function listedValues(reader: Reader, node: string): Statement[] | undefined {
  const { store } = reader;
  const lists = store
    .peek(node, `${OWL}equivalentClass`)
    .filter(({ object }) => store.has(object.value, `${OWL}oneOf`));
  for (const equivalent of lists) store.consume(equivalent);
  const [own, other] = [store.one(node, `${OWL}oneOf`), lists.at(-1)];
  const list = other && other.source >= (own?.source ?? 0) ? store.one(other.object.value, `${OWL}oneOf`) : own;
  return list ? store.list(list) : classesAsValues(reader, node);
}
