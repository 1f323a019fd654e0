import type * as Rdf from "@rdfjs/types";
import { WotcError } from "../base/findings/errors.js";
import { hasErrors, type Finding } from "../base/findings/finding.js";
import { LIMIT_RULE } from "../base/findings/limits.js";
import type { JsonObject } from "../base/json/json.js";
import { printExactly, withDoubles } from "../base/json/large-integers.js";
import { utf8Bytes } from "../base/text/bytes.js";
import type { Compacted } from "../io/documents/rdf/compact-inputs.js";
import { addressFor, loadSetup, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import type { Setup } from "../things/setup/setup.js";
import type { ThingDescription, ThingModel } from "./document-types.js";
import { checkedOptions, isContent } from "./options.js";

/** `valid` is true if no finding is an error. The documents are as the RDF has them, and have not been validated. */
export interface Compaction {
  valid: boolean;
  documents: JsonObject[];
  findings: Finding[];
}

/** A `Compaction` whose documents are typed once it is known to be `valid`. */
export type TypedCompaction = {
  findings: Finding[];
  /** Only if an integer is too large for a double: each document as JSON text, with all the digits. */
  texts?: string[];
} & (
  | { valid: true; documents: ((ThingDescription | ThingModel) & JsonObject)[] }
  | { valid: false; documents: JsonObject[] }
);

/** RDF back to the documents that it describes. Text may be Turtle, TriG, N-Quads, or JSON-LD with no remote context. */
export async function compact(
  rdf: Iterable<Rdf.Quad> | string | Uint8Array,
  given?: CommonOptions & SourceInfo,
): Promise<TypedCompaction> {
  const options = checkedOptions("compact", given);
  const input = isContent(rdf) ? rdf : quadsIn(rdf);
  const [setup, { readThings, thingsIn }, { findingsOnCompacted }] = await Promise.all([
    loadSetup(options),
    import("../things/rdf/compact/read-things.js"),
    import("../things/validate/check-foreign.js"),
  ]);
  const { file } = addressFor(options);
  const isText = isContent(input);
  const { things, findings } = await (isText
    ? readThings(setup, { file, content: input })
    : thingsIn(setup, input, file));
  if (isText && findings.some(({ rule }) => rule === LIMIT_RULE)) return compactByGraph(setup, file, input);
  const documents: JsonObject[] = [];
  for (const thing of things) {
    findings.push(...(await findingsOnCompacted(setup, thing)));
    if (thing.document) documents.push(thing.document);
  }
  return compaction({ documents, findings });
}

function quadsIn(rdf: Iterable<Rdf.Quad>): Rdf.Quad[] {
  const isTerm = (term?: Rdf.Term): boolean => typeof term?.termType === "string" && typeof term.value === "string";
  const quads = Symbol.iterator in Object(rdf) ? [...rdf] : undefined;
  if (quads?.every((quad?: Rdf.Quad) => [quad?.subject, quad?.predicate, quad?.object, quad?.graph].every(isTerm)))
    return quads;
  throw new WotcError("compact takes text, bytes or RDF/JS quads.");
}

/** `texts` is there only where it says more than `documents`. */
function compaction({ documents: exact, findings }: Compacted): TypedCompaction {
  const documents = exact.map(withDoubles) as JsonObject[];
  const texts = exact.map((document) => printExactly(document));
  const isRounded = texts.some((text, place) => /\d{16}/.test(text) && text !== printExactly(documents[place] ?? null));
  return { valid: !hasErrors(findings), documents, findings, ...(isRounded && { texts }) };
}

/** For text that is past the limits as a whole. */
async function compactByGraph(setup: Setup, file: string, rdf: string | Uint8Array): Promise<TypedCompaction> {
  const [{ rdfInputs }, { compactInputs }] = await Promise.all([
    import("../io/documents/rdf/split-graphs.js"),
    import("../io/documents/rdf/compact-inputs.js"),
  ]);
  const parts: Compacted[] = [];
  const inputs = rdfInputs(file, [utf8Bytes(rdf)], setup.limits);
  for await (const part of compactInputs(setup, inputs)) parts.push(part);
  return compaction({
    documents: parts.flatMap(({ documents }) => documents),
    findings: parts.flatMap(({ findings }) => findings),
  });
}
