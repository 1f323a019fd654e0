import { createReadStream, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { sniffEncoding, type Decoded } from "../base/decode.js";
import type { Position } from "../base/finding.js";
import { rdfSizeOf } from "../base/limits.js";
import { readUpTo, reasonOf } from "./files.js";
import { arraySplitter, lineSplitter, type Piece, type Splitter } from "./split.js";

/** One document to work on, not parsed yet. It is plain data, so that it can go to another thread. */
export interface Input {
  file: string;
  content: Uint8Array;
  /** Where it starts, if its file holds several. */
  start?: Position;
  /** How such a file is encoded. Set on its first document only. */
  stored?: Pick<Decoded, "encoding" | "byteOrderMark">;
  /** It was found in a folder, and may be JSON of another kind. */
  found?: boolean;
  /** It is Turtle, TriG or N-Quads. */
  isRdf?: boolean;
  /** Why there is no content. */
  problem?: { rule: string; message: string };
}

export const STDIN = "<stdin>";

const DOCUMENT_NAME = /\.(json|jsonld|ndjson|jsonl|jsontd|td|tm)$/i;
const LINES_NAME = /\.(ndjson|jsonl)$/i;
const RDF_NAME = /\.(ttl|trig|nq|nquads|nt)$/i;
const CHUNK = 256 * 1024;

/**
 * The documents of a file, a folder or `-`, in batches as they arrive. No more than `mostBytes` of one document, and
 * one byte, is ever held. Throws if the path does not exist.
 */
export async function* readInputs(path: string, mostBytes: number): AsyncGenerator<Input[]> {
  if (path === "-") return yield* fromStream(STDIN, process.stdin, mostBytes);
  const found = statSync(path).isDirectory();
  let batch: Input[] = [];
  let size = 0;
  for (const file of found ? filesIn(path, new Set()) : [path]) {
    for await (const inputs of fromFile(file, mostBytes)) {
      for (const input of inputs) {
        batch.push(found ? { ...input, found } : input);
        size += input.content.length;
      }
      if (size < CHUNK) continue;
      yield batch;
      [batch, size] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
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

async function* fromFile(file: string, mostBytes: number): AsyncGenerator<Input[]> {
  try {
    const status = statSync(file);
    if (status.isDirectory()) readdirSync(file);
    const isSmall = status.isFile() && status.size <= CHUNK;
    yield* fromStream(
      file,
      isSmall ? [readUpTo(file, CHUNK)] : createReadStream(file, { highWaterMark: CHUNK }),
      mostBytes,
      !status.isFile(),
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

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
type Layout = "single" | "lines" | "array" | "rdf";

/** A pipe has no telling name, so its layout is told from its start. */
async function* fromStream(file: string, chunks: Chunks, mostBytes: number, isPipe = true): AsyncGenerator<Input[]> {
  const head: Uint8Array[] = [];
  let size = 0;
  let layout: Layout | undefined = RDF_NAME.test(file) ? "rdf" : undefined;
  let split: ((chunk?: Uint8Array) => Input[]) | undefined;
  const most = (): number => (layout === "rdf" ? rdfSizeOf({ size: mostBytes }) : mostBytes);
  const decide = (isAll: boolean): Uint8Array | undefined => {
    const start = head.length === 1 && head[0] ? head[0] : Buffer.concat(head);
    layout ??=
      start.length < 4 && !isAll ? undefined : LINES_NAME.test(file) ? "lines" : layoutOf(start, isPipe, isAll);
    if (layout === "lines" || layout === "array")
      split = splitting(file, (layout === "lines" ? lineSplitter : arraySplitter)(mostBytes));
    return split && start;
  };

  for await (const chunk of chunks) {
    let next: Uint8Array | undefined = chunk;
    if (!split) {
      head.push(chunk);
      size += chunk.length;
      // Looking again costs as much as all that has come, so wait for the end of a line.
      next =
        !layout && (head.length < 3 || chunk.includes(0x0a) || size > mostBytes) ? decide(size > mostBytes) : undefined;
      if (!next && size > most()) break;
    }
    if (next && split) yield split(next);
  }
  const rest = split ? undefined : decide(true);
  if (split) yield [...(rest ? split(rest) : []), ...split()];
  else
    yield [
      {
        file,
        content: (head.length === 1 && head[0] ? head[0] : Buffer.concat(head)).subarray(0, most() + 1),
        isRdf: layout === "rdf",
      },
    ];
}

/** Undefined while more of the text is needed to tell. */
function layoutOf(start: Uint8Array, isPipe: boolean, isAll: boolean): Layout | undefined {
  const text = new TextDecoder(sniffEncoding(start).encoding)
    .decode(isPipe ? start : start.subarray(0, 4096))
    .trimStart();
  if (isPipe && /^(@?(prefix|base)\s|<[a-z][\w+.-]*:|_:|#|\[\s*\]?\s*(a\s|<|[a-z]+:))/i.test(text)) return "rdf";
  if (text.length < 16 && !isAll && !text.includes("\n")) return undefined;
  if (text.startsWith("[")) return "array";
  if (!isPipe) return "single";
  // A document on many lines starts with a brace alone, and indents what follows.
  const lines = text.split("\n", 4).map((line) => line.trimEnd());
  const complete = isAll ? lines : lines.slice(0, -1);
  const isWhole = (line: string): boolean => line.startsWith("{") && line.endsWith("}") && isBalanced(line);
  if (complete.some(isWhole) && lines[0] !== "{") return "lines";
  if (start.length > CHUNK && lines.length === 1 && isAll) return "lines";
  return isAll || complete.length >= 3 || (lines[0] === "{" && lines.length > 1) ? "single" : undefined;
}

function isBalanced(line: string): boolean {
  let [depth, inString] = [0, false];
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (!inString) depth += character === "{" ? 1 : character === "}" ? -1 : 0;
  }
  return depth === 0;
}

/** Feeds a splitter with UTF-8, whatever the file's encoding. Called with no chunk, it ends the file. */
function splitting(file: string, splitter: Splitter): (chunk?: Uint8Array) => Input[] {
  let stored: Input["stored"];
  let decoder: TextDecoder | undefined;
  let isFirst = true;
  const toInput = ({ content, start, problem }: Piece): Input => {
    const input: Input = {
      file,
      content,
      start,
      problem: problem === undefined ? undefined : { rule: "json-syntax", message: problem },
    };
    if (isFirst) [input.stored, isFirst] = [stored, false];
    return input;
  };
  return (chunk) => {
    if (!chunk) return splitter.end().map(toInput);
    let bytes = chunk;
    if (!stored) {
      const { encoding, markLength } = sniffEncoding(chunk);
      stored = { encoding, byteOrderMark: markLength > 0 };
      decoder = encoding === "utf-8" ? undefined : new TextDecoder(encoding);
      bytes = chunk.subarray(markLength);
    }
    return splitter.push(decoder ? Buffer.from(decoder.decode(bytes, { stream: true })) : bytes).map(toInput);
  };
}
