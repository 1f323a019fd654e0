import { accessSync, constants, statSync } from "node:fs";
import { groupBy } from "../base/collections.js";
import { WotcError } from "../base/findings/errors.js";
import { limitMessage, rdfSizeOf, type Limits } from "../base/findings/limits.js";
import { decodeText } from "../base/text/decode.js";
import { terminalColumns } from "../base/text/escape.js";
import { maskSecrets } from "../base/text/secrets.js";
import { countOf } from "../base/text/wording.js";
import { readInputs } from "../io/documents/inputs.js";
import { STDIN } from "../io/documents/stream.js";
import { mendFile } from "../io/documents/mend-file.js";
import { openInput } from "../io/documents/open-input.js";
import { readOne } from "../io/documents/read-one.js";
import { expandGlob, type FileSelection } from "../io/documents/selection.js";
import { loadValidator } from "../io/load-validator.js";
import { tidyBeside, writeAll } from "../io/output/transaction.js";
import { addressOf, isUrl } from "../io/references/loader.js";
import { EXIT, print, tell } from "./output.js";
import { showProgress } from "./progress.js";
import { unifiedDiff } from "./unified-diff.js";

/** Does the work of `wotc fix`. What it did goes to standard error, so that standard output is a diff or a document. */
export async function runFix(
  paths: readonly string[],
  options: Parameters<typeof loadValidator>[0],
  dryRun: boolean,
  selection: FileSelection,
): Promise<void> {
  const validator = await loadValidator(options);
  const total = { files: 0, changed: 0, fixed: 0, left: 0, documents: 0, others: 0 };
  const onDocument = (): void => showProgress("documents", ++total.documents);
  let status: number = EXIT.fine;
  const attempt = async (work: () => Promise<void>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof WotcError)) throw error;
      tell(`wotc: ${error.message}`);
      status = EXIT.failed;
    }
  };

  async function fixOne(path: string): Promise<void> {
    const { content, file } = await readOne(path, rdfSizeOf(validator.setup.limits));
    if (content.length > rdfSizeOf(validator.setup.limits))
      throw new WotcError(
        limitMessage(`${path} is too large to be mended`, "size", validator.setup.limits),
        "faulty-input",
      );
    const name = file ?? STDIN;
    const address = file === undefined ? { file: name } : addressOf(file);
    const mended = await mendFile({ validator: validator.forFile(name), address, onDocument }, content);
    const { valid, text, changed, fixed, findings, refusal } = mended;
    if (dryRun) await print(changed ? diffOf(name, content, text) : "");
    else if (file === undefined) await print(changed ? text : content);
    else if (changed) replace(file, content, text);
    for (const [what, same] of groupBy(fixed, ({ fix, message }) => fix?.description ?? message))
      tell(`${name}:${same[0]?.line}: ${what}${same.length > 1 ? ` (${same.length} times)` : ""}`);
    if (refusal !== undefined) tell(`${name} is left alone, since ${refusal}`);
    if (mended.isOtherJson) return void total.others++;
    total.files++;
    total.changed += Number(changed);
    total.fixed += fixed.length;
    total.left += findings.filter(({ severity }) => severity !== "info").length;
    if (!valid) status = Math.max(status, EXIT.faults);
  }

  const files: string[] = [];
  for (const path of paths) {
    await attempt(async () => {
      for (const file of await filesOf(path, validator.setup.limits, selection)) files.push(file);
    });
  }
  if (!dryRun) tidyBeside(files.filter((file) => file !== "-"));
  for (const file of files) await attempt(() => fixOne(file));
  // Beside descriptions, other JSON is passed over as in a folder.
  if (total.files === 0 && total.others > 0) status = Math.max(status, EXIT.faults);
  const rest =
    total.left > 0
      ? ` ${countOf(total.left, "error or warning is", "errors and warnings are")} left, which "wotc validate" shows.`
      : "";
  if (total.files > 0)
    tell(
      `${dryRun ? "Would mend" : "Mended"} ${countOf(total.fixed, "finding")} in ${total.changed} of ${countOf(total.files, "file")}.${rest}`,
    );
  process.exitCode = status;
}

function replace(path: string, expected: Uint8Array, text: string): void {
  if (isReadOnly(path)) throw new WotcError(`Can't mend ${path}: it is read-only.`, "unwritable-output");
  writeAll([{ path, content: Buffer.from(text), expected }]);
}

/** A rename would replace such a file all the same, and a privileged user may write any. */
function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) === 0;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ENOENT";
  }
}

/** In a folder, the files that `validate` would check. */
async function filesOf(path: string, limits: Limits, selection: FileSelection): Promise<Iterable<string>> {
  if (isUrl(path) || /\.x?html?$/i.test(path))
    throw new WotcError(`${maskSecrets(path)} is no JSON file, and only those can be mended.`, "faulty-input");
  if (path === "-") return [path];
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory() && !(await expandGlob(path)))
    return selection.takes(path) ? [path] : [];
  const [files, before] = [new Set<string>(), selection.passedOver];
  for await (const inputs of readInputs(path, limits.size, limits.values, selection)) {
    showProgress("Looking for documents");
    for (const input of inputs)
      if (!files.has(input.file) && !input.isRdf && openInput(input, limits)) files.add(input.file);
  }
  if (files.size === 0 && selection.passedOver === before)
    throw new WotcError(`There is no Thing Description or Thing Model in ${path}.`, "no-input");
  return files;
}

/** A unified diff that `patch` takes. On a terminal, what it would act on is escaped. */
function diffOf(name: string, content: Uint8Array, text: string): string {
  const { text: old, encoding, byteOrderMark } = decodeText(content);
  const before = encoding === "utf-8" && byteOrderMark ? `\ufeff${old}` : old;
  const diff = unifiedDiff(name, before, text);
  return process.stdout.isTTY ? diff.split(/\r?\n/).map(terminalColumns).join("\n") : diff;
}
