import type { Fix } from "../findings/finding.js";
import { Lines } from "./lines.js";

/**
 * Applies fixes to the text that they were made for. One that touches an earlier one is left for another round, since
 * its places are then no longer sure.
 */
export function applyFixes(text: string, fixes: readonly Fix[]): { text: string; applied: Fix[] } {
  const lines = new Lines(text);
  const taken = new Uint8Array(text.length + 1);
  const splices: { start: number; end: number; text: string }[] = [];
  const applied = fixes.filter(({ edits }) => {
    const own = edits.map((edit) => ({
      start: lines.offsetAt(edit),
      end: lines.offsetAt({ line: edit.endLine, column: edit.endColumn }),
      text: edit.text,
    }));
    if (own.some(({ start, end }) => taken.subarray(start, end + 1).includes(1))) return false;
    for (const splice of own) {
      taken.fill(1, splice.start, splice.end + 1);
      splices.push(splice);
    }
    return true;
  });
  let [result, from] = ["", 0];
  for (const splice of splices.sort((a, b) => a.start - b.start)) {
    result += text.slice(from, splice.start) + splice.text;
    from = splice.end;
  }
  return { text: result + text.slice(from), applied };
}
