import { existsSync } from "node:fs";
import { basename, extname, join, resolve, sep } from "node:path";
import type { Files } from "../../compiler/emit/artefacts.js";
import { printAssertions } from "../../site/documents/assertions.js";

/** The list of each document that has assertions or had a list, by its path below `out`. */
export function assertionLists(
  out: string,
  documents: readonly { file: string; assertions: Map<string, string> }[],
): Files {
  const steps = documents.map(({ file }) => resolve(file).split(sep));
  const lists = documents.map(({ file, assertions }, place): [string, Map<string, string>] => {
    const own = steps[place] ?? [];
    const tail = (path: string[], length: number): string => path.slice(-length).join("-");
    const stem = (path: string[], length: number): string =>
      tail(path, length).slice(0, -extname(path.at(-1) ?? "").length || undefined);
    const isFree = (name: typeof tail, length: number): boolean =>
      steps.every((other) => other === own || name(other, length).toLowerCase() !== name(own, length).toLowerCase());
    // Documents of one name are told apart by their folders, or else by their endings.
    const names = own.flatMap((_, above) =>
      [stem, tail].flatMap((name) => (isFree(name, above + 1) ? name(own, above + 1) : [])),
    );
    return [`assertions/${names[0] ?? `${basename(file)}-${place}`}.csv`, assertions];
  });
  const wanted = lists.filter(([path, assertions]) => assertions.size > 0 || existsSync(join(out, path)));
  return Object.fromEntries(wanted.map(([path, assertions]) => [path, printAssertions(assertions)]));
}
