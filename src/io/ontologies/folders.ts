import { existsSync, readdirSync, type Dirent } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { unique } from "../../base/collections.js";
import { DEFAULT_LIMITS } from "../../base/findings/limits.js";
import { isObject } from "../../base/json/json.js";
import { readDocument } from "../../base/json/read-document.js";
import { isOntology } from "../../compiler/read/json-ld.js";
import type { Source } from "../../compiler/read/statement.js";
import { cannotRead, isFolder, loadSource } from "../files.js";
import { MANIFEST } from "../output/manifest-name.js";
import type { FileInput } from "./choices.js";

/** Loads files, and the ontologies, shapes and contexts in and below folders. Subfolders named in `skipped` are left out. */
export function loadOntologyFiles(inputs: readonly FileInput[], skipped: readonly string[] = []): Source[] {
  const sources = inputs.flatMap((input) =>
    typeof input === "string" && isFolder(input)
      ? filesBelow(input, skipped).map(loadSource).filter(isOntologyFile)
      : [loadSource(input)],
  );
  return unique(sources, ({ file }) => resolve(file));
}

/** The other JSON files in and below any folder named `examples` that lies in one of the inputs. */
export function loadSampleFiles(inputs: readonly FileInput[]): Source[] {
  const paths = inputs
    .filter((input) => typeof input === "string")
    .filter(isFolder)
    .flatMap((folder) =>
      filesBelow(folder, []).filter((path) => relative(folder, path).split(sep).includes("examples")),
    );
  return unique(paths, (path) => resolve(path))
    .map(loadSource)
    .filter((source) => !isOntologyFile(source));
}

/** A folder's own files come before those of its subfolders, which may be overlays on them. */
function filesBelow(folder: string, skipped: readonly string[]): string[] {
  const entries = listFolder(folder).filter(({ name }) => !name.startsWith(".") && name !== "node_modules");
  const files = entries.filter((entry) => !entry.isDirectory() && /\.(ttl|jsonld|json)$/i.test(entry.name));
  const folders = entries.filter(
    (entry) => entry.isDirectory() && !skipped.includes(entry.name) && !isBuilt(join(folder, entry.name)),
  );
  return [
    ...files.map(({ name }) => join(folder, name)),
    ...folders.flatMap(({ name }) => filesBelow(join(folder, name), skipped)),
  ];
}

/** What a build made of the sources is no source. */
function isBuilt(folder: string): boolean {
  return existsSync(join(folder, MANIFEST));
}

function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw cannotRead(folder, error);
  }
}

/** Schemas and sample documents lie beside ontologies too. A context has nothing but `@context`. */
function isOntologyFile({ file, content }: Source): boolean {
  if (/\.ttl$/i.test(file)) return true;
  const { document } = readDocument(content, { file }, DEFAULT_LIMITS);
  if (!document) return /\.jsonld$/i.test(file);
  const { value } = document;
  return (isObject(value) && Object.keys(value).join() === "@context") || isOntology(document);
}
