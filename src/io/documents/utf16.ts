import { joinBytes, utf8Bytes } from "../../base/text/bytes.js";
import type { Encoding } from "../../base/text/decode.js";

/**
 * Turns UTF-16 into UTF-8 chunk by chunk, and with no chunk gives what is left. Half a character becomes bytes that are
 * not UTF-8, so that the one document which has it gets a finding there.
 */
export function utf16Recoder(encoding: Exclude<Encoding, "utf-8">): (chunk?: Uint8Array) => Uint8Array {
  let held: Uint8Array = new Uint8Array();
  return (chunk) => {
    const bytes = joinBytes([held, chunk ?? new Uint8Array(held.length % 2).fill(0xd8)]);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let all = "";
    for (let at = 0; at + 1 < bytes.length; at += 2)
      all += String.fromCharCode(view.getUint16(at, encoding === "utf-16le"));
    const text = chunk ? all.replace(/[\ud800-\udbff]$/, "") : all;
    held = bytes.subarray(2 * text.length);
    return joinBytes(text.split(/(\p{Cs})/u).map((part, index) => (index % 2 === 0 ? utf8Bytes(part) : HALF)));
  };
}

const HALF = new Uint8Array([0xed, 0xa0, 0x80]);
