/** Cuts bytes into the documents that they hold, wherever they come from. */
import type { Position } from "../../base/findings/finding.js";
import { DEFAULT_LIMITS, type Limits } from "../../base/findings/limits.js";
import { joinBytes } from "../../base/text/bytes.js";
import { sniffEncoding, type Decoded } from "../../base/text/decode.js";
import { layoutOf, type FileLayout } from "./file-layout.js";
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
export const DOCUMENT_NAME = /\.(json|jsonld|ndjson|jsonl|jsontd|td|tm)$/i;
export const CHUNK = 256 * 1024;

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
    const start = joinBytes(head);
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
      const content = joinBytes(head);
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
