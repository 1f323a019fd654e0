import type * as Rdf from "@rdfjs/types";
import { RDF } from "../../../../base/rdf/namespaces.js";
import type { PropertyPath } from "../../../../base/rdf/property-path.js";
import type { ShapesGraph } from "./shapes-graph.js";

const OPERATORS = ["alternative", "inverse", "zeroOrMore", "oneOrMore", "zeroOrOne"] as const;

/** A path that holds itself has no end of parts, and a few blank nodes that share others can make billions. */
export const MOST_PARTS = 500;

/** The path that a term stands for. Undefined if it is ill-formed. */
export function readPath(graph: ShapesGraph, term: Rdf.Term, budget = { parts: MOST_PARTS }): PropertyPath | undefined {
  if (budget.parts-- <= 0) return undefined;
  if (term.termType === "NamedNode") return term.value === `${RDF}nil` ? undefined : term.value;
  if (term.termType !== "BlankNode") return undefined;
  const inner = (part: Rdf.Term): PropertyPath | undefined => readPath(graph, part, budget);
  const listed = (kind: "sequence" | "alternative", head: Rdf.Term): PropertyPath | undefined => {
    const parts = graph.list(head)?.map(inner) ?? [];
    return parts.length > 1 && parts.every((part) => part !== undefined) ? { kind, parts } : undefined;
  };
  if (graph.objects(term, `${RDF}first`).length > 0) return listed("sequence", term);

  const [only, ...others] = OPERATORS.flatMap((kind) =>
    graph.values(term, `${kind}Path`).map((operand) => ({ kind, operand })),
  );
  if (!only || others.length > 0) return undefined;
  if (only.kind === "alternative") return listed(only.kind, only.operand);
  const part = inner(only.operand);
  return part === undefined ? undefined : { kind: only.kind, part };
}
