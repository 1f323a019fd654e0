import { withInnerInverses, type PropertyPath } from "../../../base/rdf/property-path.js";
import { termKey, type Term } from "../../jsonld/graph.js";
import type { DataGraph } from "./data-graph.js";
import { distinct } from "../values/terms.js";

/** The terms that a path leads to, each once. */
export type Follow = (from: Term, data: DataGraph) => readonly Term[];

export function compilePath(path: PropertyPath): Follow {
  if (typeof path === "string") return (from, data) => data.objects(from, path);
  if ("parts" in path) {
    const parts = path.parts.map(compilePath);
    if (path.kind === "sequence")
      return parts.reduce((before, next) => (from, data) => data.step(before(from, data), next));
    return (from, data) => distinct(([] as Term[]).concat(...parts.map((part) => part(from, data))));
  }
  const { kind, part } = path;
  if (kind === "inverse")
    return typeof part === "string" ? (from, data) => data.subjects(part, from) : compilePath(withInnerInverses(path));
  const next = compilePath(part);
  if (kind === "zeroOrOne") return (from, data) => distinct([from, ...next(from, data)]);
  return (from, data) => reachable(kind === "zeroOrMore" ? [from] : next(from, data), next, data);
}

function reachable(starts: readonly Term[], next: Follow, data: DataGraph): Term[] {
  const found = new Map(starts.map((term) => [termKey(term), term]));
  // A map's iterator comes to each key once, also to those that are added meanwhile.
  for (const term of found.values()) for (const each of next(term, data)) found.set(termKey(each), each);
  return [...found.values()];
}
