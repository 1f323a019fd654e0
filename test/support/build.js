import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { build } from "#src/index.js";
import { folderWith } from "./cli.js";
import { PREFIXES } from "./inputs/turtle.js";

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

/** A region for each marker's text. */
export function regions(...names) {
  return names.map((name) => `<!-- wotc:begin ${name} -->\n<!-- wotc:end -->\n`).join("");
}

/** Builds into a fresh folder with a document to inject into. Returns the result, and the document as it is then. */
export async function injectInto(document, options) {
  const folder = folderWith({ "spec.html": document });
  const [path, out] = [join(folder, "spec.html"), join(folder, "out")];
  const run = (more) => build({ ...options, out, inject: [path], ...more });
  const result = await run();
  return { ...result, path, out, run, html: readFileSync(path, "utf8") };
}
