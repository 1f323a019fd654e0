/** Documents that are all needed at once, each read, with its places counted in its file. */
import type { Position } from "../../base/findings/finding.js";
import type { Limits } from "../../base/findings/limits.js";
import type { JsonDocument } from "../../base/json/document.js";
import type { ThingFile } from "../../things/diff/diff-things.js";
import { openInput, shiftFinding, shiftRange } from "./open-input.js";
import type { Input } from "./stream.js";

/** JSON of another kind that lay in a folder is left out. `pathOf` shortens a file's name. */
export async function thingFilesOf(
  batches: AsyncIterable<Input[]>,
  limits: Limits,
  pathOf: (file: string) => string,
): Promise<ThingFile[]> {
  const files: ThingFile[] = [];
  const counts = new Map<string, number>();
  for await (const batch of batches) {
    for (const input of batch) {
      const opened = openInput(input, limits);
      if (!opened) continue;
      const { file, start } = input;
      const { read, address } = opened;
      const count = (counts.get(file) ?? 0) + 1;
      counts.set(file, count);
      if (start) {
        for (const finding of read.findings) shiftFinding(finding, start);
        read.document &&= startingAt(read.document, start);
      }
      files.push({ read, address, path: start ? `${pathOf(file)}:${count}` : pathOf(file) });
    }
  }
  return files;
}

function startingAt(document: JsonDocument, start: Position): JsonDocument {
  const { address, value, text, hasWholeFloats } = document;
  return {
    address,
    value,
    text,
    hasWholeFloats,
    locate: (pointer, onName) => shiftRange(document.locate(pointer, onName), start),
    editsFor: (changes) => document.editsFor(changes).map((edit) => shiftRange(edit, start)),
    numberAt: (pointer) => document.numberAt(pointer),
  };
}
