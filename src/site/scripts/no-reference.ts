/** Stands in for the reference engines in the browser's bundle, where their libraries would weigh more than all else. */
import type { JsonObject } from "../../base/json/json.js";
import type { Graph } from "../../things/jsonld/graph.js";

const LEFT_OUT = "It needs a full JSON-LD processor, which this page leaves out. Use wotc validate.";

/**
 * An empty document is only expanded to learn whether JSON-LD processors take an unusual context. That can give a
 * warning and never an error, so the page does without it. Any other would go unchecked, and must get no verdict.
 */
export function expandReference(document: JsonObject): Promise<Graph> {
  if (Object.keys(document).length > 0) return Promise.reject(new Error(LEFT_OUT));
  return Promise.resolve({ nodes: [], dropped: [] });
}

/** The page never chooses the reference engine for shapes. */
export function referenceShapes(): never {
  throw new Error(LEFT_OUT);
}
