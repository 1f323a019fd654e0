import { asArray, canonicalJson, getMember, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { jsonLiteral, literal, XSD_STRING, type Node } from "../../jsonld/graph.js";
import type { Setup } from "../../setup/setup.js";
import { IMPLIED, INDEX, VERBATIM } from "../added-terms.js";
import { compactRoot } from "../compact/compact.js";
import type { Provenance } from "../compact/compactor.js";
import { hintsOf } from "../compact/hints.js";

/**
 * Makes a graph lossless. It compacts the graph, compares that with the document, and adds a triple for each member
 * that differs. So the way back is exact by construction, whatever JSON-LD made of an extension.
 */
export function addResidue(setup: Setup, root: Node, document: JsonObject, instances: ReadonlySet<Node>): void {
  const { sets } = hintsOf(setup.model);
  const keep = (node: Node, name: string, value: Json): void =>
    node.add(VERBATIM, jsonLiteral(Object.fromEntries([[name, value]])));
  const context = document["@context"];
  // Its prefixes and language decide how all else comes back. It also marks the root of a document.
  if (context !== undefined) keep(root, "@context", context);
  const { document: result, compactor } = compactRoot(setup, root, new Set([root]), { cautious: true });
  const { provenance } = compactor;

  function reconcile(original: JsonObject, compacted: JsonObject, { node, predicates }: Provenance): void {
    for (const name of Object.keys(compacted)) {
      if (!Object.hasOwn(original, name)) node.add(IMPLIED, literal(name, XSD_STRING));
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
  if (origin) reconcile(document, result, origin);
}

function isSame(value: Json, got: Json, isSet: boolean): boolean {
  if (typeof value !== "object" && typeof got !== "object") return value === got;
  const texts = (json: Json): string => (isSet ? asArray(json).map(canonicalJson).sort().join() : canonicalJson(json));
  return texts(value) === texts(got);
}
