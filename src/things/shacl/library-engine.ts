import type * as Rdf from "@rdfjs/types";
import { Store } from "n3";
import SHACLValidator from "rdf-validate-shacl";
import { localName } from "../../base/rdf/namespaces.js";
import { literal, reference, type Graph, type Node, type Term } from "../jsonld/graph.js";
import { toQuads } from "../jsonld/quads.js";

/** A result of `rdf-validate-shacl`, in terms of our graph. */
export interface LibraryResult {
  shape: Rdf.Term;
  focus: Term;
  path?: string;
  value?: Term;
  /** An IRI. */
  component: string;
  /** The local name of SHACL's severity. */
  severity: string;
  messages: Rdf.Term[];
}

/** Prepares any SHACL Core shapes for `rdf-validate-shacl`. */
export function libraryEngine(shapes: Rdf.Quad[]): (graph: Graph) => Promise<LibraryResult[]> {
  // By default the library passes a node in silence after some fifty checks against one shape. Our shapes do not
  // recurse, and a site's only along a path, so the count can be off.
  const options = { maxNodeChecks: 0, importGraph: () => new Store() };
  const validator = new SHACLValidator(new Store(shapes), options);
  let queue: Promise<unknown> = Promise.resolve();

  async function run({ nodes }: Graph): Promise<LibraryResult[]> {
    const named = new Map(nodes.map((node, index): [string, Node] => [node.value || `_:n${index}`, node]));
    const termOf = (term: Rdf.Term): Term =>
      term.termType === "Literal"
        ? literal(term.value, term.datatype.value, term.language)
        : (named.get(term.termType === "BlankNode" ? `_:${term.value}` : term.value) ?? reference(term.value));
    // The engine keeps the details of every nested result that it has ever seen.
    validator.validationEngine = validator.validationEngine.clone();
    const { results } = await validator.validate(new Store(toQuads(nodes, "n")));
    return results.map((result) => ({
      shape: result.sourceShape,
      focus: termOf(result.focusNode),
      path: result.path?.termType === "NamedNode" ? result.path.value : undefined,
      value: result.value ? termOf(result.value) : undefined,
      component: result.sourceConstraintComponent.value,
      severity: localName(result.severity.value),
      messages: result.message,
    }));
  }

  // The validator holds the graph that it works on, so runs take turns.
  return (graph) => {
    const results = queue.then(() => run(graph));
    queue = results.catch(() => undefined);
    return results;
  };
}
