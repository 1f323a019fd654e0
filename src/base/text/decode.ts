import type { Position } from "../findings/finding.js";
import { Lines } from "./lines.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Text without its byte-order mark, and how it was stored. */
export interface Decoded {
  /** If there is a `problem`, the text as far as it could be read, with U+FFFD for the rest. */
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
  problem?: Position & { message: string };
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** Reads UTF-8 and UTF-16. A legacy code page can't be told from its bytes, so it is refused and never guessed. */
export function decodeText(source: string | Uint8Array): Decoded {
  if (typeof source === "string") {
    const byteOrderMark = source.startsWith("\ufeff");
    return { text: byteOrderMark ? source.slice(1) : source, encoding: "utf-8", byteOrderMark };
  }
  const { encoding, markLength } = sniffEncoding(source);
  const byteOrderMark = markLength > 0;
  const message = whyNotText(source);
  if (message) return { text: "", encoding, byteOrderMark, problem: { line: 1, column: 1, message } };
  try {
    const decoder = encoding === "utf-8" ? strictUtf8 : new TextDecoder(encoding, { fatal: true });
    return { text: decoder.decode(source), encoding, byteOrderMark };
  } catch {
    const text = new TextDecoder(encoding).decode(source);
    return { text, encoding, byteOrderMark, problem: firstBadByte(source.subarray(markLength), text, encoding) };
  }
}

/** The encoding by its byte-order mark, or by the zero byte that UTF-16 gives an ASCII character. */
export function sniffEncoding(start: Uint8Array): { encoding: Encoding; markLength: number } {
  const [first, second, third] = [start[0], start[1], start[2]];
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: "utf-8", markLength: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: "utf-16le", markLength: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: "utf-16be", markLength: 2 };
  if (first && second === 0) return { encoding: "utf-16le", markLength: 0 };
  if (first === 0 && second) return { encoding: "utf-16be", markLength: 0 };
  return { encoding: "utf-8", markLength: 0 };
}

/** What the first bytes give away of a file that is neither UTF-8 nor UTF-16. */
export function whyNotText(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (first === 0x1f && second === 0x8b) return "The file is compressed with gzip. Unpack it first.";
  if (first === 0x50 && second === 0x4b && third === 3 && fourth === 4)
    return "The file is a ZIP archive or an office document. Unpack it, or save it as plain text in UTF-8.";
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0))
    return "The file is UTF-32 or not text at all. Save it as UTF-8.";
  return undefined;
}

function firstBadByte(bytes: Uint8Array, text: string, encoding: Encoding): Decoded["problem"] {
  if (encoding !== "utf-8") {
    const position = new Lines(text).positionAt(Math.max(0, text.indexOf("\ufffd")));
    return { ...position, message: "The file starts as UTF-16 and breaks off here. Save it as UTF-8." };
  }
  // A replacement character in the text may be one that the file really holds, so compare bytes.
  const encoded = new TextEncoder().encode(text);
  let offset = bytes.findIndex((byte, index) => byte !== encoded[index]);
  if (offset < 0) offset = bytes.length - 1;
  while (((encoded[offset] ?? 0) & 0xc0) === 0x80) offset--;
  const before = new TextDecoder().decode(bytes.subarray(0, offset));
  const byte = (bytes[offset] ?? 0).toString(16).toUpperCase();
  const isSurrogate =
    bytes[offset] === 0xed && ((bytes[offset + 1] ?? 0) & 0xe0) === 0xa0 && ((bytes[offset + 2] ?? 0) & 0xc0) === 0x80;
  const message = isSurrogate
    ? "Half of a character stands here: a surrogate without its partner. Remove it."
    : `The byte 0x${byte} is not UTF-8: the file is probably in a legacy code page such as Windows-1252. Save it as UTF-8.`;
  return { ...new Lines(text).positionAt(before.length), message };
}
