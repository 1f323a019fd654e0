import type { Finding, Report } from "../base/findings/finding.js";
import type { DocumentSource } from "../base/json/document.js";
import { readDocument } from "../base/json/read-document.js";
import type { Address } from "../base/loader.js";
import { addressFor, type SourceInfo } from "../io/load-setup.js";
import { loadValidator, type ValidatorOptions } from "../io/load-validator.js";
import type { ThingDescription, ThingModel } from "./document-types.js";
import { checkedOptions } from "./options.js";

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

/** Makes a validator, to be used for any number of documents. Throws a `WotcError` if an option is wrong. */
export async function createValidator(given?: ValidatorOptions): Promise<Validator> {
  const options = checkedOptions("createValidator", given);
  const { forFile, notices, setup } = await loadValidator(options);
  const addressIn = (info?: SourceInfo): Address => addressFor(checkedOptions("validate", info));
  // Reading makes a finding of any value that is no document.
  return {
    notices,
    async validate(source, info) {
      const address = addressIn(info);
      return forFile(address.file).validate(source as DocumentSource, address);
    },
    async parse(source, info) {
      const address = addressIn(info);
      const read = readDocument(source as DocumentSource, address, setup.limits);
      const { report } = await forFile(address.file).examine(read, address);
      return (report.valid ? { ...report, document: read.document?.value } : report) as Parsed;
    },
  };
}
