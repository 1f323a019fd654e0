import { createReadStream, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Position } from "../../base/findings/finding.js";
import { DEFAULT_LIMITS, type Limits } from "../../base/findings/limits.js";
import { readDocument } from "../../base/json/read-document.js";
import { decodeText, sniffEncoding, type Decoded } from "../../base/text/decode.js";
import { readUpTo, reasonOf } from "../files.js";
import { layoutOf, type FileLayout } from "./file-layout.js";
import { isOtherJson } from "../../things/structure/other-json.js";
import { expandGlob, type FileSelection } from "./selection.js";
import { isListingEnvelope, listingSplitter, mentionsListing } from "./split-listing.js";
import { arraySplitter, lineSplitter, type Piece, type Splitter } from "./split.js";
import { utf16Recoder } from "./utf16.js";

/** One document to work on, not parsed yet. It is plain data, so that it can go to another thread. */
export interface Input {
  file: string;
  content: Uint8Array;
  /** Where it starts, if its file holds several. */
  start?: Position;
  /** How such a file is encoded. Set on its first document only. */
  stored?: Pick<Decoded, "encoding" | "byteOrderMark">;
  /** It may be of another kind: JSON that was found in a folder, or one of the graphs of an RDF file. */
  found?: boolean;
  /** It is Turtle, TriG or N-Quads. */
  isRdf?: boolean;
  /** What to do if it is RDF and past the limits, beside raising them. */
  advice?: string;
  role?: Piece["role"];
  /** Why there is no content. */
  problem?: Piece["problem"];
}

export const STDIN = "<stdin>";

const DOCUMENT_NAME = /\.(json|jsonld|ndjson|jsonl|jsontd|td|tm)$/i;
/** A glob may match these too, whose names say what they hold. */
const NAMED_KIND = /\.(ttl|trig|nq|nquads|nt|x?html?)$/i;
const CHUNK = 256 * 1024;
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

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The documents in some bytes, which are those of a pipe unless `file` has a telling name. */
export async function* fromStream(
  file: string,
  chunks: Chunks,
  mostBytes: number,
  isPipe = true,
  mostValues = DEFAULT_LIMITS.values,
): AsyncGenerator<Input[]> {
  const limits = { ...DEFAULT_LIMITS, size: mostBytes, values: mostValues };
  for await (const inputs of documentsIn(file, chunks, limits, isPipe)) {
    const mayList = ({ content, role, isRdf }: Input): boolean =>
      !role && !isRdf && content.length <= mostBytes && mentionsListing(content);
    yield inputs.some(mayList)
      ? inputs.flatMap((input) => (mayList(input) && listed(input, mostBytes)) || input)
      : inputs;
  }
}

/** The parts of a document that is a directory's listing, at their places in the file. Undefined if it is none. */
function listed({ file, content, start: origin, stored }: Input, mostBytes: number): Input[] | undefined {
  const split = splitting(file, listingSplitter(mostBytes));
  const inputs = [...split(content), ...split()];
  if (!isListingEnvelope(inputs.at(-1)?.content ?? content)) return undefined;
  if (!origin) return inputs;
  return inputs.map(({ start: { line, column } = origin, ...input }, index) => ({
    ...input,
    stored: index === 0 ? stored : undefined,
    start: { line: origin.line + line - 1, column: line === 1 ? origin.column + column - 1 : column },
  }));
}

async function* documentsIn(file: string, chunks: Chunks, limits: Limits, isPipe: boolean): AsyncGenerator<Input[]> {
  const mostBytes = limits.size;
  const head: Uint8Array[] = [];
  let [size, lookedAt] = [0, 0];
  let layout: FileLayout | undefined;
  let split: ((chunk?: Uint8Array) => Input[]) | undefined;
  const decide = (isAll: boolean): Uint8Array | undefined => {
    const start = head.length === 1 && head[0] ? head[0] : Buffer.concat(head);
    layout ??= layoutOf(file, start, isPipe, isAll);
    if (layout === "lines" || layout === "array")
      split = splitting(file, (layout === "lines" ? lineSplitter : arraySplitter)(mostBytes));
    // A listing is streamed once it is too large to be held.
    if (
      !split &&
      layout !== "rdf" &&
      size > mostBytes &&
      mentionsListing(start) &&
      listed({ file, content: start }, mostBytes)
    )
      split = splitting(file, listingSplitter(mostBytes));
    return split && start;
  };

  // The loop below stops where it finds RDF, which must not close the stream.
  const source = joined(chunks);
  try {
    for (let step = await source.next(); !step.done; step = await source.next()) {
      let next: Uint8Array | undefined = step.value;
      if (!split) {
        head.push(next);
        size += next.length;
        // Looking again costs as much as all that has come, so a long start has to double first.
        const looks = layout
          ? layout === "single" && size > mostBytes
          : size < CHUNK || size > 2 * lookedAt || size > mostBytes;
        if (looks) lookedAt = size;
        next = looks ? decide(size > mostBytes) : undefined;
        if (!next && (layout === "rdf" || size > mostBytes)) break;
      }
      if (next && split) yield split(next);
    }
    const rest = split ? undefined : decide(true);
    if (split) yield [...(rest ? split(rest) : []), ...split()];
    else if (layout === "rdf") {
      const { rdfInputs } = await import("./rdf/split-graphs.js");
      for await (const input of rdfInputs(file, joined(head, source), limits)) yield [input];
    } else {
      const content = head.length === 1 && head[0] ? head[0] : Buffer.concat(head);
      yield [{ file, content: content.subarray(0, mostBytes + 1), isRdf: false }];
    }
  } finally {
    await source.return();
  }
}

async function* joined(...parts: Chunks[]): AsyncGenerator<Uint8Array, void> {
  for (const part of parts) yield* part;
}

/** Feeds a splitter with UTF-8, whatever the file's encoding. Called with no chunk, it ends the file. */
function splitting(file: string, splitter: Splitter): (chunk?: Uint8Array) => Input[] {
  let stored: Input["stored"];
  let recode: ((chunk?: Uint8Array) => Uint8Array) | undefined;
  let isFirst = true;
  const toInput = (piece: Piece): Input => {
    const input: Input = { file, ...piece };
    if (isFirst) [input.stored, isFirst] = [stored, false];
    return input;
  };
  return (chunk) => {
    if (!chunk) return [...(recode ? splitter.push(recode()) : []), ...splitter.end()].map(toInput);
    let bytes = chunk;
    if (!stored) {
      const { encoding, markLength } = sniffEncoding(chunk);
      stored = { encoding, byteOrderMark: markLength > 0 };
      recode = encoding === "utf-8" ? undefined : utf16Recoder(encoding);
      bytes = chunk.subarray(markLength);
    }
    return splitter.push(recode ? recode(bytes) : bytes).map(toInput);
  };
}
