import type { Input } from "../node/inputs.js";
import type { ExpandOptions } from "../node/rdf.js";
import type { ValidatorOptions } from "../node/validator.js";
import type { RdfFormat } from "../rdf/write.js";
import type { ReportFormat, Summary } from "../report/format.js";
import type { FormatOptions } from "../report/formats.js";

/** What is to be done with each document of a stream. It is plain data, so that every thread can set itself up. */
export type Job =
  | { command: "validate"; options: ValidatorOptions; format: ReportFormat; formatOptions: FormatOptions }
  | { command: "expand"; options: ExpandOptions; format: RdfFormat; color: boolean };

/** What a batch of documents came to. */
export interface Outcome {
  /** For standard output: a text for each document that has one. */
  texts: string[];
  /** For standard error. */
  notes: string;
  summary: Summary;
}

export interface Handler {
  /** What stands before, between and after the documents' texts. */
  head: string;
  separator: string;
  tail(summary: Summary): string;
  /** Sees every input, in order and on one thread, before it is handled on any. */
  prepare?(input: Input): void;
  handle(batch: Input[]): Promise<Outcome>;
}

export async function createHandler(job: Job): Promise<Handler> {
  if (job.command === "expand") return (await import("./expand-job.js")).expandHandler(job);
  return (await import("./validate-job.js")).validateHandler(job);
}
