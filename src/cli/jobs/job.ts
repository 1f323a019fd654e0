import type { ExpandOptions } from "../../api/expand.js";
import { WotcError } from "../../base/findings/errors.js";
import type { Finding } from "../../base/findings/finding.js";
import type { Input } from "../../io/documents/stream.js";
import type { ValidatorOptions } from "../../io/load-validator.js";
import { emptySummary, mergeSummary, type ReportFormat, type Summary } from "../../report/format.js";
import type { FormatOptions } from "../../report/formats.js";
import type { RdfFormat } from "../../things/rdf/expand/write.js";
import { internalErrorMessage, stackOf } from "../internal-error.js";
import type { Seen } from "./known-findings.js";

/** What is to be done with each document of a stream. It is plain data, so that every thread can set itself up. */
export type Job =
  | {
      command: "validate";
      options: ValidatorOptions;
      format: ReportFormat;
      formatOptions: FormatOptions;
      quiet?: boolean;
      maxWarnings?: number;
      baseline?: string;
      updateBaseline?: boolean;
      fleet?: boolean;
    }
  | { command: "expand"; options: ExpandOptions; format: RdfFormat; color: boolean; eachLine?: boolean };

/** What a batch of documents came to. */
export interface Outcome {
  /** For standard output: a text for each document that has one. */
  texts: string[];
  /** For standard error. */
  notes: string;
  summary: Summary;
  /** Why some documents could not be handled. */
  failures?: string[];
  /** What they showed of the baseline. */
  seen?: Seen;
}

export interface Handler {
  /** What stands before, between and after the documents' texts. */
  head: string;
  separator: string;
  tail(summary: Summary): string;
  /** What there is to say of the job itself, once. */
  notices?: Finding[];
  /** Sees every input, in order and on one thread, before it is handled on any. */
  prepare?(input: Input): void;
  /** Each document has to be handled after the one before it, by this one handler. */
  needsOneThread?: boolean;
  handle(batch: Input[]): Promise<Outcome>;
  /** Sees every outcome, in order and on one thread. */
  take?(outcome: Outcome): void;
  /** What can only be said once every document has been seen. */
  last?(): Outcome;
  /** Ends a run that has done its whole job, with lines for standard error. */
  conclude?(summary: Summary): { lines: string[]; hasFaults: boolean };
}

/** Handles a batch so that a fault of ours on one document does not stop the rest. */
export async function handleEach(handler: Handler, batch: Input[]): Promise<Outcome> {
  try {
    return await handler.handle(batch);
  } catch (error) {
    if (error instanceof WotcError) throw error;
    const outcome: Outcome & { failures: string[] } = { texts: [], notes: "", summary: emptySummary(), failures: [] };
    for (const input of batch) {
      if (batch.length === 1) {
        const place = input.start ? `${input.file}:${input.start.line}` : input.file;
        outcome.failures.push(internalErrorMessage(error, place));
        outcome.notes += stackOf(error);
        break;
      }
      const { texts, notes, summary, failures = [] } = await handleEach(handler, [input]);
      outcome.texts.push(...texts);
      outcome.notes += notes;
      outcome.failures.push(...failures);
      mergeSummary(outcome.summary, summary);
    }
    return outcome;
  }
}
