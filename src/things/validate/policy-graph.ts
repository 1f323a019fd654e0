import { cached } from "../../base/collections.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { RDF_TYPE, reference, termKey, type Node } from "../jsonld/graph.js";
import {
  COMBINES,
  IMPLIED,
  iriProperties,
  itemProperties,
  OPEN,
  RESOLVED_TARGET,
  SECURED_BY,
  VERBATIM,
} from "../rdf/added-terms.js";
import { hintsOf } from "../rdf/compact/hints.js";
import type { StatedGraph } from "../rdf/compact/read-things.js";
import { writeDefaults } from "../rdf/expand/defaults.js";
import { documentGraph, restoreKnown, type DocumentGraph } from "../rdf/expand/expand.js";
import { addIris } from "../rdf/expand/iris.js";
import { addLinks } from "../rdf/expand/links.js";
import { classesByPlace } from "../rdf/expand/types.js";
import { addItems, restoreDigits } from "../rdf/expand/values.js";
import type { Setup } from "../setup/setup.js";
import { DataGraph, type Layer } from "../shacl/policy/data-graph.js";
import type { PolicyShapes } from "../shacl/policy/read/read-shapes.js";
import type { Instance } from "../structure/instance.js";
import { walk, type Structure } from "../structure/walk.js";
import { unshared } from "../thing-models/traced.js";
import type { PolicySubject } from "./check-document.js";

const LINKS = [RESOLVED_TARGET, SECURED_BY, COMBINES, OPEN];

/** What a policy sees beyond the triples that a document states. */
export interface PolicyView {
  /** The default of each absent member. */
  defaults?: boolean;
  /** As `rdf:type`, every class that an object has by its place. */
  types?: boolean;
  /** Ontologies that hold no focus node. */
  background?: DataGraph;
}

/** A document's graph as a policy sees it, with the node of each instance. */
export interface PolicyGraph {
  data: DataGraph;
  nodes: ReadonlyMap<Instance, Node>;
}

/** The Things of one RDF graph share its indexes. */
const statedGraphs = new WeakMap<readonly Node[], DataGraph>();

/** Makes each document's graph, with what these shapes need beyond it. */
export function policyGraphs(
  { graph, shapes }: PolicyShapes,
  { defaults, types, background }: PolicyView = {},
): (setup: Setup, subject: PolicySubject) => Promise<PolicyGraph> {
  // Only on demand, since a closed shape would stumble over them.
  const named = new Set(graph.quads.map(({ object }) => object.value));
  const usesAny = (iris: Iterable<string>): boolean => [...iris].some((iri) => named.has(iri));
  const targets = shapes.flatMap((shape) => shape.targets.flatMap((each) => (each.kind === "class" ? each.iri : [])));
  const tested = shapes.flatMap(({ constraints }) =>
    constraints.flatMap((each) => (each.component === "Class" ? each.parameter : [])),
  );
  const wanted = new WeakMap<ReadonlySet<string>, Record<"targets" | "tested", string[]>>();
  const among = (classes: ReadonlySet<string>): Record<"targets" | "tested", string[]> =>
    cached(wanted, classes, () => {
      const isAbove = (iri: string): boolean =>
        classes.has(iri) || [...classes].some((each) => background?.subclassesOf(iri).has(each));
      const own = (iris: string[]): string[] => [...new Set(iris)].filter(isAbove);
      return { targets: own(targets), tested: types ? [...classes] : own(tested) };
    });

  return async (setup, { structure: written, contexts, document, stated }) => {
    const structure = defaults ? withDefaults(setup, written) : written;
    const made = await documentGraph(setup, structure, contexts);
    if (made.root.edges.has(IMPLIED)) made.root.edges.update((objects, each) => (each === IMPLIED ? [] : objects));
    if (!hasAllKnown(structure, made)) await restoreKnown(setup, structure, made);
    if (document) restoreDigits(document, made.nodes);
    if (usesAny(LINKS)) addLinks(made.graph, structure, made.nodes, setup.limits);
    if (usesAny(iriProperties(setup.model).values())) addIris(setup, structure, made.nodes);
    if (usesAny(itemProperties(setup.model).values())) addItems(setup.model, structure, made.nodes, document);
    const layers: Layer[] = background ? [{ graph: background }] : [];
    if (stated) {
      const { added } = hintsOf(setup.model);
      addStated(made, stated, (predicate) => !added.has(predicate) || named.has(predicate));
      layers.push({ graph: cached(statedGraphs, stated.nodes, () => new DataGraph(stated.nodes)), except: stated.own });
    }

    // Most nodes have no type, so a shape for `hctl:Form` would check nothing and pass. Target classes are kept beside
    // the graph: types would do, and mislead shapes about `@type`.
    const placed = new Map(targets.map((iri): [string, Node[]] => [iri, []]));
    made.nodes.forEach((node, instance) => {
      const classes = among(classesByPlace(instance, structure));
      for (const iri of classes.targets) placed.get(iri)?.push(node);
      for (const iri of classes.tested) if (!node.hasType(iri)) node.add(RDF_TYPE, reference(iri));
    });
    return { data: new DataGraph(made.graph.nodes, placed, layers), nodes: made.nodes };
  };
}

function withDefaults(setup: Setup, { layouts, spelling, root }: Structure): Structure {
  const source = unshared(root.source) as JsonObject;
  writeDefaults(walk(layouts, spelling, source, setup.root, 0), setup.limits);
  return walk(layouts, spelling, source, setup.root, 0);
}

/** Adds the triples that the RDF states and that its JSON does not, such as defaults and classes by place. */
function addStated({ nodes }: DocumentGraph, stated: StatedGraph, isWanted: (predicate: string) => boolean): void {
  const twins = new Map([...nodes].map(([instance, node]) => [stated.nodeAt(instance.pointer), node]));
  for (const [source, node] of twins) {
    for (const [predicate, objects] of source?.edges ?? []) {
      const own = node.objects(predicate);
      // Another tool's graph may spell a value its own way, which must not count twice.
      const mayDiffer =
        predicate === RDF_TYPE || (source?.edges.has(VERBATIM) && own.every(({ kind }) => kind !== "node"));
      if (!isWanted(predicate) || (own.length > 0 && !mayDiffer)) continue;
      const terms = objects.map((term) => (term.kind === "node" && twins.get(term)) || term);
      if (own.length > 0 && predicate !== RDF_TYPE) node.edges.set(predicate, terms);
      else {
        const known = new Set(own.map(termKey));
        for (const term of terms) if (!known.has(termKey(term))) node.add(predicate, term);
      }
    }
  }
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
