import { unescaped, type LineReader } from "./line-reader.js";

const [GAP, IRI, BLANK] = ["[ \\t]*", "<[^<> ]*>", '_:[^ \\t<"]*[^ \\t<".]'];
const NODE = `${IRI}|${BLANK}`;
// A label must not be taken for two, so it is followed by what can't be part of it.
const OBJECT = `(${BLANK})(?=[ \\t<.])|${IRI}|".*?(?<!\\\\)(?:\\\\\\\\)*"(?:\\^\\^${IRI}|@[\\w-]+)?|<<.*>>`;
const STATEMENT = new RegExp(
  `^${GAP}(${NODE})${GAP}${IRI}${GAP}(?:${OBJECT})${GAP}(?:(${NODE})${GAP})?\\.${GAP}(?:#.*|\\r)?$`,
  "s",
);

export function isNQuad(line: string): boolean {
  return STATEMENT.test(line);
}

/**
 * Puts each line's graph before it, sorts by that alone and takes it off again. A plain `sort -k4` won't do, since
 * literals have spaces and the default graph has no name.
 */
export function sortCommand(file: string): string {
  const key = 'k=$0; sub(/".*"/,"o",k); gsub(/>/,"> ",k); sub(/[.][ \\t\\r]*$/,"",k); split(k,f)';
  return `LC_ALL=C awk '{${key}; print f[4] "|" $0}' < ${file} | LC_ALL=C sort -s -t'|' -k1,1 | cut -d'|' -f2- > sorted.nq`;
}

export class NQuadsLines implements LineReader {
  count = 0;
  readonly slack = 1;
  isCounting = true;
  #graph: string | undefined;
  readonly #nodes = new Set<string>();

  graphOf(line: string): string | undefined {
    const match = STATEMENT.exec(line);
    // The parser will say what is wrong with it, if it is no comment.
    if (!match) return undefined;
    const graph = unescaped(match[3] ?? "");
    if (this.isCounting) this.#tally(graph, match[1] ?? "", match[2]);
    return graph;
  }

  prologue(): string {
    return "";
  }

  remedy(file: string): string {
    return `This sorts the lines by graph: ${sortCommand(file)}`;
  }

  /** As `Dataset` does. */
  #tally(graph: string, subject: string, blankObject = subject): void {
    if (graph !== this.#graph) {
      this.#nodes.clear();
      this.#graph = graph;
      this.count += 2;
    }
    const before = this.#nodes.size;
    this.count += 1 + this.#nodes.add(subject).add(blankObject).size - before;
  }
}
