import { cached } from "../../../base/collections.js";

type Verdict = "passes" | "fails" | "open" | "assumed";

/**
 * Remembers which nodes conform to which shapes, so that recursive shapes end on cyclic data. SHACL leaves their meaning
 * open. Here a node that is met again while it is being checked is assumed to conform: it fails only for a fault that
 * some node on the way has.
 */
export class Verdicts {
  readonly #byShape = new Map<unknown, Map<unknown, Verdict>>();
  /** The passes so far, in their order. */
  readonly #passes: [verdicts: Map<unknown, Verdict>, node: unknown][] = [];
  readonly #reported = new Map<unknown, Set<unknown>>();

  /** Whether a node conforms to a shape, which `check` is asked unless it is known. Both are given by keys. */
  conforms(shape: unknown, node: unknown, check: () => boolean): boolean {
    const verdicts = cached(this.#byShape, shape, () => new Map<unknown, Verdict>());
    const known = verdicts.get(node);
    if (known === "open") verdicts.set(node, "assumed");
    if (known) return known !== "fails";

    const start = this.#passes.length;
    verdicts.set(node, "open");
    const passes = check();
    if (passes) this.#passes.push([verdicts, node]);
    // What has passed meanwhile may rest on the wrong assumption. A failure stands, so this happens once for each.
    else if (verdicts.get(node) === "assumed") for (const [table, key] of this.#passes.splice(start)) table.delete(key);
    verdicts.set(node, passes ? "passes" : "fails");
    return passes;
  }

  /** True only the first time that a node's results for a shape are about to be reported. */
  isNew(shape: unknown, node: unknown): boolean {
    const nodes = cached(this.#reported, shape, () => new Set<unknown>());
    return nodes.size < nodes.add(node).size;
  }
}
