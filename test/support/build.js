import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { PREFIXES } from "./turtle.js";

/** A small vocabulary with one class and the given terms, as Turtle. */
export function boxWith(...terms) {
  return `${PREFIXES}ex:Box a owl:Class .\n${terms.map((term) => `ex:${term} rdfs:domain ex:Box .\n`).join("")}`;
}

/** Everything below a folder, hidden files too: the text of each file by its path, and null for each folder. */
export function contentsOf(folder) {
  const entry = (path) => [
    path,
    statSync(join(folder, path)).isFile() ? readFileSync(join(folder, path), "utf8") : null,
  ];
  return Object.fromEntries(readdirSync(folder, { recursive: true }).sort().map(entry));
}
