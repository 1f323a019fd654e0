import { LimitError, type Limits } from "../../../base/findings/limits.js";
import type { Node } from "../../jsonld/graph.js";

/** An object costs about as much memory as this many values, and a value as this many characters. */
const [OBJECT, CHARACTERS] = [10, 8];
/** How much more a file's documents may repeat for each triple and node that it has. */
const ALLOWANCE = 16;

/**
 * Bounds what the documents of one file repeat. A shared node comes back once for each use, which can double at every
 * level. Its first use is free, since the file has paid for that with its own size.
 */
export class Repeats {
  readonly #limits: Limits;
  readonly #seen = new Set<Node>();
  #leftInFile: number;
  #leftInDocument = 0;

  constructor(limits: Limits, fileSize = 0) {
    this.#limits = limits;
    this.#leftInFile = limits.resolvedSize + ALLOWANCE * fileSize;
  }

  startDocument(): void {
    this.#leftInDocument = this.#limits.resolvedSize;
  }

  /** May throw a `LimitError`. */
  use(node: Node): void {
    if (!this.#seen.has(node)) return void this.#seen.add(node);
    let cost = OBJECT;
    for (const [predicate, objects] of node.edges) {
      cost += predicate.length / CHARACTERS;
      for (const term of objects) {
        const suffix = term.kind === "literal" ? term.datatype.length + term.language.length : 0;
        cost += 1 + (term.value.length + suffix) / CHARACTERS;
      }
    }
    this.#leftInFile -= cost;
    this.#leftInDocument -= cost;
    if (this.#leftInFile < 0 || this.#leftInDocument < 0)
      throw new LimitError("The graph's shared nodes make too much JSON", "resolvedSize", this.#limits);
  }
}
