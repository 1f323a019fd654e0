import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { sniffEncoding } from "../../base/text/decode.js";
import { findAssertions } from "../../site/documents/assertions.js";
import { inject } from "../../site/documents/inject.js";
import type { Fragments } from "../../site/tables/fragments.js";
import { readRequired } from "../files.js";

interface Codec {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const codec = (encoding: BufferEncoding): Codec => ({
  decode: (bytes) => bytes.toString(encoding),
  encode: (text) => Buffer.from(text, encoding),
});

const CODECS = {
  "utf-8": codec("utf8"),
  "utf-16le": codec("utf16le"),
  "utf-16be": {
    decode: (bytes) =>
      Buffer.from(bytes.subarray(0, bytes.length & ~1))
        .swap16()
        .toString("utf16le"),
    encode: (text) => Buffer.from(text, "utf16le").swap16(),
  },
} satisfies Record<string, Codec>;

/** An editor's document, with its marked regions refreshed. */
export interface InjectedFile {
  /** The bytes that it should have. */
  content: Buffer;
  /** The bytes that it has. */
  expected: Buffer;
  /** The text of each of its assertions by id. */
  assertions: Map<string, string>;
  findings: Finding[];
}

/** `isReport` says that the fragments are those of the implementation report. */
export function injectFile(file: string, fragments: Fragments, isReport = false): InjectedFile {
  const bytes = Buffer.from(readRequired(file));
  const { encoding, markLength } = sniffEncoding(bytes);
  const [mark, body] = [bytes.subarray(0, markLength), bytes.subarray(markLength)];
  // Latin-1 gives back any bytes unchanged, and markers are ASCII in every legacy code page.
  const sniffed: Codec = CODECS[encoding];
  const { decode, encode } = sniffed.encode(sniffed.decode(body)).equals(body) ? sniffed : codec("latin1");
  const { text, findings } = inject(file, decode(body), fragments, isReport);
  const { assertions, findings: unlisted } = findAssertions(file, hasErrors(findings) ? "" : text);
  return {
    content: Buffer.concat([mark, encode(text)]),
    expected: bytes,
    assertions,
    findings: [...findings, ...unlisted],
  };
}
