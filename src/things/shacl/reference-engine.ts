import { Parser } from "n3";
import { namedShapes, printShapes } from "../../compiler/emit/shapes/print.js";
import type { ShapesFile } from "../../compiler/emit/shapes/shape.js";
import { Library } from "./library-engine.js";
import type { ShapesEngine } from "./result.js";

/** Runs the shapes as `build` prints them, with `rdf-validate-shacl`. */
export function referenceShapes(files: readonly ShapesFile[], prefixes: Record<string, string>): ShapesEngine {
  const byIri = new Map(files.flatMap(({ shapes }) => shapes.flatMap(namedShapes)).map((shape) => [shape.iri, shape]));
  const library = new Library(files.flatMap((file) => new Parser().parse(printShapes(file, prefixes))));
  return ({ nodes }) =>
    library.run(nodes).flatMap(({ shape: { value: iri }, focus, value, component }) => {
      const shape = byIri.get(iri);
      if (!shape?.check || focus.kind !== "node") return [];
      return [{ shape, node: focus, value: shape.path ? value : undefined, component }];
    });
}
