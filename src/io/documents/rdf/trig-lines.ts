import { LOST, unescaped, type LineReader } from "./line-reader.js";
import { sortCommand } from "./nquads-lines.js";

const ABSOLUTE = "<([a-z][\\w+.-]*:[^<> ]*)>";
const DIRECTIVE = new RegExp(`^[ \\t]*@?(?:prefix[ \\t]+([^ \\t:]*:)|base)[ \\t]*${ABSOLUTE}[ \\t]*\\.?`, "i");
const OPENING = new RegExp(
  `^[ \\t]*(?:graph[ \\t]+)?(?:${ABSOLUTE}|([^ \\t:<"'{]*:)([^ \\t{]*))?[ \\t]*\\{(?!\\|)`,
  "i",
);
const NOTHING = /^[ \t\r]*(#|$)/;
/** Declarations are repeated for each graph. */
const LONGEST_PROLOGUE = 65_536;

/** Follows TriG in which each graph opens at the start of a line, as every common writer has it. */
export class TrigLines implements LineReader {
  count = 0;
  /** It counts only triples that end in a separator. Each has at most two new nodes. */
  readonly slack = 3;
  isCounting = true;
  /** Each directive in force with its IRI, by its prefix, and the base by "". */
  readonly #directives = new Map<string, { text: string; iri: string }>();
  #prologue: string | undefined = "";
  #isInGraph = false;
  /** What ends the string that the last line left open. */
  #quote = "";
  #hasTerm = false;

  graphOf(whole: string): string | undefined | typeof LOST {
    if (this.#isInGraph || this.#quote) return this.#scan(whole) ? undefined : LOST;
    let line = whole;
    for (let match = DIRECTIVE.exec(line); match; match = DIRECTIVE.exec(line)) {
      this.#directives.set(match[1] ?? "", { text: match[0], iri: match[2] ?? "" });
      this.#prologue = undefined;
      line = line.slice(match[0].length);
    }
    if (NOTHING.test(line)) return undefined;
    if (this.prologue().length > LONGEST_PROLOGUE) return LOST;
    const [opening = "", iri = "", prefix, local = ""] = OPENING.exec(line) ?? [];
    this.#isInGraph = opening !== "";
    if (!this.#scan(line.slice(opening.length))) return LOST;
    return unescaped(prefix === undefined ? iri : (this.#directives.get(prefix)?.iri ?? prefix) + local);
  }

  prologue(): string {
    return (this.#prologue ??= [...this.#directives.values()].map(({ text }) => text).join(" "));
  }

  remedy(): string {
    return `Write it as N-Quads, and sort those by graph: ${sortCommand("things.nq")}`;
  }

  /** Passes over strings, IRIs and comments. False if a graph or a directive starts in the middle of the line. */
  #scan(line: string): boolean {
    for (let at = 0; at < line.length; at++) {
      const character = line.charAt(at);
      if (character === "\\") at++;
      else if (this.#quote) {
        if (!line.startsWith(this.#quote, at)) continue;
        at += this.#quote.length - 1;
        this.#quote = "";
      } else if (character === "#") break;
      else if (character === ";" || character === "," || (character === "." && line.charAt(at + 1) <= " ")) {
        if (this.#hasTerm) this.count++;
        this.#hasTerm = false;
      } else if (character > " ") {
        this.#hasTerm = true;
        if (character === '"' || character === "'") {
          this.#quote = line.startsWith(character.repeat(3), at) ? character.repeat(3) : character;
          at += this.#quote.length - 1;
        } else if (character === "<") at = line[at + 1] === "<" ? at + 1 : Math.max(at, line.indexOf(">", at));
        else if (character === "{" && line[at + 1] !== "|") return false;
        else if (character === "}" && line[at - 1] !== "|") {
          this.#isInGraph = false;
          return NOTHING.test(line.slice(at + 1));
        } else if (!this.#isInGraph && line.charAt(at - 1) <= " " && /^@?(prefix|base)\s/i.test(line.slice(at, at + 8)))
          return false;
      }
    }
    // Only a long string goes on in the next line.
    if (this.#quote.length === 1) this.#quote = "";
    return true;
  }
}
