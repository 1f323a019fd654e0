import type * as Rdf from "@rdfjs/types";
import { WotcError } from "../base/findings/errors.js";
import type { Fault, Finding } from "../base/findings/finding.js";
import { locateFault, type DocumentSource } from "../base/json/document.js";
import { isObject, type Json } from "../base/json/json.js";
import { readDocument, type ReadResult } from "../base/json/read-document.js";
import { quote } from "../base/text/wording.js";
import { sha256 } from "../io/host.js";
import { addressFor, loadSetup, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import type { GraphOptions } from "../things/rdf/expand/expand.js";
import { isWritableIri } from "../things/rdf/expand/writable.js";
import type { LabelledGraph } from "../things/rdf/expand/write.js";
import type { Setup } from "../things/setup/setup.js";
import { checkedOptions } from "./options.js";

export interface ExpandOptions extends CommonOptions, GraphOptions, SourceInfo {
  /** Put the Thing in a graph of its own, named by its `id`, or by its content if it has none. */
  namedGraphs?: boolean;
  /** The same, with this IRI as the graph's name. `{id}` stands for the `id`, percent-encoded, and `{hash}` for the content. */
  graph?: string;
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
  /** It then takes that one's place. */
  replaces?: boolean;
}

/** A Thing Description or Thing Model as RDF. */
export async function expand(source: DocumentSource, given?: ExpandOptions): Promise<Expansion> {
  const options = checkedOptions("expand", given);
  checkGraphOptions(options);
  const setup = await loadSetup(options);
  const read = readDocument(source, addressFor(options), setup.limits);
  const { graph, findings } = await expandRead(setup, read, options, { label: labelOf(read.document?.value ?? null) });
  return { valid: graph !== undefined, quads: graph ? (await loadCode()).quadsOf(graph) : [], findings };
}

type Code = typeof import("../things/rdf/expand/expand.js") & typeof import("../things/rdf/expand/write.js");

let code: Promise<Code> | undefined;

/** On demand, so that a program that only validates starts fast. And once, since `import()` takes as long as a small TD. */
function loadCode(): Promise<Code> {
  return (code ??= Promise.all([
    import("../things/rdf/expand/expand.js"),
    import("../things/rdf/expand/write.js"),
  ]).then(([expanding, writing]) => ({ ...expanding, ...writing })));
}

export function checkGraphOptions({ plain, resolve, defaults, types, graph }: ExpandOptions): void {
  if (graph !== undefined && !/\{(id|hash)\}/.test(graph))
    throw new WotcError("--graph needs {id} or {hash}, so that each Thing gets a graph of its own.");
  if (graph !== undefined && !isWritableIri(graph.replace(/\{(id|hash)\}/g, "x")))
    throw new WotcError(
      `--graph has to give an IRI, as https://store.example/things/{id} does, and is ${quote(graph)}.`,
    );
  if (plain && (resolve || defaults || types))
    throw new WotcError(
      "--plain leaves out all that is added to plain JSON-LD, so it can't go with --resolve, --defaults or --types.",
    );
}

/** Labels come from the content, so that they are the same in every run and differ between documents. */
export function labelOf(value: Json): string {
  return sha256(JSON.stringify(value)).slice(0, 20);
}

export function idOf(value: Json | undefined): Json | undefined {
  return isObject(value) ? (value.id ?? value["@id"]) : undefined;
}

/** The graph is absent if a finding is an error. */
export async function expandRead(
  setup: Setup,
  { document, findings: read }: ReadResult,
  options: ExpandOptions,
  { label, isRepeat = false, replaces = false }: Identity,
): Promise<{ graph?: LabelledGraph; findings: Finding[] }> {
  if (!document) return { findings: read };
  const { expandDocument } = await loadCode();
  const { graph: template, plain } = options;
  const isNamed = options.namedGraphs === true || template !== undefined;
  const standsAside = isRepeat && !replaces;
  const anonymous = standsAside && !isNamed && !plain;
  const { nodes, findings } = await expandDocument(setup, document, options, { anonymous });
  if (!nodes) return { findings: [...read, ...findings] };
  const written = idOf(document.value);
  // An id may be a prefixed name.
  const id =
    typeof written === "string" && !standsAside && isWritableIri(written)
      ? (!plain && nodes[0]?.value) || written
      : undefined;
  const name =
    template?.replace(/\{(id|hash)\}/g, (variable) => encodeURIComponent((variable === "{id}" && id) || label)) ??
    id ??
    `urn:wot-compiler:graph:${label}`;
  if (isRepeat && !anonymous)
    findings.push(locateFault(document, repeatedId(document.value, replaces, isNamed && name)));
  return { graph: { nodes, label: `t${label}_`, name: isNamed ? name : undefined }, findings: [...read, ...findings] };
}

function repeatedId(value: Json, replaces: boolean, graph: string | false): Fault {
  const cause = `An earlier document has the id ${quote(idOf(value) ?? null)} too`;
  const common = { rule: "rdf-repeated-id", pointer: isObject(value) && value.id === undefined ? "/@id" : "/id" };
  if (replaces) return { ...common, severity: "info", message: `${cause}, and this one takes its place.` };
  const message = `${cause}, so ${graph ? `this one goes to the graph ${graph}` : "their triples are merged"}.`;
  return {
    ...common,
    severity: "warning",
    message,
    hint: "To replace the earlier version in a store, use --format sparql.",
  };
}
