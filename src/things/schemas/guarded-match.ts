const MOST_STEPS = 100_000;

/**
 * Runs a document's own pattern, but only where its shape and the text's length bound the work: no repeated group, no
 * look-around, no back-reference, and few enough repetitions and alternatives. Undefined if it was not run.
 */
export function guardedMatch(pattern: string, text: string): boolean | undefined {
  if (pattern.length > 200 || /\\[1-9kpP]|\\u\{|\(\?(?!:)|\d{3}\}|\d{3},/.test(pattern)) return undefined;
  const bare = pattern
    .replace(/\\[^]/g, "x")
    .replace(/\[[^\]]*\]/g, "x")
    .replaceAll("(?:", "(");
  if (/\)[*+{]/.test(bare) || /[\ud800-\udfff]/.test(text)) return undefined;
  const repetitions = bare.match(/[*+]|\{\d*,\d*\}/g)?.length ?? 0;
  const branches = bare.match(/[|?]/g)?.length ?? 0;
  const starts = bare.startsWith("^") && !bare.includes("|") ? 1 : text.length + 1;
  if (starts * (text.length + 1) ** repetitions * 2 ** branches * pattern.length > MOST_STEPS) return undefined;
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return undefined;
  }
}
