/** A backslash in a Turtle string that starts no legal escape. */
export interface BadEscape {
  offset: number;
  character: string;
  /** Before punctuation it can only mean that character. Before a letter, as in `\d`, it is a mistake. */
  needless: boolean;
}

/** Finds bad escapes, which the parser would blame on the start of their string. */
export function findBadEscapes(text: string): BadEscape[] {
  const found: BadEscape[] = [];
  const opener = /\\.|#[^\r\n]*|<[^\s<>"]*>|"""|'''|["']/g;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    if (/^["']/.test(match[0])) opener.lastIndex = scanString(text, opener.lastIndex, match[0], found);
  }
  return found;
}

function scanString(text: string, start: number, quote: string, found: BadEscape[]): number {
  for (let offset = start; offset < text.length; offset++) {
    if (text.startsWith(quote, offset)) return offset + quote.length;
    if (quote.length === 1 && /[\r\n]/.test(text.charAt(offset))) return offset;
    if (text[offset] !== "\\") continue;
    if (!/^([tbnrf"'\\]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})/.test(text.slice(offset + 1, offset + 10))) {
      const character = text.charAt(offset + 1);
      found.push({ offset, character, needless: /[!-/:-@[-`{-~]/.test(character) });
    }
    offset++;
  }
  return text.length;
}

/** Where `offset` was before the characters at `cuts`, which ascend, were taken out of the text. */
export function offsetBefore(cuts: readonly number[], offset: number): number {
  let [low, high] = [0, cuts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((cuts[middle] ?? 0) - middle <= offset) low = middle + 1;
    else high = middle;
  }
  return offset + low;
}
