/** The record of what a build wrote. It is how a later build tells its own leftovers from a user's files. */
import { createHash } from "node:crypto";
import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { canonicalJson, isObject, printJson, type Json } from "../../base/json/json.js";
import type { Files } from "../../compiler/emit/artefacts.js";
import { MANIFEST } from "./manifest-name.js";

const JSON_NAME = /\.json(ld)?$/;

/** The manifest for these files: each one's SHA-256 by its path. */
export function printManifest(files: Files): string {
  return printJson(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, hashOf(withLineFeeds(text))])),
  );
}

/** The files that the last build wrote into `out`, that nobody has changed since, and that are not among `files`. */
export function obsoleteFiles(out: string, files: Files): string[] {
  // A file system may ignore case, and then the old spelling is the very file that is about to be written.
  const current = new Set(Object.keys(files).map((path) => join(out, path).toLowerCase()));
  return [...(readManifest(out) ?? [])]
    .filter(([path, hash]) => !current.has(join(out, path).toLowerCase()) && isUntouched(out, path, hash))
    .map(([path]) => join(out, path));
}

/** Undefined if there is none that can be read. */
export function readManifest(out: string): Map<string, Json> | undefined {
  try {
    const manifest: unknown = JSON.parse(readFileSync(join(out, MANIFEST), "utf8"));
    return isObject(manifest) ? new Map(Object.entries(manifest)) : undefined;
  } catch {
    return undefined;
  }
}

/** Anyone may have written the manifest, so a path counts only if it really lies inside the folder. */
function isUntouched(out: string, path: string, hash: unknown): boolean {
  const file = join(out, path);
  try {
    const isInside = realpathSync(file).startsWith(join(realpathSync(out), sep));
    return isInside && lstatSync(file).isFile() && hasHash(file, hash);
  } catch {
    return false;
  }
}

/** Whether a file is as a manifest has it, but for a checkout's line endings and a formatter's layout of JSON. */
export function hasHash(file: string, hash: unknown): boolean {
  try {
    const text = withLineFeeds(readFileSync(file, "utf8"));
    return hashOf(text) === hash || (JSON_NAME.test(file) && hashOf(printJson(JSON.parse(text) as Json)) === hash);
  } catch {
    return false;
  }
}

/** A file's content less what is no change to it: its line endings, and the layout of JSON. Throws on broken JSON. */
export function asGenerated(path: string, content: Uint8Array): string {
  const bytes = Buffer.from(content);
  return JSON_NAME.test(path)
    ? canonicalJson(JSON.parse(bytes.toString()) as Json)
    : withLineFeeds(bytes.toString("latin1"));
}

function withLineFeeds(text: string): string {
  return text.replaceAll("\r\n", "\n");
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
