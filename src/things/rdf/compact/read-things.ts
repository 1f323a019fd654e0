import { unique } from "../../../base/collections.js";
import { messageOf } from "../../../base/findings/errors.js";
import { findingAt, hasErrors, type Finding, type Location } from "../../../base/findings/finding.js";
import { LimitError, limitFault, rdfSizeOf } from "../../../base/findings/limits.js";
import { isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { parsePointer, valueAt } from "../../../base/json/pointer.js";
import { readDocument } from "../../../base/json/read-document.js";
import { decodeText } from "../../../base/text/decode.js";
import { Lines } from "../../../base/text/lines.js";
import { quote } from "../../../base/text/wording.js";
import type { Source } from "../../../compiler/read/statement.js";
import type { Node } from "../../jsonld/graph.js";
import type { PlainQuad } from "../../jsonld/quads.js";
import type { Setup } from "../../setup/setup.js";
import { VERBATIM } from "../added-terms.js";
import { NOT_CARRIED } from "../expand/losses.js";
import { compactRoot } from "./compact.js";
import { Dataset } from "./dataset.js";
import { hintsOf } from "./hints.js";
import { parseInto } from "./parse.js";
import { Repeats } from "./repeats.js";
import { findRoots } from "./roots.js";

/** One Thing of an RDF file. */
export interface ThingInRdf {
  /** Absent if a limit was passed. It has a stand-in for each integer that a double would change. */
  document?: JsonObject;
  findings: Finding[];
  /** The place in the RDF of what a pointer into the document names. */
  placeOf(pointer: string): Location;
  /** Some map entries had no name, so references to them can't be judged. */
  lostNames: boolean;
  /** `expand` did not write its triples. */
  isForeign?: boolean;
  stated?: StatedGraph;
}

/** The graph that a document was compacted from. */
export interface StatedGraph {
  /** All its nodes, also those of other Things. */
  nodes: readonly Node[];
  /** The node of the object at a pointer. */
  nodeAt(pointer: string): Node | undefined;
  /** The nodes that the document was made from. */
  own: ReadonlySet<Node>;
}

export interface RdfDocuments {
  /** Each is made in its turn, so they can be gone through only once. */
  things: Iterable<ThingInRdf>;
  count: number;
  /** What is wrong with the file as a whole. */
  findings: Finding[];
}

/** What is known of a source from the file around it. */
export interface Surroundings {
  /** It is one graph of a larger file, and need not have a Thing. */
  isPart?: boolean;
  /** What else to do if it is past the limits. */
  advice?: string;
}

/** The documents that Turtle, TriG, N-Quads or JSON-LD with no remote context describe. */
export function readThings(setup: Setup, source: Source, surroundings: Surroundings = {}): Promise<RdfDocuments> {
  return thingsAfter(setup, source.file, surroundings, (dataset) => readInto(setup, dataset, source));
}

/** The nodes of each graph in such a file. There are none if a finding is an error. */
export async function readGraphs(setup: Setup, source: Source): Promise<{ graphs: Node[][]; findings: Finding[] }> {
  const dataset = new Dataset(source.file, setup.limits);
  const findings = await filled(dataset, () => readInto(setup, dataset, source));
  return { graphs: hasErrors(findings) ? [] : dataset.finish(), findings };
}

function readInto(setup: Setup, dataset: Dataset, source: Source): Finding[] | Promise<Finding[]> {
  if (source.content.length > rdfSizeOf(setup.limits))
    throw new LimitError("The file is too large, even at the 16 times that RDF is allowed", "size", setup.limits);
  const isJson = /^\s*(\[\s*[{\]]\s*("|$)|\{\s*")/.test(decodeText(source.content.slice(0, 256)).text);
  return isJson ? readJsonLd(setup, dataset, source) : parseInto(dataset, source, setup.limits);
}

type Fill = (dataset: Dataset) => Finding[] | Promise<Finding[]>;

async function filled(dataset: Dataset, fill: Fill, advice?: string): Promise<Finding[]> {
  try {
    return [...(await fill(dataset)), ...dataset.findings];
  } catch (error) {
    return [refusal(error, dataset.placeOf(), advice)];
  }
}

/** The documents that quads describe, graph by graph. */
export function thingsIn(setup: Setup, quads: Iterable<PlainQuad>, file: string): Promise<RdfDocuments> {
  return thingsAfter(setup, file, {}, (dataset) => {
    for (const quad of quads) dataset.add(quad);
    return [];
  });
}

async function readJsonLd({ limits }: Setup, dataset: Dataset, source: Source): Promise<Finding[]> {
  const allowed = { ...limits, size: rdfSizeOf(limits), values: 2 * limits.values };
  const { document, findings } = readDocument(source.content, source, allowed);
  if (!document) return findings;
  const { jsonLdToQuads } = await import("../../jsonld/reference-engine.js");
  let [quads, dropped]: [PlainQuad[], string[]] = [[], []];
  try {
    ({ quads, dropped } = await jsonLdToQuads(document.value));
  } catch (error) {
    const isRemote = /^loading (remote context|document) failed$/.test(
      (error as { details?: { code?: string } }).details?.code ?? "",
    );
    const message = isRemote
      ? "This JSON-LD needs a remote context. If it is a Thing Description, it is compact already."
      : `This is not valid JSON-LD: ${messageOf(error)}`;
    return [findingAt(dataset.placeOf(), "error", "jsonld-invalid", message)];
  }
  for (const quad of quads) dataset.add(quad);
  if (dropped.length === 0) return [];
  const lines = new Lines(document.text);
  return unique(dropped)
    .slice(0, limits.findings)
    .map((name) => {
      const message = `${quote(name)} gives no IRI, so it is left out. A node that it names is a blank node.`;
      const offset = Math.max(0, document.text.indexOf(JSON.stringify(name)));
      return findingAt({ file: source.file, ...lines.positionAt(offset) }, "warning", NOT_CARRIED, message);
    });
}

async function thingsAfter(
  setup: Setup,
  file: string,
  { isPart = false, advice }: Surroundings,
  fill: Fill,
): Promise<RdfDocuments> {
  const dataset = new Dataset(file, setup.limits);
  const findings = await filled(dataset, fill, advice);
  if (hasErrors(findings)) return { things: [], count: 0, findings };

  const graphs = dataset.finish().map((nodes) => ({ nodes, roots: findRoots(hintsOf(setup.model), nodes) }));
  const count = graphs.reduce((sum, { roots }) => sum + roots.size, 0);
  if (count === 0 && !isPart) findings.push(noThing(file));
  const repeats = new Repeats(setup.limits, dataset.size);
  function* things(): Generator<ThingInRdf> {
    for (const graph of graphs) for (const root of graph.roots) yield thingAt(setup, root, graph, dataset, repeats);
  }
  return { things: things(), count, findings };
}

export function noThing(file: string): Finding {
  const message = "The graph has no Thing: no node is typed td:Thing or defines security schemes.";
  return findingAt({ file, line: 1, column: 1 }, "error", "rdf-no-thing", message);
}

function refusal(error: unknown, place: Location, advice?: string): Finding {
  const { rule, message } = limitFault(error);
  return findingAt(place, "error", rule, advice ? `${message} ${advice}` : message);
}

function thingAt(
  setup: Setup,
  root: Node,
  { nodes, roots }: { nodes: Node[]; roots: Set<Node> },
  dataset: Dataset,
  repeats: Repeats,
): ThingInRdf {
  const placeIn = dataset.placeOf.bind(dataset);
  try {
    const { document, compactor } = compactRoot(setup, root, roots, { repeats });
    const placeOf = (pointer: string): Location => {
      let [value, place]: [Json | undefined, Location] = [document, placeIn(root)];
      for (const step of parsePointer(pointer) ?? []) {
        const holder = isObject(value) ? compactor.provenance.get(value) : undefined;
        value = valueAt(value ?? null, [step]);
        const own = isObject(value) ? compactor.provenance.get(value) : undefined;
        if (own?.node.edges.size) place = placeIn(own.node);
        else if (holder) place = placeIn(holder.node, holder.predicates.get(step));
      }
      return place;
    };
    const message =
      "An entry of a map has no name in this graph, and is given one, so a reference to its old name leads nowhere. The published context loses such names.";
    const findings = compactor.unnamed
      .slice(0, 1)
      .map(({ node, predicate }) => findingAt(placeIn(node, predicate), "warning", "rdf-name-lost", message));
    const { loop, unnamed } = compactor;
    if (loop) {
      const cut = "This leads back to a blank node that JSON can't refer to, so it is cut off here.";
      findings.push(findingAt(placeIn(loop.node, loop.predicate), "warning", NOT_CARRIED, cut));
    }
    const { provenance } = compactor;
    const stated: StatedGraph = {
      nodes,
      nodeAt: (pointer) => provenance.get(valueAt(document, parsePointer(pointer) ?? []) ?? null)?.node,
      own: new Set([...provenance.values()].map(({ node }) => node)),
    };
    return { document, findings, placeOf, lostNames: unnamed.length > 0, isForeign: !root.edges.has(VERBATIM), stated };
  } catch (error) {
    return { findings: [refusal(error, placeIn(root))], placeOf: () => placeIn(root), lostNames: false };
  }
}
