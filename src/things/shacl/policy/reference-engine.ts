import rdf from "@rdfjs/data-model";
import type * as Rdf from "@rdfjs/types";
import type { ShaclPropertyPath } from "rdf-validate-shacl/src/property-path.js";
import { cached } from "../../../base/collections.js";
import { RDF, SH, WOTC } from "../../../base/rdf/namespaces.js";
import { withInnerInverses, type PropertyPath } from "../../../base/rdf/property-path.js";
import { Node } from "../../jsonld/graph.js";
import { Library, type LibraryEngine } from "../library-engine.js";
import type { Run } from "./components/component.js";
import { DataGraph, nodesBehind } from "./data-graph.js";
import { mendComponents } from "./library-mends.js";
import type { PolicyShapes } from "./read/read-shapes.js";
import { keyOf } from "./read/shapes-graph.js";
import type { Component, PolicyEngine, PolicyShape } from "./shape.js";
import { Verdicts } from "./verdicts.js";

/**
 * The library knows no class by position, and never ends where classes are below each other. So a node that is added
 * to the data lists the instances of each target class, under this prefix and the class's IRI.
 */
const INSTANCES = `${WOTC}instances/`;

/** Runs a policy's shapes with `rdf-validate-shacl`, mended where it departs from SHACL. */
export function referencePolicyShapes(read: PolicyShapes): PolicyEngine {
  const engines = new Map<boolean, PolicyEngine>();
  return (data, most) => {
    const isLayered = data.layers.length > 0;
    return cached(engines, isLayered, () => engineFor(read, isLayered))(data, most);
  };
}

/** To the library, the layers are data like any other. With them, the focus nodes of every target have to be listed. */
function engineFor({ graph, shapes }: PolicyShapes, isLayered: boolean): PolicyEngine {
  const replaced = ["targetClass", ...(isLayered ? ["targetSubjectsOf", "targetObjectsOf"] : [])].map(
    (name) => SH + name,
  );
  const listOf = ({ kind, iri }: { kind: string; iri: string }): string => `${INSTANCES}${kind}/${iri}`;
  const byTerm = new Map(shapes.map((shape) => [keyOf(shape.term), shape]));
  const shapeOf = (term: Rdf.Term): PolicyShape | undefined => byTerm.get(keyOf(term));
  const classTargets = shapes.flatMap(({ term, targets }) =>
    targets.flatMap((target) =>
      target.kind === "class" || (isLayered && target.kind !== "node") ? { term, target } : [],
    ),
  );
  const library = new Library([
    ...graph.quads.filter(({ predicate: { value } }) => !replaced.includes(value) && value !== `${RDF}type`),
    ...classTargets.map(({ term, target }) =>
      rdf.quad(term as Rdf.Quad_Subject, rdf.namedNode(`${SH}targetObjectsOf`), rdf.namedNode(listOf(target))),
    ),
  ]);
  const { validator } = library;
  const run: Run = { data: new DataGraph([]), verdicts: new Verdicts(), most: Infinity };
  mendComponents(library, graph, shapeOf, run);
  // The library can invert only a predicate.
  for (const { term, path } of shapes)
    if (path) validator.shapesGraph.getShape(term).pathObject = libraryPath(withInnerInverses(path));

  /** An engine that leaves it to `decide` whether a node is checked against a deep shape, and whether it fails. */
  function guarded(decide: (shape: PolicyShape, node: string, fails: () => boolean) => boolean): LibraryEngine {
    const engine = library.newEngine();
    const unguarded = engine.validateNodeAgainstShape.bind(engine);
    engine.validateNodeAgainstShape = (focus, libraryShape, data) => {
      const [shape, fails] = [shapeOf(libraryShape.shapeNode), () => unguarded(focus, libraryShape, data)];
      return shape?.isDeep ? decide(shape, keyOf(focus), fails) : fails();
    };
    return engine;
  }
  validator.nodeConformsToShape = (focus, term) => {
    const engine = guarded((shape, node, fails) => !run.verdicts.conforms(shape, node, () => !fails()));
    return !engine.validateNodeAgainstShape(focus, validator.shapesGraph.getShape(term), validator.$data);
  };

  return (data) => {
    Object.assign(run, { data, verdicts: new Verdicts() });
    const listing = new Node("");
    for (const { target } of classTargets)
      if (!listing.edges.has(listOf(target)))
        for (const node of data.targeted(target)) listing.add(listOf(target), node);
    const engine = guarded((shape, node, fails) => run.verdicts.isNew(shape, node) && fails());
    return library
      .run([...nodesBehind(data), ...data.nodes, listing], engine)
      .flatMap(({ shape: term, component, focus, path, value }) => {
        const shape = shapeOf(term);
        return shape ? { shape, component: component as Component, focus, path: path ?? shape.path, value } : [];
      });
  };
}

function libraryPath(path: PropertyPath): ShaclPropertyPath {
  if (typeof path === "string") return rdf.namedNode(path);
  if ("part" in path) return { [path.kind]: libraryPath(path.part) } as ShaclPropertyPath;
  return path.kind === "sequence" ? path.parts.map(libraryPath) : { or: path.parts.map(libraryPath) };
}
