import type { Fault } from "../../base/findings/finding.js";
import { type JsonObject } from "../../base/json/json.js";
import type { DocumentKind } from "../../compiler/model/model.js";
import { modelContexts } from "../setup/load-contexts.js";
import type { Setup } from "../setup/setup.js";
import { expandWith } from "../setup/to-graph.js";
import { explainResults } from "../shacl/explain.js";
import { type Structure } from "../structure/walk.js";

/**
 * Runs the generated shapes on the graph of the document's sound, known members. That graph is made with the generated
 * context alone, so nothing in a document's own context or extensions can take a member out of the shapes' sight.
 */
export async function shapeFaults(
  { forShapes: setup, limits }: Setup,
  structure: Structure,
  kind: DocumentKind,
  top: JsonObject,
): Promise<Fault[]> {
  const { graph } = await expandWith(setup, top, modelContexts(setup, structure), () => [
    top,
    ...structure.instances.map(({ data }) => data),
  ]);
  const results = await (await setup.shapes(kind))(graph);
  return explainResults(results, structure, limits.findings);
}
