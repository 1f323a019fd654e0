/**
 * The package's own files, for the library as it is published. That may end up inside a program's bundle, far from the
 * package, so it carries them along. There this module stands in for `generated.ts` and `package.ts`, and for the file
 * access of the modules that use `packagePath`.
 */
import { readdirSync as readFolder } from "node:fs";
import { inflateRawSync } from "node:zlib";
import files from "./embedded-files.js";
import { readRequired as readFile } from "./files.js";

export { reasonOf } from "./files.js";

/** No real path has this character. */
const ROOT = "\0";

export function packagePath(relative: string): string {
  return ROOT + relative;
}

export function readGenerated(path: string): string {
  return unpack(`dist/generated/${path}`).toString("utf8");
}

export function readRequired(path: string): Uint8Array {
  return path.startsWith(ROOT) ? unpack(path.slice(ROOT.length)) : readFile(path);
}

export function readdirSync(path: string, options?: { withFileTypes: true }): unknown[] {
  if (!path.startsWith(ROOT)) return options ? readFolder(path, options) : readFolder(path);
  const folder = `${path.slice(ROOT.length)}/`;
  const below = Object.keys(files).flatMap((file) => (file.startsWith(folder) ? file.slice(folder.length) : []));
  const names = [...new Set(below.map((file) => file.replace(/\/.*/, "")))];
  return options ? names.map((name) => ({ name, isDirectory: () => !below.includes(name) })) : names;
}

function unpack(path: string): Buffer {
  const packed = files[path];
  if (packed === undefined) throw new Error(`The package has no file ${path}`);
  return inflateRawSync(Buffer.from(packed, "base64"));
}
