import type { Finding, Report } from "../base/findings/finding.js";
import type { DocumentSource } from "../base/json/document.js";
import { readDocument } from "../base/json/read-document.js";
import type { Address } from "../base/loader.js";
import type { SourceInfo } from "../io/load-setup.js";
import type { CoreValidator } from "../things/validate/validator.js";
import type { ThingDescription, ThingModel } from "./document-types.js";

/** A report with the document that it is about, which is there only if it is valid. */
export type Parsed = Report &
  (
    | { valid: true; kind: "td"; document: ThingDescription }
    | { valid: true; kind: "tm"; document: ThingModel }
    | { valid: false; document?: undefined }
  );

export interface Validator {
  /** Warnings on the `shapes`, such as one that asks about a default which it does not see. */
  readonly notices?: readonly Finding[];
  /**
   * Checks a Thing Description or a Thing Model: text, bytes, or a parsed value. Whatever is wrong with it is a
   * finding, never an exception.
   */
  validate(source: unknown, info?: SourceInfo): Promise<Report>;
  /** Like `validate`, and gives a valid document with its type. That is a copy, and a model is not resolved in it. */
  parse(source: unknown, info?: SourceInfo): Promise<Parsed>;
}

/** The public face of a validator, in Node and in a browser. */
export function publicValidator(
  coreFor: (file: string) => CoreValidator,
  addressFor: (info: SourceInfo) => Address,
): Validator {
  // Reading makes a finding of any value that is no document.
  return {
    validate(source, info = {}) {
      const address = addressFor(info);
      return coreFor(address.file).validate(source as DocumentSource, address);
    },
    async parse(source, info = {}) {
      const address = addressFor(info);
      const core = coreFor(address.file);
      const read = readDocument(source as DocumentSource, address, core.setup.limits);
      const { report } = await core.examine(read, address);
      return (report.valid ? { ...report, document: read.document?.value } : report) as Parsed;
    },
  };
}
