import { turtleIri } from "./turtle-syntax.js";

/** A SHACL property path. A string is a predicate's IRI. */
export type PropertyPath =
  | string
  | { kind: "sequence" | "alternative"; parts: PropertyPath[] }
  | { kind: "inverse" | "zeroOrMore" | "oneOrMore" | "zeroOrOne"; part: PropertyPath };

/** The predicates that a path follows, in either direction. */
export function predicatesOf(path: PropertyPath): string[] {
  if (typeof path === "string") return [path];
  return "parts" in path ? path.parts.flatMap(predicatesOf) : predicatesOf(path.part);
}

/** The same path, in which only predicates are inverted. */
export function withInnerInverses(path: PropertyPath, inverted = false): PropertyPath {
  if (typeof path === "string") return inverted ? { kind: "inverse", part: path } : path;
  if ("parts" in path) {
    const parts = path.parts.map((part) => withInnerInverses(part, inverted));
    return { kind: path.kind, parts: inverted ? parts.reverse() : parts };
  }
  if (path.kind === "inverse") return withInnerInverses(path.part, !inverted);
  return { kind: path.kind, part: withInnerInverses(path.part, inverted) };
}

/** A path as Turtle that has declared `sh:`. */
export function turtlePath(path: PropertyPath): string {
  if (typeof path === "string") return turtleIri(path);
  const inner = "parts" in path ? `( ${path.parts.map(turtlePath).join(" ")} )` : turtlePath(path.part);
  return path.kind === "sequence" ? inner : `[ sh:${path.kind}Path ${inner} ]`;
}
