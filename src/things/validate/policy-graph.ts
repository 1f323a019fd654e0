import { cached } from "../../base/collections.js";
import { isObject, type Json } from "../../base/json/json.js";
import { RDF_TYPE, reference, type Node } from "../jsonld/graph.js";
import { COMBINES, IMPLIED, iriProperties, OPEN, RESOLVED_TARGET, SECURED_BY } from "../rdf/added-terms.js";
import { documentGraph, restoreKnown, type DocumentGraph } from "../rdf/expand/expand.js";
import { addIris } from "../rdf/expand/iris.js";
import { addLinks } from "../rdf/expand/links.js";
import type { Contexts } from "../setup/load-contexts.js";
import type { Setup } from "../setup/setup.js";
import { DataGraph } from "../shacl/policy/data-graph.js";
import type { PolicyShapes } from "../shacl/policy/read/read-shapes.js";
import type { Instance } from "../structure/instance.js";
import type { Layout } from "../structure/layout.js";
import type { Structure } from "../structure/walk.js";

const LINKS = [RESOLVED_TARGET, SECURED_BY, COMBINES, OPEN];

/** A document's graph as a policy sees it, with the node of each instance. */
export interface PolicyGraph {
  data: DataGraph;
  nodes: ReadonlyMap<Instance, Node>;
}

/** Makes each document's graph, with what these shapes need beyond it. */
export function policyGraphs({
  graph,
  shapes,
}: PolicyShapes): (setup: Setup, structure: Structure, contexts: Contexts) => Promise<PolicyGraph> {
  // Only on demand, since a closed shape would stumble over them.
  const named = new Set(graph.quads.map(({ object }) => object.value));
  const usesLinks = LINKS.some((iri) => named.has(iri));
  const targets = shapes.flatMap((shape) => shape.targets.flatMap((each) => (each.kind === "class" ? each.iri : [])));
  const tested = shapes.flatMap(({ constraints }) =>
    constraints.flatMap((each) => (each.component === "Class" ? each.parameter : [])),
  );
  const wanted = new WeakMap<Layout, Record<"targets" | "tested", string[]>>();
  const classesOf = (layout: Layout): Record<"targets" | "tested", string[]> =>
    cached(wanted, layout, () => {
      const own = (iris: string[]): string[] => [...new Set(iris)].filter((iri) => layout.classes.has(iri));
      return { targets: own(targets), tested: own(tested) };
    });

  return async (setup, structure, contexts) => {
    const made = await documentGraph(setup, structure, contexts);
    if (made.root.edges.has(IMPLIED)) made.root.edges.update((objects, each) => (each === IMPLIED ? [] : objects));
    if (!hasAllKnown(structure, made)) await restoreKnown(setup, structure, made);
    if (usesLinks) addLinks(made.graph, structure, made.nodes, setup.limits);
    if ([...iriProperties(setup.model).values()].some((iri) => named.has(iri))) addIris(setup, structure, made.nodes);

    // Most nodes have no type, so a shape for `hctl:Form` would check nothing and pass. Target classes are kept beside
    // the graph: types would do, and mislead shapes about `@type`.
    const placed = new Map(targets.map((iri): [string, Node[]] => [iri, []]));
    made.nodes.forEach((node, instance) => {
      // A model is no Thing.
      if (instance === structure.root && structure.layouts.isModel) return;
      const classes = wanted.get(instance.layout) ?? classesOf(instance.layout);
      for (const iri of classes.targets) placed.get(iri)?.push(node);
      for (const iri of classes.tested) if (!node.hasType(iri)) node.add(RDF_TYPE, reference(iri));
    });
    return { data: new DataGraph(made.graph.nodes, placed), nodes: made.nodes };
  };
}

/** Whether the document's own context has left each known member its triples, so that there is nothing to restore. */
function hasAllKnown({ instances }: Structure, { nodes }: DocumentGraph): boolean {
  for (const instance of instances) {
    const { layout, data, parent } = instance;
    const node = nodes.get(instance);
    if (!node) return false;
    const key = typeof instance.step === "string" && parent?.layout.members.get(instance.member)?.member.keyProperty;
    if (key && !node.edges.has(key)) return false;
    for (const name in data) {
      const predicate = layout.members.get(name)?.member.predicate;
      if (name === "@type" || (predicate !== undefined && node.edges.has(predicate))) continue;
      if (!isEmpty(data[name]) || layout.members.get(name)?.free) return false;
    }
    if (layout.variant && !node.hasType(layout.variant.iri)) return false;
  }
  return true;
}

function isEmpty(value: Json | undefined): boolean {
  return Array.isArray(value) ? value.length === 0 : isObject(value) && Object.keys(value).length === 0;
}
