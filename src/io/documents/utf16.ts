import type { Encoding } from "../../base/text/decode.js";

/**
 * Turns UTF-16 into UTF-8 chunk by chunk, and with no chunk gives what is left. Half a character becomes bytes that are
 * not UTF-8, so that the one document which has it gets a finding there.
 */
export function utf16Recoder(encoding: Exclude<Encoding, "utf-8">): (chunk?: Uint8Array) => Uint8Array {
  let held = Buffer.alloc(0);
  return (chunk) => {
    const bytes = Buffer.concat([held, chunk ?? new Uint8Array(held.length % 2).fill(0xd8)]);
    const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    const all = (encoding === "utf-16be" ? whole.swap16() : whole).toString("utf16le");
    const text = chunk ? all.replace(/[\ud800-\udbff]$/, "") : all;
    held = bytes.subarray(2 * text.length);
    return Buffer.concat(text.split(/(\p{Cs})/u).map((part, index) => (index % 2 === 0 ? Buffer.from(part) : HALF)));
  };
}

const HALF = Buffer.from([0xed, 0xa0, 0x80]);
