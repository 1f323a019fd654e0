import type * as Rdf from "@rdfjs/types";
import { hasErrors, type Finding } from "../base/findings/finding.js";
import type { JsonObject } from "../base/json/json.js";
import { addressFor, loadSetup, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import type { ThingDescription, ThingModel } from "./document-types.js";

/** `valid` is true if no finding is an error. The documents are as the RDF has them, and have not been validated. */
export type Compaction = { findings: Finding[] } & (
  | { valid: true; documents: ((ThingDescription | ThingModel) & JsonObject)[] }
  | { valid: false; documents: JsonObject[] }
);

/** RDF back to the documents that it describes. Text may be Turtle, TriG, N-Quads, or JSON-LD with no remote context. */
export async function compact(
  rdf: Iterable<Rdf.Quad> | string | Uint8Array,
  options: CommonOptions & SourceInfo = {},
): Promise<Compaction> {
  const [setup, { readThings, thingsIn }] = await Promise.all([
    loadSetup(options),
    import("../things/rdf/compact/read-things.js"),
  ]);
  const { file } = addressFor(options);
  const isText = typeof rdf === "string" || rdf instanceof Uint8Array;
  const { things, findings } = await (isText ? readThings(setup, { file, content: rdf }) : thingsIn(setup, rdf, file));
  const documents: JsonObject[] = [];
  for (const thing of things) {
    findings.push(...thing.findings);
    if (thing.document) documents.push(thing.document);
  }
  return { valid: !hasErrors(findings), documents, findings };
}
