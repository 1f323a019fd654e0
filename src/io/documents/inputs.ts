import { createReadStream, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_LIMITS } from "../../base/findings/limits.js";
import { readDocument } from "../../base/json/read-document.js";
import { decodeText } from "../../base/text/decode.js";
import { readUpTo, reasonOf } from "../files.js";
import { isOtherJson } from "../../things/structure/other-json.js";
import { expandGlob, type FileSelection } from "./selection.js";
import { CHUNK, DOCUMENT_NAME, fromStream, STDIN, type Input } from "./stream.js";

/** A glob may match these too, whose names say what they hold. */
const NAMED_KIND = /\.(ttl|trig|nq|nquads|nt|x?html?)$/i;
/** What one thread is given at a time. As RDF it is ten to twenty times as large, and each thread has several in flight. */
const BATCH_BYTES = 64 * 1024;
/** A tiny document can have a long report, so a batch is bounded by their number too. */
const MOST_IN_BATCH = 256;

/**
 * The documents of a file, a folder, a glob or `-`, in batches as they arrive. No more than `mostBytes` of one document, and
 * one byte, is ever held. RDF is cut into graphs if it is past that or `mostValues`. Throws if the path does not exist.
 */
export async function* readInputs(
  path: string,
  mostBytes: number,
  mostValues = DEFAULT_LIMITS.values,
  selection?: FileSelection,
): AsyncGenerator<Input[]> {
  if (path === "-") {
    for await (const inputs of fromStream(STDIN, process.stdin, mostBytes, true, mostValues))
      for (let from = 0; from < inputs.length; from += MOST_IN_BATCH) yield inputs.slice(from, from + MOST_IN_BATCH);
    return;
  }
  const found = (await expandGlob(path)) ?? (statSync(path).isDirectory() ? filesIn(path, new Set()) : undefined);
  let batch: Input[] = [];
  let size = 0;
  for (const file of found ?? [path]) {
    if (selection && !selection.takes(file)) continue;
    const mayBeOther = found !== undefined && !NAMED_KIND.test(file);
    for await (const inputs of mayBeOther ? fromFound(file, mostBytes) : fromFile(file, mostBytes, mostValues)) {
      for (const input of inputs) {
        size += input.content.length;
        if (batch.push(input) < MOST_IN_BATCH && size < BATCH_BYTES) continue;
        yield batch;
        [batch, size] = [[], 0];
      }
    }
  }
  if (batch.length > 0) yield batch;
}

/**
 * A file in a folder may hold JSON of another kind. One with several documents is judged as a whole, by its first
 * ones, so that a log is one skipped file and no item of a listing is passed over.
 */
async function* fromFound(file: string, mostBytes: number): AsyncGenerator<Input[]> {
  const other: Input = { file, content: Buffer.from("[]"), found: true };
  let isJudged = false;
  for await (const inputs of fromFile(file, mostBytes)) {
    if (!isJudged && inputs[0]?.start && holdsOtherJson(inputs)) return yield [other];
    isJudged ||= inputs.length > 0;
    yield inputs.map((input) => (input.start ? input : { ...input, found: true }));
  }
  if (!isJudged) yield [other];
}

function holdsOtherJson(inputs: readonly Input[]): boolean {
  let isOther = false;
  for (const { file, content } of inputs.slice(0, MOST_IN_BATCH)) {
    const verdict = isOtherJson(file, readDocument(content, { file }, DEFAULT_LIMITS));
    if (verdict === false) return false;
    isOther ||= verdict === true;
  }
  return isOther;
}

/** In the order of their names. Hidden folders and node_modules are passed over. */
function* filesIn(folder: string, seen: Set<string>): Generator<string> {
  let names: string[];
  try {
    if (seen.size === seen.add(realpathSync(folder)).size) return;
    names = readdirSync(folder).sort();
  } catch {
    // Reading it as a file reports why it can't be read.
    return yield folder;
  }
  for (const name of names.filter((each) => !each.startsWith(".") && each !== "node_modules")) {
    const path = join(folder, name);
    const kind = kindOf(path);
    if (kind === "folder") yield* filesIn(path, seen);
    else if (kind !== "special" && DOCUMENT_NAME.test(name)) yield path;
  }
}

function kindOf(path: string): "file" | "folder" | "special" | "broken" {
  try {
    const status = statSync(path);
    return status.isFile() ? "file" : status.isDirectory() ? "folder" : "special";
  } catch {
    return "broken";
  }
}

async function* fromFile(file: string, mostBytes: number, mostValues?: number): AsyncGenerator<Input[]> {
  try {
    const status = statSync(file);
    if (status.isDirectory()) readdirSync(file);
    if (/\.x?html?$/i.test(file)) return yield await fromHtml(file, mostBytes);
    const isSmall = status.isFile() && status.size <= CHUNK;
    yield* fromStream(
      file,
      isSmall ? [readUpTo(file, CHUNK)] : createReadStream(file, { highWaterMark: CHUNK }),
      mostBytes,
      !status.isFile(),
      mostValues,
    );
  } catch (error) {
    yield [
      {
        file,
        content: new Uint8Array(),
        problem: { rule: "file-unreadable", message: `The file can't be read: ${reasonOf(error)}.` },
      },
    ];
  }
}

async function fromHtml(file: string, mostBytes: number): Promise<Input[]> {
  const content = readUpTo(file, mostBytes + 1);
  const { text, problem } = decodeText(content);
  // Read as a document, it gets the finding that says why.
  if (problem || content.length > mostBytes) return [{ file, content }];
  return (await import("./html-examples.js")).examplesIn(text).map((piece) => ({ ...piece, file }));
}
