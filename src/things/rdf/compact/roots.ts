import { isObject, type Json } from "../../../base/json/json.js";
import { RDF_TYPE, type Node } from "../../jsonld/graph.js";
import { VERBATIM } from "../added-terms.js";
import type { Hints } from "./hints.js";
import { parseJson } from "./literals.js";

/** The nodes of a graph that are documents, in its order. */
export function findRoots({ rootTypes, rootPredicates }: Hints, nodes: readonly Node[]): Set<Node> {
  const isComplete = (node: Node): boolean => rootPredicates.some((predicate) => node.edges.has(predicate));
  const candidates = new Set(
    nodes.filter((node) => isComplete(node) || node.objects(RDF_TYPE).some(({ value }) => rootTypes.includes(value))),
  );
  const held = heldByOthers(candidates);
  let quoted: Set<Json | undefined> | undefined;
  return new Set(
    [...candidates].filter((node) => {
      if (node.value === "") return !held.has(node);
      // Of the nodes with an IRI, `expand` gives only a root this triple.
      if (node.edges.has(VERBATIM)) return true;
      // A document may mention another Thing, say that it is one, and even hold all of it.
      return (isComplete(node) || !held.has(node)) && !(quoted ??= quotedIds(nodes)).has(node.value);
    }),
  );
}

/** The candidates that another one leads to. A catalogue that lists Things is no candidate, and hides none. */
function heldByOthers(candidates: ReadonlySet<Node>): Set<Node> {
  const held = new Set<Node>();
  const origins = new Map([...candidates].map((node) => [node, node]));
  for (const [node, origin] of origins) {
    for (const object of node.edges.objects.flat()) {
      if (object.kind !== "node") continue;
      if (!origins.has(object)) origins.set(object, origin);
      else if (object !== origin && candidates.has(object)) held.add(object);
    }
  }
  return held;
}

/** The identifiers of the objects that some document describes inside a member that it kept as it was written. */
function quotedIds(nodes: readonly Node[]): Set<Json | undefined> {
  const ids = new Set<Json | undefined>();
  for (const { value: text } of nodes.flatMap((node) => node.objects(VERBATIM))) {
    const pending = [parseJson(text)];
    for (const value of pending) {
      if (typeof value !== "object" || value === null) continue;
      if (isObject(value) && Object.keys(value).length > 1) ids.add(value["@id"] ?? value.id);
      for (const member of Object.values(value)) pending.push(member);
    }
  }
  return ids;
}
