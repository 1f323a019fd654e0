import type * as Rdf from "@rdfjs/types";
import { WotcError } from "../../../../base/findings/errors.js";
import { findingAt, hasErrors, type Finding, type Location } from "../../../../base/findings/finding.js";
import type { Source } from "../../../../compiler/read/statement.js";
import { parseQuads } from "../../../../compiler/read/turtle.js";
import type { PolicyShape } from "../shape.js";
import { buildPolicyShapes } from "./build-shapes.js";
import { ShapesGraph } from "./shapes-graph.js";
import { objection } from "./syntax-rules.js";

const RULE = "shapes-unsupported";

export interface PolicyShapes {
  graph: ShapesGraph;
  /** Those with a target, and all that they refer to. */
  shapes: PolicyShape[];
  /** Each IRI that stands as an object, with its triple and its place. */
  mentions: { term: Rdf.Term; quad: Rdf.Quad; at: () => Location }[];
}

/** Reads the files of `--shapes` as one graph. Throws for whatever an engine would skip in silence, or choke on. */
export function readPolicyShapes(sources: readonly Source[]): PolicyShapes {
  const files = sources.map((source, index) => parseQuads(source, "text/turtle", `p${index}_`));
  const graph = new ShapesGraph(files.flatMap(({ quads }) => quads));
  const start = { file: sources[0]?.file ?? "", line: 1, column: 1 };
  const findings = files.flatMap(({ findings: read }) => read);
  // A file that does not parse would make the others seem to name shapes that are nowhere.
  if (!hasErrors(findings)) {
    for (const { quads, placeOf } of files) {
      const refusals = quads.flatMap((quad): Finding[] => {
        const message = objection(graph, quad);
        return message ? [findingAt(placeOf(quad.predicate, placeOf(quad.object)), "error", RULE, message)] : [];
      });
      findings.push(...refusals.sort((a, b) => a.line - b.line || a.column - b.column));
    }
  }
  const shapes = hasErrors(findings) ? undefined : buildPolicyShapes(graph);
  if (shapes?.length === 0)
    findings.push(findingAt(start, "error", RULE, "No shape has a target, so nothing would be checked."));
  const first = findings.find(({ severity }) => severity === "error");
  const mentions = files.flatMap(({ quads, placeOf }) =>
    quads
      .filter(({ object }) => object.termType === "NamedNode")
      .map((quad) => ({ term: quad.object, quad, at: () => placeOf(quad.object) })),
  );
  if (!first) return { graph, shapes: shapes ?? [], mentions };
  throw new WotcError(
    `The shapes can't be used. ${first.file}:${first.line}:${first.column}: ${first.message}`,
    findings,
  );
}
