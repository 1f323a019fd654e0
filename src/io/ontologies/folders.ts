import { readdirSync, statSync, type Dirent } from "node:fs";
import { join, resolve } from "node:path";
import { unique } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import { isObject } from "../../base/json/json.js";
import { decodeText } from "../../base/text/decode.js";
import type { Source } from "../../compiler/read/statement.js";
import { reasonOf } from "../files.js";
import { loadSource, type FileInput } from "./sources.js";

/** Loads files, and the Turtle and the contexts in and below folders. Subfolders named in `skipped` are left out. */
export function loadOntologyFiles(inputs: readonly FileInput[], skipped: readonly string[] = []): Source[] {
  const sources = inputs.flatMap((input) => (isFolder(input) ? filesBelow(input, skipped) : [loadSource(input)]));
  return unique(sources, ({ file }) => resolve(file));
}

function isFolder(input: FileInput): input is string {
  try {
    return typeof input === "string" && statSync(input).isDirectory();
  } catch {
    // Reading it as a file will say what is wrong.
    return false;
  }
}

/** A folder's own files come before those of its subfolders, which may be overlays on them. */
function filesBelow(folder: string, skipped: readonly string[]): Source[] {
  const entries = listFolder(folder).filter(({ name }) => !name.startsWith(".") && name !== "node_modules");
  const files = entries.filter((entry) => !entry.isDirectory() && /\.(ttl|jsonld|json)$/i.test(entry.name));
  const folders = entries.filter((entry) => entry.isDirectory() && !skipped.includes(entry.name));
  return [
    ...files.map(({ name }) => loadSource(join(folder, name))).filter(isOntologyFile),
    ...folders.flatMap(({ name }) => filesBelow(join(folder, name), skipped)),
  ];
}

function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new WotcError(`Can't read ${folder}: ${reasonOf(error)}.`);
  }
}

/** Schemas and sample documents lie beside ontologies too. A context has nothing but `@context`. */
function isOntologyFile({ file, content }: Source): boolean {
  if (/\.ttl$/i.test(file)) return true;
  try {
    const value: unknown = JSON.parse(decodeText(content).text);
    return isObject(value) && Object.keys(value).join() === "@context";
  } catch {
    return /\.jsonld$/i.test(file);
  }
}
