import { createHash } from "node:crypto";
import type * as Rdf from "@rdfjs/types";
import { WotcError } from "../base/findings/errors.js";
import type { Finding } from "../base/findings/finding.js";
import type { DocumentSource } from "../base/json/document.js";
import { isObject, type Json } from "../base/json/json.js";
import { readDocument, type ReadResult } from "../base/json/read-document.js";
import { addressFor, loadSetup, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import type { GraphOptions } from "../things/rdf/expand/expand.js";
import type { LabelledGraph } from "../things/rdf/expand/write.js";
import type { Setup } from "../things/setup/setup.js";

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
  const { graph, findings } = await expandRead(setup, read, options, { label: labelOf(read.document?.value ?? null) });
  return { valid: graph !== undefined, quads: graph ? (await loadCode()).quadsOf(graph) : [], findings };
}

type Code = typeof import("../things/rdf/expand/expand.js") &
  typeof import("../things/rdf/expand/write.js") &
  typeof import("../things/rdf/expand/writable.js");

let code: Promise<Code> | undefined;

/** On demand, so that a program that only validates starts fast. And once, since `import()` takes as long as a small TD. */
function loadCode(): Promise<Code> {
  return (code ??= Promise.all([
    import("../things/rdf/expand/expand.js"),
    import("../things/rdf/expand/write.js"),
    import("../things/rdf/expand/writable.js"),
  ]).then(([expanding, writing, checking]) => ({ ...expanding, ...writing, ...checking })));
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

/** The graph is absent if a finding is an error. */
export async function expandRead(
  setup: Setup,
  { document, findings: read }: ReadResult,
  options: ExpandOptions,
  { label, isRepeat = false }: Identity,
): Promise<{ graph?: LabelledGraph; findings: Finding[] }> {
  if (!document) return { findings: read };
  const { expandDocument, isWritableIri } = await loadCode();
  const { namedGraphs, plain } = options;
  const { nodes, findings } = await expandDocument(setup, document, options, { anonymous: isRepeat && !namedGraphs });
  const id = idOf(document.value);
  const nameOf = (root: string | undefined): string => {
    if (typeof id !== "string" || isRepeat || !isWritableIri(id)) return `urn:wot-compiler:graph:${label}`;
    // An id may be a prefixed name.
    return (!plain && root) || id;
  };
  return {
    graph: nodes && { nodes, label: `t${label}_`, name: namedGraphs ? nameOf(nodes[0]?.value) : undefined },
    findings: [...read, ...findings],
  };
}
