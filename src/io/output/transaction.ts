import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { WotcError } from "../../base/findings/errors.js";
import { reasonOf } from "../files.js";

/** A file's new content. Without content, the file is removed. */
export interface Write {
  path: string;
  content?: Uint8Array;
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
 * replaced, and each is replaced by a rename, so a reader never sees half of one.
 */
export function writeAll(writes: readonly Write[]): void {
  const [folders, staged, replaced]: [string[], Staged[], Staged[]] = [[], [], []];
  let current = "";
  try {
    for (const write of writes) {
      current = write.path;
      makeFolder(dirname(write.path), folders);
      stage(write, staged);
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
    throw new WotcError(`Can't write ${current}: ${reasonOf(error)}.${kept.join("") || " Nothing was changed."}`);
  }
  discard(staged);
}

function makeFolder(folder: string, made: string[]): void {
  if (fs.existsSync(folder) || dirname(folder) === folder) return;
  makeFolder(dirname(folder), made);
  if (fs.mkdirSync(folder, { recursive: true }) !== undefined) made.push(folder);
}

function stage({ path, content }: Write, staged: Staged[]): void {
  const old = fs.lstatSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  const stem = join(dirname(path), `.wotc-${randomBytes(8).toString("hex")}`);
  const [next, backup] = [content && `${stem}.new`, old && `${stem}.old`];
  staged.push({ path, next, backup });
  if (next && content) fs.writeFileSync(next, content, { flag: "wx" });
  if (next && old?.isFile()) {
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
