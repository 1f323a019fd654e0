import { diffArrays, FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk } from "diff";

const CONTEXT = 3;
/** A comparison costs the square of the lines that differ, so no more than this many are compared at once. */
const WINDOW = 100;

/** A line with its ending, and " ", "-" or "+" for whether it stays, goes or comes. */
type MarkedLine = [mark: string, text: string];

/** A diff that `patch` takes, in a time that grows in step with the texts. */
export function unifiedDiff(name: string, before: string, after: string): string {
  const hunks = hunksOf(markLines(before.split(/(?<=\n)/), after.split(/(?<=\n)/)));
  const patch = { oldFileName: name, newFileName: name, oldHeader: undefined, newHeader: undefined, hunks };
  return hunks.length > 0 ? formatPatch(patch, FILE_HEADERS_ONLY) : "";
}

function markLines(before: readonly string[], after: readonly string[]): MarkedLine[] {
  const marked: MarkedLine[] = [];
  let [old, fresh] = [0, 0];
  while (old < before.length || fresh < after.length) {
    const runs = diffArrays(before.slice(old, old + WINDOW), after.slice(fresh, fresh + WINDOW));
    // What follows the last common line may match a line past the window, and is compared again.
    const end = runs.findLastIndex(({ added, removed }) => !added && !removed) + 1 || runs.length;
    for (const { added, removed, value } of runs.slice(0, end)) {
      for (const text of value) marked.push([added ? "+" : removed ? "-" : " ", text]);
      if (!added) old += value.length;
      if (!removed) fresh += value.length;
    }
  }
  return marked;
}

function hunksOf(marked: readonly MarkedLine[]): StructuredPatchHunk[] {
  const hunks: StructuredPatchHunk[] = [];
  let hunk: StructuredPatchHunk | undefined;
  let [oldStart, newStart] = [1, 1];
  for (const [at, [mark, text]] of marked.entries()) {
    const [isOld, isNew] = [Number(mark !== "+"), Number(mark !== "-")];
    if (marked.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(([each]) => each !== " ")) {
      if (!hunk) hunks.push((hunk = { oldStart, oldLines: 0, newStart, newLines: 0, lines: [] }));
      if (text.endsWith("\n")) hunk.lines.push(mark + text.slice(0, -1));
      else hunk.lines.push(mark + text, "\\ No newline at end of file");
      hunk.oldLines += isOld;
      hunk.newLines += isNew;
    } else hunk = undefined;
    oldStart += isOld;
    newStart += isNew;
  }
  return hunks;
}
