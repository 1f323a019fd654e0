import { createHash } from "node:crypto";
import type * as Rdf from "@rdfjs/types";
import { WotcError } from "../base/errors.js";
import { hasErrors, type Finding } from "../base/finding.js";
import { isObject, type Json, type JsonObject } from "../base/json.js";
import type { DocumentSource } from "../document/document.js";
import { readDocument, type ReadResult } from "../document/read.js";
import type { Setup } from "../prepare/setup.js";
import type { GraphOptions } from "../rdf/expand.js";
import { addressFor, loadSetup, type CommonOptions, type SourceInfo } from "./setup.js";

export interface ExpandOptions extends CommonOptions, GraphOptions, SourceInfo {
  /** Put the Thing in a graph of its own, named by its `id`, or by its content if it has none. */
  namedGraphs?: boolean;
}

export interface Expansion {
  /** True if no finding is an error. It does not say that the document is a valid TD. */
  valid: boolean;
  /** Empty unless `valid`. */
  quads: Rdf.Quad[];
  findings: Finding[];
}

export interface Compaction {
  /** True if no finding is an error. */
  valid: boolean;
  documents: JsonObject[];
  findings: Finding[];
}

/** What keeps a document's graph apart from those of others. */
export interface Identity {
  /** Starts the label of each of its blank nodes. */
  label: string;
  /** An earlier document of the same run has its `id`. */
  isRepeat?: boolean;
}

/** A Thing Description or Thing Model as RDF. */
export async function expand(source: DocumentSource, options: ExpandOptions = {}): Promise<Expansion> {
  checkGraphOptions(options);
  const setup = await loadSetup(options);
  const read = readDocument(source, addressFor(options), setup.limits);
  return expandRead(setup, read, options, { label: labelOf(read.document?.value ?? null) });
}

/** RDF back to the documents that it describes. Text may be Turtle, TriG, N-Quads, or JSON-LD with no remote context. */
export async function compact(
  rdf: Iterable<Rdf.Quad> | string | Uint8Array,
  options: CommonOptions & SourceInfo = {},
): Promise<Compaction> {
  const [setup, { readThings, thingsIn }] = await Promise.all([loadSetup(options), import("../rdf/read.js")]);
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

export function checkGraphOptions({ plain, resolve, defaults }: GraphOptions): void {
  if (plain && (resolve || defaults))
    throw new WotcError(
      "--plain leaves out all that is added to plain JSON-LD, so it can't go with --resolve or --defaults.",
    );
}

/** Labels come from the content, so that they are the same in every run and differ between documents. */
export function labelOf(value: Json): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 20);
}

export function idOf(value: Json | undefined): Json | undefined {
  return isObject(value) ? (value.id ?? value["@id"]) : undefined;
}

export async function expandRead(
  setup: Setup,
  { document, findings: read }: ReadResult,
  options: ExpandOptions,
  { label, isRepeat = false }: Identity,
): Promise<Expansion> {
  const [{ expandDocument }, { toQuads }, { isWritableIri }] = await Promise.all([
    import("../rdf/expand.js"),
    import("../graph/quads.js"),
    import("../rdf/writable.js"),
  ]);
  const { nodes, findings: found = [] } =
    (document && (await expandDocument(setup, document, options, isRepeat && !options.namedGraphs))) ?? {};
  const findings = [...read, ...found];
  const id = idOf(document?.value);
  const isNamed = typeof id === "string" && isWritableIri(id) && !isRepeat;
  // An id may be a prefixed name.
  const iri = options.plain ? undefined : nodes?.[0]?.value;
  const graph = isNamed ? iri || id : `urn:wot-compiler:graph:${label}`;
  return {
    valid: nodes !== undefined,
    quads: toQuads(nodes ?? [], `t${label}_`, options.namedGraphs ? graph : undefined),
    findings,
  };
}
