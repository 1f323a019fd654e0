import rdf from "@rdfjs/data-model";
import { Parser } from "n3";
import type { Validator } from "rdf-validate-shacl/src/validation-engine.js";
import { cached } from "../../base/collections.js";
import { SH } from "../../base/rdf/namespaces.js";
import { namedShapes, printShapes } from "../../compiler/emit/shapes/print.js";
import type { ShapesFile } from "../../compiler/emit/shapes/shape.js";
import { compilePattern } from "../../compiler/model/literal-facets.js";
import { Library } from "./library-engine.js";
import type { ShapesEngine } from "./result.js";
import { VALUE_TESTS, type TermTest } from "./values/tests.js";

/** The library counts and matches the units of UTF-16, where SHACL has characters. */
const ON_CHARACTERS: Record<string, (parameter: string) => TermTest> = {
  MinLength: (least) => VALUE_TESTS.MinLength(Number(least)),
  MaxLength: (most) => VALUE_TESTS.MaxLength(Number(most)),
  Pattern: (pattern) => VALUE_TESTS.Pattern(compilePattern(pattern)),
};

/** Runs the shapes as `build` prints them, with `rdf-validate-shacl`. */
export function referenceShapes(files: readonly ShapesFile[], prefixes: Record<string, string>): ShapesEngine {
  const byIri = new Map(files.flatMap(({ shapes }) => shapes.flatMap(namedShapes)).map((shape) => [shape.iri, shape]));
  const library = new Library(files.flatMap((file) => new Parser().parse(printShapes(file, prefixes))));
  const replacements = Object.entries(ON_CHARACTERS).map(([component, prepare]): [string, Validator] => {
    const tests = new Map<string, TermTest>();
    const testOf = (parameter: string): TermTest => cached(tests, parameter, () => prepare(parameter));
    const parameter = rdf.namedNode(SH + component.replace(/^./, (first) => first.toLowerCase()));
    const replacement: Validator = {
      validate: (_, _focus, value, constraint) =>
        testOf(constraint.getParameterValue(parameter).value)(library.termOf(value)),
    };
    return [component, replacement];
  });
  library.replaceComponents(new Map(replacements));
  return ({ nodes }) =>
    library.run(nodes).flatMap(({ shape: { value: iri }, focus, value, component }) => {
      const shape = byIri.get(iri);
      if (!shape?.check || focus.kind !== "node") return [];
      return [{ shape, node: focus, value: shape.path ? value : undefined, component }];
    });
}
