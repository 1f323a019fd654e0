import { WotcError } from "../base/findings/errors.js";
import type { Finding, Report } from "../base/findings/finding.js";
import type { DocumentSource } from "../base/json/document.js";
import { readDocument } from "../base/json/read-document.js";
import type { Address } from "../base/loader.js";
import { addressFor, type SourceInfo } from "../io/load-setup.js";
import { loadValidator, type ValidatorOptions } from "../io/load-validator.js";
import { modelFromSources } from "../io/ontologies/load-model.js";
import type { CompletionItem } from "../things/assist/complete.js";
import type { Hover } from "../things/assist/hover.js";
import { Setup } from "../things/setup/setup.js";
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

/** What `createValidator` gives: a validator that also helps with writing a document. */
export interface EditingValidator extends Validator {
  /** What can stand at the cursor in a text that may be half typed, the most likely first. The editor filters them. */
  complete(text: string, offset: number, info?: SourceInfo): Promise<CompletionItem[]>;
  /** What there is to say of the term or value at an offset: its meaning, its range, and the default that holds there. */
  hover(text: string, offset: number, info?: SourceInfo): Promise<Hover | undefined>;
}

/** Makes a validator, to be used for any number of documents. Throws a `WotcError` if an option is wrong. */
export async function createValidator(given?: ValidatorOptions): Promise<EditingValidator> {
  const options = checkedOptions("createValidator", given);
  const { forFile, notices, setup } = await loadValidator(options);
  const addressIn = (info?: SourceInfo): Address => addressFor(checkedOptions("validate", info));
  let described: Promise<Setup> | undefined;
  // The ready-made model has no descriptions, which would be half of its size.
  const describedSetup = (): Promise<Setup> =>
    (described ??= options.vocab?.length
      ? Promise.resolve(setup)
      : modelFromSources(options).then((model) => new Setup({ ...model, limits: setup.limits, loader: setup.loader })));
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
    async complete(text, offset, info) {
      checkPlace(text, offset);
      const { completionsAt } = await import("../things/assist/complete.js");
      return completionsAt(await describedSetup(), text, offset, addressIn(info));
    },
    async hover(text, offset, info) {
      checkPlace(text, offset);
      const { hoverAt } = await import("../things/assist/hover.js");
      return hoverAt(await describedSetup(), text, offset, addressIn(info));
    },
  };
}

function checkPlace(text: string, offset: number): void {
  if (typeof text !== "string") throw new WotcError("The document has to be text.");
  if (!Number.isInteger(offset) || offset < 0 || offset > text.length)
    throw new WotcError(`The offset has to be a whole number from 0 to ${text.length}, the length of the text.`);
}
