import { quote } from "./wording.js";

/** How many of a document's own names are worth searching. It may have any number, and a typo in each. */
export const MOST_CANDIDATES = 200;

/** The candidate that `word` is most likely a misspelling of: another case, or an edit or two away. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let budget = word.length < 4 ? 0 : word.length < 9 ? 1 : 2;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > budget || candidate === word) continue;
    while (budget >= 0 && isWithin(word, 0, candidate, 0, budget)) {
      best = candidate;
      budget--;
    }
  }
  return best;
}

/** A sentence to append to a message, with its leading space, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const candidate = nearest(word, candidates);
  return candidate === undefined ? "" : ` Did you mean ${quote(candidate)}?`;
}

/** Whether so many edits turn the rest of `a` into the rest of `b`. Case is free, and a swap of neighbours is one edit. */
function isWithin(a: string, from: number, b: string, to: number, edits: number): boolean {
  let i = from;
  let j = to;
  while (i < a.length && j < b.length && folded(a, i) === folded(b, j)) {
    i++;
    j++;
  }
  if (i >= a.length || j >= b.length) return Math.max(a.length - i, b.length - j) <= edits;
  if (edits === 0) return false;
  const isSwap = folded(a, i) === folded(b, j + 1) && folded(a, i + 1) === folded(b, j);
  return (
    isWithin(a, i + 1, b, j + 1, edits - 1) ||
    isWithin(a, i + 1, b, j, edits - 1) ||
    isWithin(a, i, b, j + 1, edits - 1) ||
    (isSwap && isWithin(a, i + 2, b, j + 2, edits - 1))
  );
}

function folded(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
}
