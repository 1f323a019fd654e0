import { existsSync } from "node:fs";
import { basename, extname, join, resolve, sep } from "node:path";
import { findingAt, type Finding } from "../../base/findings/finding.js";
import { decodeText } from "../../base/text/decode.js";
import { quote } from "../../base/text/wording.js";
import type { Files } from "../../compiler/emit/artefacts.js";
import { findAssertions, printAssertions } from "../../site/documents/assertions.js";
import { readRequired } from "../files.js";

interface Listed {
  file: string;
  assertions: Map<string, string>;
}

/**
 * Adds the assertions of further documents, such as the editors' sub-assertions, to the lists. Each goes to the document
 * that has its parent, or else to the first that has any. With no such document, a file has a list of its own.
 */
export function withExtraAssertions(
  documents: readonly Listed[],
  files: readonly string[],
): { lists: Listed[]; findings: Finding[] } {
  const lists = documents.map(({ file, assertions }) => ({ file, assertions: new Map(assertions) }));
  const specifications = lists.filter(({ assertions }) => assertions.size > 0);
  const findings = files.flatMap((file) => {
    const found = findAssertions(file, decodeText(readRequired(file)).text);
    const start = { file, line: 1, column: 1 };
    if (found.assertions.size === 0)
      return [findingAt(start, "error", "inject-assertion", "The file has no assertion.")];
    if (specifications.length === 0) lists.push({ file, assertions: found.assertions });
    for (const [id, text] of found.assertions) {
      const home = specifications.find(({ assertions }) => assertions.has(id.replace(/_.*/, ""))) ?? specifications[0];
      const message = `${home?.file} has the assertion ${quote(id)} already, and the list keeps its text.`;
      if (home?.assertions.has(id)) found.findings.push(findingAt(start, "warning", "inject-assertion", message));
      else home?.assertions.set(id, text);
    }
    return found.findings;
  });
  return { lists, findings };
}

/** The list of each document that has assertions or had a list, by its path below `out`. */
export function assertionLists(out: string, documents: readonly Listed[]): Files {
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
