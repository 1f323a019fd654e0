/**
 * The bundled ontologies, the templates, and what the build has made of them. The code carries them along, since it may
 * end up inside a program's bundle, far from the package's folder.
 */
import files from "./packed-files.js";
import { unpack } from "./unpack.js";

export function hasPackageFile(path: string): boolean {
  return path in files;
}

export function readPackageFile(path: string): string {
  return unpack(files, path);
}

/** The names of the files in a folder that has no subfolder, in order. */
export function listPackageFolder(folder: string): string[] {
  const paths = Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
  return paths.map((path) => path.slice(folder.length + 1)).sort();
}
