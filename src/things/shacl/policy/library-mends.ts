import type * as Rdf from "@rdfjs/types";
import type { Constraint as LibraryConstraint } from "rdf-validate-shacl/src/shapes-graph.js";
import type { Validator } from "rdf-validate-shacl/src/validation-engine.js";
import { cached } from "../../../base/collections.js";
import type { Library } from "../library-engine.js";
import type { PreparedConstraint, Run } from "./components/component.js";
import { prepareConstraint } from "./components/prepare.js";
import type { ShapesGraph } from "./read/shapes-graph.js";
import type { Component, PolicyShape } from "./shape.js";

/**
 * The library runs patterns as JavaScript's, counts UTF-16 units, takes a language range for a prefix, orders strings
 * by the locale, takes any two digits for a month, and never ends where classes are below each other.
 */
const ON_EACH_VALUE: Component[] = [
  "Pattern",
  "MinLength",
  "MaxLength",
  "LanguageIn",
  "MinExclusive",
  "MinInclusive",
  "MaxExclusive",
  "MaxInclusive",
  "Datatype",
  "Class",
];
const ON_PAIRS: Component[] = ["LessThan", "LessThanOrEquals"];

/** Replaces the components in which `rdf-validate-shacl` departs from SHACL. `run` is whichever is under way. */
export function mendComponents(
  library: Library,
  graph: ShapesGraph,
  shapeOf: (term: Rdf.Term) => PolicyShape | undefined,
  run: Run,
): void {
  const { validator } = library;
  const checks = new Map<LibraryConstraint, PreparedConstraint>();
  const checkOf = (component: Component, given: LibraryConstraint): PreparedConstraint =>
    cached(checks, given, () => {
      // Where a shape can have several constraints of a component, their parameters are IRIs.
      const constraint = shapeOf(given.shape.shapeNode)?.constraints.find(
        (each) =>
          each.component === component &&
          (typeof each.parameter !== "string" || each.parameter === given.paramValue.value),
      );
      if (!constraint) throw new Error(`The library has a constraint of ${component} that was not read`);
      // None of these components names a shape.
      return prepareConstraint(constraint, () => () => true);
    });
  const mended = new Map<Component, Validator>();

  for (const component of ON_EACH_VALUE) {
    mended.set(component, {
      validate(_, _focus, value, constraint) {
        const check = checkOf(component, constraint);
        return "each" in check && check.each(library.termOf(value), run);
      },
    });
  }
  for (const component of ON_PAIRS) {
    mended.set(component, {
      propertyValidate({ $data }, focus, _, constraint) {
        const check = checkOf(component, constraint);
        const values = new Map(
          constraint.shape.getValueNodes(focus, $data).map((term) => [library.termOf(term), term]),
        );
        const violations = "all" in check ? check.all([...values.keys()], library.termOf(focus), run) : [];
        return violations.map(({ value }) => ({ value: value && values.get(value) }));
      },
    });
  }
  // In a property shape, the library blames every value if one fails.
  mended.set("And", {
    validate: (_, _focus, value, { paramValue }) =>
      (graph.list(paramValue) ?? []).every((shape) => validator.nodeConformsToShape(value, shape)),
  });
  library.replaceComponents(mended);
}
