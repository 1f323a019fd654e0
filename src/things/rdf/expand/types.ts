import { literal, RDF_TYPE, reference, XSD_STRING, type Node } from "../../jsonld/graph.js";
import type { Instance } from "../../structure/instance.js";
import type { Structure } from "../../structure/walk.js";
import { IMPLIED } from "../added-terms.js";

/** The classes that an object has by its place. A model is no Thing, so its root has none. */
export function classesByPlace(instance: Instance, { root, layouts }: Structure): ReadonlySet<string> {
  return instance === root && layouts.isModel ? NONE : instance.layout.classes;
}

const NONE: ReadonlySet<string> = new Set();

/** States those classes, each with the mark by which `compact` knows that the document did not. */
export function addTypes(structure: Structure, nodes: ReadonlyMap<Instance, Node>): void {
  for (const [instance, node] of nodes) {
    for (const iri of classesByPlace(instance, structure)) {
      if (node.hasType(iri)) continue;
      node.add(RDF_TYPE, reference(iri));
      node.add(IMPLIED, literal(iri, XSD_STRING));
    }
  }
}
