import { Parser } from "n3";
import { localName } from "../../base/rdf/namespaces.js";
import { namedShapes, printShapes } from "../../compiler/emit/shapes/print.js";
import type { ShapesFile } from "../../compiler/emit/shapes/shape.js";
import { libraryEngine } from "./library-engine.js";
import type { ShapesEngine } from "./result.js";

/** Runs the shapes as `build` prints them, with `rdf-validate-shacl`. */
export function referenceShapes(files: readonly ShapesFile[], prefixes: Record<string, string>): ShapesEngine {
  const byIri = new Map(files.flatMap(({ shapes }) => shapes.flatMap(namedShapes)).map((shape) => [shape.iri, shape]));
  const run = libraryEngine(files.flatMap((file) => new Parser().parse(printShapes(file, prefixes))));
  return async (graph) =>
    (await run(graph)).flatMap(({ shape: { value: iri }, focus, value, component }) => {
      const shape = byIri.get(iri);
      if (!shape?.check || focus.kind !== "node") return [];
      const name = localName(component).replace("ConstraintComponent", "");
      return [{ shape, node: focus, value: shape.path ? value : undefined, component: name }];
    });
}
