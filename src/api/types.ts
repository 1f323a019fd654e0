import { join } from "node:path";
import { WotcError } from "../base/findings/errors.js";
import type { Finding } from "../base/findings/finding.js";
import type { GradingOptions } from "../base/findings/grading.js";
import type { DocumentSource } from "../base/json/document.js";
import { addressFor, type CommonOptions } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import { updateFile } from "../io/output/update-file.js";
import type { FileChange } from "./build.js";

export interface TypesOptions extends CommonOptions, GradingOptions {
  /** The document's path, or that of each document in order. Findings carry it, and references are resolved against it. */
  file?: string | readonly (string | undefined)[];
  /** The name of the interface, if there is one document. Default: made of its title. */
  name?: string;
  /** A TypeScript file to write, or a folder to write `index.d.ts` into. Default: nothing is written. */
  out?: string;
  /** Only find out whether `out` would change. Default: false. */
  check?: boolean;
  /** Replace `out` even if it holds something other than our declarations. Default: false. */
  force?: boolean;
}

/** `valid` is true if no finding is an error. Otherwise no file was changed. */
export type TypesResult = {
  /** Errors and warnings, each with its `file`. */
  findings: Finding[];
  /** The file that was written, or with `check` would be. */
  changes: FileChange[];
} & ({ valid: true; declarations: string } | { valid: false; declarations?: undefined });

/** TypeScript declarations for the affordances of a Thing Description or a Thing Model, or of an array of them. */
export async function types(
  source: DocumentSource | readonly DocumentSource[],
  options: TypesOptions = {},
): Promise<TypesResult> {
  const { name, out, check, force, file = [] } = options;
  if (out === "") throw new WotcError("The name of the output is empty.");
  if (check && out === undefined) throw new WotcError("There is nothing to check: name the output with --out.");
  const sources: readonly DocumentSource[] = Array.isArray(source) ? source : [source];
  const files = typeof file === "string" ? [file] : file;
  if (files.length > 0 && files.length !== sources.length)
    throw new WotcError(`"file" must have a path for each document: it has ${files.length} for ${sources.length}.`);

  const [validator, { declareThings }] = await Promise.all([
    loadValidator(options),
    import("../things/types/declare.js"),
  ]);
  const documents = sources.map((each, place) => ({ source: each, address: addressFor({ file: files[place] }) }));
  const { text, findings } = await declareThings(validator, documents, name);
  if (text === undefined) return { valid: false, findings, changes: [] };
  if (out === undefined) return { valid: true, declarations: text, findings, changes: [] };

  const path = /\.[cm]?ts$/.test(out) ? out : join(out, "index.d.ts");
  const was = updateFile(path, text, { inputs: files.filter((each) => each !== undefined), check, force });
  return { valid: true, declarations: text, findings, changes: was ? [{ file: path, was }] : [] };
}
