import { groupBy } from "../../../base/collections.js";
import { asArray, canonicalJson, getMember, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { literal, RDF_JSON, XSD_STRING, type Node } from "../../jsonld/graph.js";
import type { Setup } from "../../setup/setup.js";
import { IMPLIED, INDEX, VERBATIM } from "../added-terms.js";
import { compactRoot, wayBack } from "../compact/compact.js";
import type { Compactor, Provenance } from "../compact/compactor.js";
import { hintsOf, type Hints } from "../compact/hints.js";
import { sortMembers } from "./sure-members.js";
import { exactJsonLiteral } from "./values.js";

/**
 * Makes a graph lossless: adds a triple for each member that `compact` would not give back as it was written.
 *
 * What decides is to compact the graph and compare that with the document, so the way back is exact by construction,
 * whatever JSON-LD made of an extension. If the graph `isTree`, most members are sure to come back and are spared that,
 * which saves a third of the time that `expand` takes.
 */
export function makeLossless(
  setup: Setup,
  root: Node,
  document: JsonObject,
  instances: ReadonlySet<Node>,
  isTree: boolean,
): void {
  const hints = hintsOf(setup.model);
  const roots = new Set([root]);
  const context = document["@context"];
  // Its prefixes and language decide how all else comes back. It also marks the root of a document.
  if (context !== undefined) keep(root, "@context", context);
  if (!isTree || context === undefined) {
    const { document: result, compactor } = compactRoot(setup, root, roots, { cautious: true });
    // A blank node that two objects name stands in both their places, and its marks can't be true of each.
    const uses = groupBy(compactor.provenance, ([, { node }]) => node);
    const single = new Set([...instances].filter((node) => node === root || uses.get(node)?.length === 1));
    return compare(hints, compactor, single, document, result);
  }
  const { compactor, scope } = wayBack(setup, root, roots, { cautious: true });
  sortMembers(
    hints,
    instances,
    { node: root, written: document, scope, key: undefined },
    {
      implied: imply,
      missing: keep,
      unsure({ node, written, scope, key }, settled) {
        const passed = new Set(settled);
        // The root's context is among its verbatim members, which come back in any case.
        if (node === root) passed.delete("@context");
        const others = Object.fromEntries(Object.entries(written).filter(([name]) => !passed.has(name)));
        compare(hints, compactor, instances, others, compactor.rest(root, node, scope, key, settled));
      },
    },
  );
}

function keep(node: Node, name: string, value: Json): void {
  node.add(VERBATIM, literal(`{${JSON.stringify(name)}:${exactJsonLiteral(value).value}}`, RDF_JSON));
}

function imply(node: Node, name: string): void {
  node.add(IMPLIED, literal(name, XSD_STRING));
}

/** Adds the triples for the differences between an object and what the compactor made of its node. */
function compare(
  { sets }: Hints,
  { provenance }: Compactor,
  instances: ReadonlySet<Node>,
  written: JsonObject,
  result: JsonObject,
): void {
  function reconcile(original: JsonObject, compacted: JsonObject, { node, predicates }: Provenance): void {
    for (const name of Object.keys(compacted)) {
      if (!Object.hasOwn(original, name)) imply(node, name);
    }
    for (const [name, value] of Object.entries(original)) {
      const got = getMember(compacted, name);
      const pairs = got === undefined ? undefined : pairUp(value, got);
      if (pairs) for (const [wanted, found, origin] of pairs) reconcile(wanted, found, origin);
      else if (got === undefined || !isSame(value, got, sets.has(predicates.get(name) ?? ""))) keep(node, name, value);
    }
  }

  /** The nodes in a member, each with the object that it has to give back. Undefined unless their places are certain. */
  function pairUp(value: Json, got: Json): [JsonObject, JsonObject, Provenance][] | undefined {
    const pair = (wanted: Json | undefined, found: Json | undefined): [JsonObject, JsonObject, Provenance][] => {
      const origin = isObject(found) ? provenance.get(found) : undefined;
      // Only the model's instances are known to their nodes under both engines, and so give equal graphs.
      return origin && isObject(wanted) && isObject(found) && instances.has(origin.node)
        ? [[wanted, found, origin]]
        : [];
    };
    if (isObject(got) && provenance.has(got)) return pair(value, got).length > 0 ? pair(value, got) : undefined;
    if (
      typeof value !== "object" ||
      typeof got !== "object" ||
      !value ||
      !got ||
      Array.isArray(value) !== Array.isArray(got)
    )
      return undefined;
    const pairs = Object.entries(value).flatMap(([key, wanted]) => pair(wanted, getMember(got as JsonObject, key)));
    const isPlaced = !Array.isArray(value) || pairs.every(([, , { node }]) => node.edges.has(INDEX));
    return isPlaced && pairs.length === Object.keys(value).length && pairs.length === Object.keys(got).length
      ? pairs
      : undefined;
  }

  const origin = provenance.get(result);
  if (origin) reconcile(written, result, origin);
}

function isSame(value: Json, got: Json, isSet: boolean): boolean {
  if (typeof value !== "object" && typeof got !== "object") return value === got;
  const texts = (json: Json): string => (isSet ? asArray(json).map(canonicalJson).sort().join() : canonicalJson(json));
  return texts(value) === texts(got);
}
