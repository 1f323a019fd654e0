import { cached } from "../../base/collections.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject, type Json } from "../../base/json/json.js";
import { parsePointer, valueAt } from "../../base/json/pointer.js";
import type { Budget } from "./budget.js";
import { select } from "./selector.js";
import type { Keys, Terms } from "./terms.js";
import { arrayOf, itemsOf, objectOf, partOf, partsOf, traceDocument, type Traced } from "./traced.js";

/** One entry of a mark such as `tm:remove`, with one member that it selects. */
interface Marked {
  name: string;
  entry: Traced;
  steps: string[];
}

/**
 * Where marks can select any member, those on the members of a definition have to follow it when it is imported.
 * They speak of its old place, and are rewritten as paths from the definition itself.
 */
export class ImportedMarks {
  readonly #terms: Terms;
  readonly #budget: Budget;
  readonly #marked = new Map<JsonDocument, (Marked & { holder: string[] })[]>();

  constructor(terms: Terms, budget: Budget) {
    this.#terms = terms;
    this.#budget = budget;
  }

  /** The definition that was found at `place` in a document, fit to stand anywhere. */
  carry(definition: Traced, document: JsonDocument, place: readonly string[]): Traced {
    if (this.#terms.memberMarks.size === 0 || place.length === 0) return definition;
    const isInside = (steps: readonly string[]): boolean => place.every((step, index) => steps[index] === step);
    const all = cached(this.#marked, document, () => [...this.#search(traceDocument(document), "terms", [])]);
    this.#budget.spend(all.length >> 4);
    const marked: Marked[] = all.filter(({ holder }) => !isInside(holder));
    const bare = this.#withoutPointers(definition, "terms", marked);

    const added = new Map<string, Traced[]>();
    for (const { name, entry, steps } of marked) {
      const path = isInside(steps) ? pathTo(bare.json, steps.slice(place.length)) : undefined;
      if (path) cached(added, name, () => itemsOf(partOf(bare, name))).push({ ...entry, json: path });
    }
    if (added.size === 0) return bare;
    const parts = partsOf(bare);
    for (const [name, entries] of added) parts.set(name, arrayOf(entries[0] ?? bare, entries));
    return objectOf(bare, parts);
  }

  *#search(traced: Traced, keys: Keys, holder: string[]): Generator<Marked & { holder: string[] }> {
    for (const [name, part] of partsOf(traced)) {
      const below = Array.isArray(traced.json) ? keys : this.#terms.below(keys, name);
      if (!this.#isMark(name, part)) {
        if (below !== "data") yield* this.#search(part, below, [...holder, name]);
        continue;
      }
      for (const entry of itemsOf(part)) {
        if (typeof entry.json !== "string") continue;
        // A pointer may lead into what the document imports, and so to nothing that is written there.
        const pointed = parsePointer(entry.json);
        const targets = pointed ? [pointed] : select(traced.document.value, holder, entry.json, this.#budget);
        for (const steps of targets ?? []) yield { name, entry, steps, holder };
      }
    }
  }

  /** Takes the pointers out of all marks in a value, and adds them to `taken`. */
  #withoutPointers(traced: Traced, keys: Keys, taken: Marked[]): Traced {
    if (typeof traced.json !== "object" || traced.json === null) return traced;
    const [parts, before] = [partsOf(traced), taken.length];
    this.#budget.spend(parts.size >> 2);
    for (const [name, part] of parts) {
      const below = Array.isArray(traced.json) ? keys : this.#terms.below(keys, name);
      if (this.#isMark(name, part)) {
        const kept = itemsOf(part).filter((entry) => {
          const steps = typeof entry.json === "string" ? parsePointer(entry.json) : undefined;
          if (steps) taken.push({ name, entry, steps });
          return !steps;
        });
        parts.set(name, arrayOf(part, kept));
      } else if (below !== "data") parts.set(name, this.#withoutPointers(part, below, taken));
    }
    if (taken.length === before) return traced;
    return isObject(traced.json) ? objectOf(traced, parts) : arrayOf(traced, [...parts.values()]);
  }

  #isMark(name: string, { json }: Traced): boolean {
    return this.#terms.memberMarks.has(name) && Array.isArray(json);
  }
}

/** The JSONPath to a member that exists. */
function pathTo(root: Json, steps: readonly string[]): string | undefined {
  if (steps.length === 0 || valueAt(root, steps) === undefined) return undefined;
  const segments = steps.map((step, index) =>
    Array.isArray(valueAt(root, steps.slice(0, index))) ? step : JSON.stringify(step),
  );
  return `$[${segments.join("][")}]`;
}
