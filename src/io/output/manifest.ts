/** The record of what a build wrote. It is how a later build tells its own leftovers from a user's files. */
import { createHash } from "node:crypto";
import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { isObject, printJson } from "../../base/json/json.js";
import type { Files } from "../../compiler/emit/artefacts.js";
import { MANIFEST } from "./manifest-name.js";

/** The manifest for these files: each one's SHA-256 by its path. */
export function printManifest(files: Files): string {
  return printJson(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, hashOf(text)])));
}

/** The files that the last build wrote into `out`, that nobody has changed since, and that are not among `files`. */
export function obsoleteFiles(out: string, files: Files): string[] {
  // A file system may ignore case, and then the old spelling is the very file that is about to be written.
  const current = new Set(Object.keys(files).map((path) => join(out, path).toLowerCase()));
  return Object.entries(readManifest(out))
    .filter(([path, hash]) => !current.has(join(out, path).toLowerCase()) && isUntouched(out, path, hash))
    .map(([path]) => join(out, path));
}

function readManifest(out: string): object {
  try {
    const manifest: unknown = JSON.parse(readFileSync(join(out, MANIFEST), "utf8"));
    return isObject(manifest) ? manifest : {};
  } catch {
    // With no record to go by, nothing counts as ours.
    return {};
  }
}

/** Anyone may have written the manifest, so a path counts only if it really lies inside the folder. */
function isUntouched(out: string, path: string, hash: unknown): boolean {
  const file = join(out, path);
  try {
    const isInside = realpathSync(file).startsWith(join(realpathSync(out), sep));
    return isInside && lstatSync(file).isFile() && hashOf(readFileSync(file, "utf8")) === hash;
  } catch {
    return false;
  }
}

/** A checkout may have given a generated file other line endings, which is no change to it. */
export function withLineFeeds(text: string): string {
  return text.replaceAll("\r\n", "\n");
}

function hashOf(text: string): string {
  return createHash("sha256").update(withLineFeeds(text)).digest("hex");
}
