import type { Finding } from "./finding.js";

/** The job could not be done: a wrong option, a missing file, a full disk. Faults in documents are findings instead. */
export class WotcError extends Error {
  override name = "WotcError";

  /** The faults behind the failure, where a vocabulary or another supporting file is broken. */
  readonly findings: Finding[];

  constructor(message: string, findings: Finding[] = []) {
    super(message);
    this.findings = findings;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
