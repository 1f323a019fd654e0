import rdf from "@rdfjs/data-model";
import type * as Rdf from "@rdfjs/types";
import { Store } from "n3";
import SHACLValidator, { type Options } from "rdf-validate-shacl";
import type LibraryShapes from "rdf-validate-shacl/src/shapes-graph.js";
import type { Validator } from "rdf-validate-shacl/src/validation-engine.js";
import { localName, SH } from "../../base/rdf/namespaces.js";
import { literal, reference, type Node, type Term } from "../jsonld/graph.js";
import { toQuads } from "../jsonld/quads.js";

/** A result of `rdf-validate-shacl`, in terms of our graph. */
export interface LibraryResult {
  shape: Rdf.Term;
  focus: Term;
  path?: string;
  value?: Term;
  /** The local name of the constraint component, without `ConstraintComponent`. */
  component: string;
}

export type LibraryEngine = SHACLValidator["validationEngine"];

/** Shapes in `rdf-validate-shacl`, to run on our graphs. */
export class Library {
  readonly validator: SHACLValidator;
  #named = new Map<string, Node>();

  constructor(shapes: Rdf.Quad[]) {
    // By default the library passes a node in silence after some fifty checks against one shape.
    const options: Options & { maxNodeChecks: number } = { maxNodeChecks: 0 };
    this.validator = new SHACLValidator(new Store(shapes), options);
  }

  /** Puts our own code in the place of the library's, for constraint components by their local names. */
  replaceComponents(replacements: ReadonlyMap<string, Validator>): void {
    const { validator } = this;
    for (const [component, replacement] of replacements)
      validator.validators.set(rdf.namedNode(`${SH}${component}ConstraintComponent`), replacement);
    // It has taken its components from the registry already.
    validator.shapesGraph = new (validator.shapesGraph.constructor as typeof LibraryShapes)(validator);
  }

  /** The term of the graph that is being checked. */
  termOf(term: Rdf.Term): Term {
    if (term.termType === "Literal") return literal(term.value, term.datatype.value, term.language);
    return this.#named.get(term.termType === "BlankNode" ? `_:${term.value}` : term.value) ?? reference(term.value);
  }

  /** An engine keeps the details of every nested result that it has ever seen, so each run needs a new one. */
  newEngine(): LibraryEngine {
    return this.validator.validationEngine.clone();
  }

  run(nodes: readonly Node[], engine = this.newEngine()): LibraryResult[] {
    const { validator } = this;
    this.#named = new Map(nodes.map((node, index): [string, Node] => [node.value || `_:n${index}`, node]));
    validator.validationEngine = engine;
    validator.$data = validator.factory.clownface({ dataset: new Store(toQuads(nodes, "n")) });
    engine.validateAll(validator.$data);
    return engine.getReport().results.map((result) => ({
      shape: result.sourceShape,
      focus: this.termOf(result.focusNode),
      path: result.path?.termType === "NamedNode" ? result.path.value : undefined,
      value: result.value ? this.termOf(result.value) : undefined,
      component: localName(result.sourceConstraintComponent.value).replace("ConstraintComponent", ""),
    }));
  }
}
