import { WotcError } from "../base/findings/errors.js";
import { hasErrors, type Finding } from "../base/findings/finding.js";
import type { GradingOptions } from "../base/findings/grading.js";
import type { DocumentSource } from "../base/json/document.js";
import { readDocument } from "../base/json/read-document.js";
import { onDisk } from "../io/host.js";
import { addressFor, type CommonOptions } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import type { ThingSource } from "../things/types/declare.js";
import type { FileChange } from "./build.js";
import { checkedOptions } from "./options.js";

export interface TypesOptions extends CommonOptions, GradingOptions {
  /** The document's path, or that of each document in order. Findings carry it, and references are resolved against it. */
  file?: string | readonly (string | undefined)[];
  /** The name of the interface, if there is one document. Default: made of its title. */
  name?: string;
  /** Also take a description that has no forms or security yet, as node-wot's `produce` does. Default: false. */
  partial?: boolean;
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

export interface FolderTypesOptions extends TypesOptions {
  /** Folders whose documents are declared too. A Thing without a title, or with another's, is then named for its file. */
  folders: readonly string[];
}

/** With folders, a faulty document costs only itself, so there may be declarations although it is not `valid`. */
export interface FolderTypesResult extends Pick<TypesResult, "findings" | "changes"> {
  valid: boolean;
  declarations?: string;
}

/** TypeScript declarations for the affordances of Thing Descriptions and Thing Models, also of all those in folders. */
export function types(
  source: DocumentSource | readonly DocumentSource[],
  options: FolderTypesOptions,
): Promise<FolderTypesResult>;
/** TypeScript declarations for the affordances of a Thing Description or a Thing Model, or of an array of them. */
export function types(source: DocumentSource | readonly DocumentSource[], options?: TypesOptions): Promise<TypesResult>;
export async function types(
  source: DocumentSource | readonly DocumentSource[],
  given?: Partial<FolderTypesOptions>,
): Promise<FolderTypesResult> {
  const options = checkedOptions("types", given);
  const { name, partial, out, check, force, file = [], folders = [] } = options;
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
  const { limits } = validator.setup;
  const documents = sources.map((each, place): ThingSource => {
    const address = addressFor({ file: files[place] });
    return { read: readDocument(each, address, limits), address };
  });
  for (const folder of folders) {
    const found = await (await onDisk()).documentsBelow(folder, limits);
    if (found.length === 0)
      throw new WotcError(`There is no Thing Description or Thing Model in ${folder}.`, "no-input");
    for (const each of found) documents.push(each);
  }
  const { text, findings } = await declareThings(validator, documents, { name, partial });
  const valid = !hasErrors(findings);
  if (text === undefined) return { valid, findings, changes: [] };
  const inputs = documents.map(({ address }) => address.file);
  const change =
    out === undefined ? undefined : (await onDisk()).updateDeclarations(out, text, { inputs, check, force });
  return { valid, declarations: text, findings, changes: change ? [change] : [] };
}
