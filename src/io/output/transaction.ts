import fs from "node:fs";
import { dirname, resolve } from "node:path";
import { WotcError } from "../../base/findings/errors.js";
import { reasonOf } from "../files.js";
import { hiddenStem, removeLeftovers } from "./leftovers.js";

/** A file's new content. Without content, the file is removed. */
export interface Write {
  path: string;
  content?: Uint8Array;
  /** What the file held when the new content was made of it. If it holds anything else by now, nothing is written. */
  expected?: Uint8Array;
}

interface Staged {
  path: string;
  /** The new content, beside its target so that a rename can put it there. */
  next?: string;
  /** A second name for the old content. */
  backup?: string;
}

/**
 * Changes all of the files or none. Everything that needs space or permission happens before the first file is
 * replaced, and each is replaced by a rename, so a reader never sees half of one. Content goes through a symbolic link.
 */
export function writeAll(writes: readonly Write[]): void {
  const [folders, staged, replaced]: [string[], Staged[], Staged[]] = [[], [], []];
  let current = "";
  try {
    for (const write of writes) {
      current = write.path;
      const path = write.content ? targetOf(write.path) : write.path;
      makeFolder(dirname(path), folders);
      stage({ ...write, path }, staged);
    }
    for (const { path, expected } of writes) {
      current = path;
      if (expected && !fs.readFileSync(path).equals(expected)) throw new Error("it has changed since it was read");
    }
    for (const file of staged) {
      current = file.path;
      if (file.next) fs.renameSync(file.next, file.path);
      else fs.unlinkSync(file.path);
      replaced.push(file);
    }
  } catch (error) {
    const stuck = replaced.filter(({ path, backup }) => !attempt(() => restore(path, backup)));
    discard(staged.filter((file) => !stuck.includes(file)));
    for (const folder of folders.reverse()) attempt(() => fs.rmdirSync(folder));
    const kept = stuck.map(
      ({ path, backup }) => ` ${path} is new${backup ? `; its old content is in ${backup}` : ""}.`,
    );
    throw new WotcError(
      `Can't write ${current}: ${reasonOf(error)}.${kept.join("") || " Nothing was changed."}`,
      "unwritable-output",
    );
  }
  discard(staged);
}

/** Removes what interrupted runs have left beside these files. */
export function tidyBeside(paths: readonly string[]): void {
  const folders = new Set<string>();
  for (const path of paths) attempt(() => void folders.add(dirname(targetOf(path))));
  folders.forEach(removeLeftovers);
}

/** The file that a path leads to, which need not exist yet. Throws if links form a loop. */
function targetOf(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync(path);
  return targetOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function makeFolder(folder: string, made: string[]): void {
  if (fs.existsSync(folder) || dirname(folder) === folder) return;
  makeFolder(dirname(folder), made);
  if (fs.mkdirSync(folder, { recursive: true }) !== undefined) made.push(folder);
}

function stage({ path, content }: Write, staged: Staged[]): void {
  const old = fs.lstatSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  if (content && old && !old.isFile()) throw new Error("it is no regular file");
  const stem = hiddenStem(dirname(path));
  const [next, backup] = [content && `${stem}.new`, old && `${stem}.old`];
  staged.push({ path, next, backup });
  if (next && content) fs.writeFileSync(next, content, { flag: "wx" });
  if (next && old) {
    // Only a privileged user may give a file away, and only such a user would otherwise take it over.
    attempt(() => fs.chownSync(next, old.uid, old.gid));
    fs.chmodSync(next, old.mode);
  }
  if (backup && !attempt(() => fs.linkSync(path, backup))) fs.copyFileSync(path, backup);
}

function restore(path: string, backup: string | undefined): void {
  if (backup) fs.renameSync(backup, path);
  else fs.unlinkSync(path);
}

function discard(staged: readonly Staged[]): void {
  for (const path of staged.flatMap(({ next, backup }) => [next, backup])) {
    if (path) attempt(() => fs.rmSync(path, { force: true }));
  }
}

function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
