import { cached, groupBy } from "../base/collections.js";
import { decodeText } from "../base/decode.js";
import { messageOf } from "../base/errors.js";
import { findingAt, hasErrors, type Finding, type Location } from "../base/finding.js";
import { isObject, type Json, type JsonObject } from "../base/json.js";
import { LIMIT_RULE, limitFault, limitMessage, rdfSizeOf } from "../base/limits.js";
import { parsePointer, valueAt } from "../base/pointer.js";
import { readDocument } from "../document/read.js";
import type { Node } from "../graph/graph.js";
import { fromQuads, type PlainQuad } from "../graph/quads.js";
import type { Setup } from "../prepare/setup.js";
import type { Source } from "../read/statement.js";
import { parseQuads } from "../read/turtle.js";
import { compactRoot, findRoots } from "./compact.js";

/** One Thing of an RDF file. */
export interface ThingInRdf {
  /** Absent if a limit was passed. */
  document?: JsonObject;
  findings: Finding[];
  /** The place in the RDF of what a pointer into the document names. */
  placeOf(pointer: string): Location;
  /** Some map entries had no name, so references to them can't be judged. */
  lostNames: boolean;
}

export interface RdfDocuments {
  things: ThingInRdf[];
  /** What is wrong with the file as a whole. */
  findings: Finding[];
}

type PlaceOf = (term: PlainQuad["subject"]) => Location;

/** The documents that Turtle, TriG, N-Quads or JSON-LD with no remote context describe. */
export async function readThings(setup: Setup, source: Source): Promise<RdfDocuments> {
  const start = { file: source.file, line: 1, column: 1 };
  const refuse = (findings: Finding[]): RdfDocuments => ({ things: [], findings });
  if (source.content.length > rdfSizeOf(setup.limits)) {
    return refuse([
      findingAt(
        start,
        "error",
        LIMIT_RULE,
        limitMessage("The file is too large, even at the 16 times that RDF is allowed", "size", setup.limits),
      ),
    ]);
  }
  if (!/^\s*(\[\s*[{\]]\s*("|$)|\{\s*")/.test(decodeText(source.content.slice(0, 256)).text)) {
    const { quads, placeOf, findings } = parseQuads(source, undefined, "");
    if (hasErrors(findings)) return refuse(findings);
    const things = thingsIn(setup, quads, placeOf as PlaceOf, start);
    return { ...things, findings: [...findings, ...things.findings] };
  }
  const { document, findings } = readDocument(source.content, source, {
    ...setup.limits,
    size: rdfSizeOf(setup.limits),
  });
  if (!document) return refuse(findings);
  try {
    const { jsonLdToQuads } = await import("../graph/reference.js");
    return thingsIn(setup, await jsonLdToQuads(document.value), () => start, start);
  } catch (error) {
    const isRemote = /context|URL/i.test(messageOf(error));
    const message = isRemote
      ? "This JSON-LD needs a remote context. If it is a Thing Description, it is compact already."
      : `This is not valid JSON-LD: ${messageOf(error)}`;
    return refuse([findingAt(start, "error", "jsonld-invalid", message)]);
  }
}

/** The documents that quads describe, graph by graph. `start` is the place of what has no other. */
export function thingsIn(setup: Setup, quads: readonly PlainQuad[], placeOf: PlaceOf, start: Location): RdfDocuments {
  const things = [...groupBy(quads, ({ graph }) => graph.termType + graph.value).values()].flatMap((group) => {
    const firsts = new Map<Node, Map<string, PlainQuad>>();
    const nodes = fromQuads(
      group,
      (quad, node) =>
        void cached(
          cached(firsts, node, () => new Map<string, PlainQuad>()),
          quad.predicate.value,
          () => quad,
        ),
    );
    const placeIn = (node: Node, predicate?: string): Location => {
      const quad = firsts.get(node)?.get(predicate ?? "");
      const [any] = firsts.get(node)?.values() ?? [];
      return quad ? placeOf(quad.object) : any ? placeOf(any.subject) : start;
    };
    const roots = findRoots(setup, [...nodes.values()]);
    return [...roots].map((root) => thingAt(setup, root, roots, placeIn));
  });
  const message = "The graph has no Thing: no node is typed td:Thing or defines security schemes.";
  return { things, findings: things.length > 0 ? [] : [findingAt(start, "error", "rdf-no-thing", message)] };
}

function thingAt(
  setup: Setup,
  root: Node,
  roots: Set<Node>,
  placeIn: (node: Node, predicate?: string) => Location,
): ThingInRdf {
  try {
    const { document, compactor } = compactRoot(setup, root, roots);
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
      "An entry of a map has no name in this graph, and is given one. The published context loses such names.";
    const findings = compactor.unnamed
      .slice(0, 1)
      .map(({ node, predicate }) => findingAt(placeIn(node, predicate), "warning", "rdf-name-lost", message));
    return { document, findings, placeOf, lostNames: findings.length > 0 };
  } catch (error) {
    const { rule, message } = limitFault(error);
    return {
      findings: [findingAt(placeIn(root), "error", rule, message)],
      placeOf: () => placeIn(root),
      lostNames: false,
    };
  }
}
