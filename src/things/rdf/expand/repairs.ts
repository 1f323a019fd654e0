import { localName, UNLISTED } from "../../../base/rdf/namespaces.js";
import { defaultVocabulary } from "../../../compiler/emit/context.js";
import { literal, Node, RDF_TYPE, reference, termKey, XSD_STRING, type Term } from "../../jsonld/graph.js";
import { misreadClasses } from "../../rules/names/class-name.js";
import { Instance } from "../../structure/instance.js";
import type { Structure } from "../../structure/walk.js";

/** Mends two things that no context can get right. They are then kept verbatim, as they were written. */
export function repairNames({ layouts: { index }, spelling }: Structure, nodes: ReadonlyMap<Instance, Node>): void {
  for (const [instance, node] of nodes) {
    for (const { name, meant } of instance.source["@type"] === undefined
      ? []
      : misreadClasses(index, spelling, instance)) {
      const isMisread = ({ value }: Term): boolean =>
        value === meant.iri ||
        value ===
          index.vocabulary(defaultVocabulary(index.family(instance.layout.definition.iri)) ?? "")?.namespace + name;
      node.edges.update((objects, predicate) =>
        predicate === RDF_TYPE ? [...objects.filter((type) => !isMisread(type)), reference(meant.iri)] : objects,
      );
    }
    if (instance.unknown.length === 0 || typeof instance.step !== "string") continue;
    // An unknown member that is named like the property of the keys must not pass for the entry's key.
    const { keyProperty = "" } = instance.parent?.layout.members.get(instance.member)?.member ?? {};
    if (node.objects(keyProperty).length < 2 || !instance.unknown.includes(localName(keyProperty))) continue;
    const key = literal(instance.step, XSD_STRING);
    const strays = node.objects(keyProperty).filter((term) => termKey(term) !== termKey(key));
    node.edges.update((objects, predicate) => (predicate === keyProperty ? [key] : objects));
    for (const stray of strays) node.add(UNLISTED + localName(keyProperty), stray);
  }
}
