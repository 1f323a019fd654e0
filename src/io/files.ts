import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { messageOf, WotcError } from "../base/findings/errors.js";
import type { Source } from "../compiler/read/statement.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  EISDIR: "it is a folder, and a file is needed here",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  ELOOP: "symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** Why a file operation failed, as a clause that can follow a colon. */
export function reasonOf(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

export function cannotRead(path: string, error: unknown): WotcError {
  return new WotcError(`Can't read ${path}: ${reasonOf(error)}.`, "unreadable-input");
}

/** Its readers refuse a file long before this size. */
const LARGEST_REQUIRED = 2 ** 28 + 1;

/** A file that the command can't do without. */
export function readRequired(path: string): Uint8Array {
  try {
    return statSync(path).isFile() ? readUpTo(path, LARGEST_REQUIRED) : readFileSync(path);
  } catch (error) {
    throw cannotRead(path, error);
  }
}

export function loadSource(input: string | Source): Source {
  return typeof input === "string" ? { file: input, content: readRequired(input) } : input;
}

/** The start of a regular file: all of it, unless it has more than `mostBytes`. */
export function readUpTo(path: string, mostBytes: number): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    if (fstatSync(descriptor).size <= mostBytes) return readFileSync(descriptor);
    const start = Buffer.alloc(mostBytes);
    return start.subarray(0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it as a file will say what is wrong.
    return false;
  }
}
