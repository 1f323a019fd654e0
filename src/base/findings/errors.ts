import type { Finding } from "./finding.js";

/** Why a job could not be done, for a program to act on. */
export type WotcErrorCode =
  /** An option or an argument has a value that it can't have, or options contradict each other. */
  | "invalid-option"
  /** The name of an option is nearly that of a real one. */
  | "unknown-option"
  /** There is nothing to work on. */
  | "no-input"
  /** A file, a folder or a URL can't be read, or not to its end. */
  | "unreadable-input"
  /** A vocabulary or another supporting file is broken, or an input is of a kind that the function does not take. */
  | "faulty-input"
  /** A file can't be written, or may not be replaced. */
  | "unwritable-output";

/** The job could not be done: a wrong option, a missing file, a full disk. Faults in documents are findings instead. */
export class WotcError extends Error {
  override name = "WotcError";

  readonly code: WotcErrorCode;

  /** The faults behind the failure, where a vocabulary or another supporting file is broken. */
  readonly findings: Finding[];

  /** With findings as its cause, the code is `faulty-input`. */
  constructor(message: string, cause: WotcErrorCode | Finding[] = "invalid-option") {
    super(message);
    [this.code, this.findings] = typeof cause === "string" ? [cause, []] : ["faulty-input", cause];
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
