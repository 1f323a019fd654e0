import { parse } from "jsonc-parser";
import type { Position } from "../../base/findings/finding.js";
import type { Json } from "../../base/json/json.js";
import { includesBytes, utf8Bytes } from "../../base/text/bytes.js";
import { sniffEncoding } from "../../base/text/decode.js";
import { isListing, LISTING } from "../../things/vocabularies/discovery/listing.js";
import { JsonBytes, OPEN_ARRAY, QUOTE } from "./json-bytes.js";
import { arraySplitter, Gatherer, type Piece, type Splitter } from "./split.js";

const TYPE = utf8Bytes(LISTING.type);
const KEY = `"${LISTING.members}"`;
/** Blanks stand for the members, so that what follows keeps its place, unless that takes more than this many. */
const MOST_BLANKS = 1024 * 1024;

/** Whether a document names the type of a listing. Only such a one is taken apart to see whether it is one. */
export function mentionsListing(content: Uint8Array): boolean {
  const { encoding } = sniffEncoding(content);
  if (encoding !== "utf-8") return new TextDecoder(encoding).decode(content).includes(LISTING.type);
  return includesBytes(content, TYPE);
}

/** Whether the envelope is that of a listing, as far as it has come. */
export function isListingEnvelope(content: Uint8Array): boolean {
  return isListing(parse(new TextDecoder().decode(content)) as Json);
}

/** A directory's listing: each of its members, and last the envelope with none in it. */
export function listingSplitter(mostBytes: number): Splitter {
  const envelope = new Gatherer(mostBytes);
  const bytes = new JsonBytes();
  let [key, isPast] = ["", false];
  let members: Splitter | undefined;

  function close(rest: Uint8Array, end: Position): void {
    const { line, column } = bytes.position;
    const [lines, spaces] = [end.line - line, end.line > line ? end.column - 2 : end.column - column - 2];
    envelope.add(
      utf8Bytes(`[${"\n".repeat(Math.min(lines, MOST_BLANKS))}${" ".repeat(Math.min(spaces, MOST_BLANKS))}]`),
    );
    envelope.add(rest);
    isPast = true;
  }

  /** Where the array of members starts in a chunk, or the chunk's length. */
  function scan(chunk: Uint8Array): number {
    for (const [at, byte] of chunk.entries()) {
      if (bytes.inString) key += key.length <= KEY.length ? String.fromCharCode(byte) : "";
      else if (byte === QUOTE) key = '"';
      else if (byte === OPEN_ARRAY && bytes.depth === 1 && key === KEY) return at;
      bytes.read(byte);
    }
    return chunk.length;
  }

  const asMember = (piece: Piece): Piece => ({ ...piece, role: "member" });
  return {
    push(chunk) {
      const start = isPast ? chunk.length : members ? 0 : scan(chunk);
      envelope.add(chunk.subarray(0, start));
      if (start === chunk.length) return [];
      members ??= arraySplitter(mostBytes, bytes.position, close);
      return members.push(chunk.subarray(start)).map(asMember);
    },
    end() {
      const last = (members?.end() ?? []).map(asMember);
      // A file that breaks off among the members has its finding there.
      if (members && !isPast) envelope.add(utf8Bytes("[]}"));
      return [...last, { content: envelope.take(), start: { line: 1, column: 1 }, role: "envelope" }];
    },
  };
}
