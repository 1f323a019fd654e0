import { unique } from "../../base/collections.js";
import { canonicalJson, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { hasPlaceholder } from "../structure/walk.js";
import type { Budget } from "./budget.js";
import { select } from "./selector.js";
import { AFFORDANCE_KINDS, type Keys, type Terms } from "./terms.js";
import {
  arrayOf,
  edited,
  itemsOf,
  objectOf,
  partOf,
  partsOf,
  takenFrom,
  type TracedEdit,
  type SourceModel,
  type Traced,
} from "./traced.js";

/** A resolved model that is extended, and the `href` of the link to it. */
export interface Parent {
  parent: Traced;
  reference: Traced;
}

/** Lays definitions over each other. */
export class Merger {
  readonly #terms: Terms;
  readonly #budget: Budget;
  #deletions = 0;

  constructor(terms: Terms, budget: Budget) {
    this.#terms = terms;
    this.#budget = budget;
  }

  /**
   * JSON Merge Patch (RFC 7396). With `keys`, as for `tm:extends`, data such as a `default` is replaced whole and may
   * be `null`: the Recommendation prescribes the patch for `tm:ref` only. Marks on members add up, so that
   * none is lost by marking one more. Nor does an override inherit the translations of a text that it replaces, or the
   * settings of another scheme.
   */
  patch(base: Traced | undefined, patch: Traced, keys?: Keys): Traced {
    if (!isObject(patch.json)) return patch;
    if (patch.imported) {
      // An imported map adds to an inherited one, and each of its entries replaces its namesake.
      if (keys !== "names" || !base || !isObject(base.json)) return patch;
      const entries = new Map([...partsOf(base), ...partsOf(patch)]);
      this.#budget.spend(entries.size);
      return objectOf(patch, entries);
    }
    const isKept = base && isObject(base.json) && !(keys === "terms" && changesScheme(base.json, patch.json));
    const parts = isKept ? partsOf(base) : new Map<string, Traced>();
    const [changes, deletions] = [partsOf(patch), this.#deletions];
    for (const name of keys === "terms" ? this.#terms.outdated(base?.json, patch.json) : [])
      if (changes.get(name)?.json !== null) this.#deletions += Number(parts.delete(name));
    this.#budget.spend(parts.size + changes.size);
    for (const [name, part] of changes) {
      const below = keys && this.#terms.below(keys, name);
      if (this.#terms.memberMarks.has(name) && Array.isArray(part.json)) continue;
      if (below === "data") parts.set(name, part);
      else if (part.json === null && (!keys || parts.has(name))) this.#deletions += Number(parts.delete(name));
      else parts.set(name, keys && !parts.has(name) ? part : this.patch(parts.get(name), part, below));
    }
    for (const name of this.#terms.memberMarks) {
      const [marks, own] = [parts.get(name), changes.get(name)];
      if (!Array.isArray((own ?? marks)?.json)) continue;
      const kept = deletions === this.#deletions ? itemsOf(marks) : this.#surviving(itemsOf(marks), base, parts);
      if (own || kept.length < itemsOf(marks).length)
        parts.set(name, arrayOf(own ?? marks ?? patch, this.#union(kept, itemsOf(own))));
    }
    return objectOf(patch, parts);
  }

  /** A model over the one that it extends. The lists at the root add up. */
  extend(parent: Traced, child: Traced): Traced {
    const parts = partsOf(this.patch(parent, child, "terms"));
    const join = (name: string, keep = (items: Traced[]) => items): void => {
      const [inherited, own] = [partOf(parent, name), partOf(child, name)];
      if (!inherited || (own && (own.json === null || (!name.startsWith("@") && !Array.isArray(own.json))))) return;
      const items = this.#union(keep(itemsOf(inherited)), itemsOf(own));
      const only = own && !Array.isArray(own.json) && items.length === 1;
      if (items.length === 0 && name !== "tm:required") parts.delete(name);
      else parts.set(name, only ? own : arrayOf(own ?? inherited, items));
    };
    // Importing an affordance anew is how a model makes an optional one mandatory (section 9.3.4).
    const reimported = new Set(
      AFFORDANCE_KINDS.flatMap((kind) => {
        const map = partOf(child, kind);
        return [...(map ? partsOf(map) : [])]
          .filter(([, part]) => part.imported)
          .map(([name]) => joinPointer("", kind, name));
      }),
    );
    join("@type");
    join("links");
    const surviving = (marks: Traced[]): Traced[] => this.#surviving(marks, parent, parts);
    join("tm:optional", (marks) =>
      surviving(marks).filter(({ json }) => typeof json !== "string" || !reimported.has(json)),
    );
    join("tm:remove", surviving);
    join("tm:required");
    const context = partOf(child, "@context");
    if (context) parts.set("@context", context);
    else parts.delete("@context");
    return objectOf(child, parts);
  }

  /** Several parents as one. The later one wins, but the names in each go on to mean its own definitions. */
  join(parents: readonly Parent[]): Traced {
    const sources = parents.map(({ parent, reference }): SourceModel => ({
      document: parent.document,
      steps: [],
      reference,
    }));
    const joined = parents
      .map(({ parent }, index) => takenFrom(parent, sources.slice(index, index + 1)))
      .reduce((earlier, later) => this.#beside(earlier, later));
    for (const source of sources) source.parents = joined;
    return joined;
  }

  /** Of two parents, neither overrides the other: a whole definition of the later one takes nothing from its namesake. */
  #beside(earlier: Traced, later: Traced): Traced {
    const whole = [...this.#terms.definitionMaps].flatMap((map) => {
      const entries = partOf(later, map);
      return [...(entries && isObject(entries.json) ? partsOf(entries) : [])]
        .filter(([, { json }]) => isObject(json) && (json.scheme ?? json.type) !== undefined)
        .map(([name, entry]): TracedEdit => [[map, name], entry]);
    });
    return edited(this.extend(earlier, later), whole);
  }

  /** The entries of a mark in `base`, less those whose members an override has taken out. */
  #surviving(marks: Traced[], base: Traced | undefined, parts: Map<string, Traced>): Traced[] {
    if (!base) return marks;
    const merged = objectOf(base, parts);
    const selects = ({ json }: Traced, selector: Json): boolean =>
      typeof selector === "string" && Boolean(select(json, [], selector, this.#budget)?.length);
    return marks.filter(({ json }) => selects(merged, json) || !selects(base, json));
  }

  #union(first: Traced[], second: Traced[]): Traced[] {
    const texts = [...first, ...second].map((item) => ({ item, text: canonicalJson(this.#budget.spendOn(item.json)) }));
    return unique(texts, ({ text }) => text).map(({ item }) => item);
  }
}

function changesScheme({ scheme: before }: JsonObject, { scheme: after }: JsonObject): boolean {
  return before !== after && [before, after].every((scheme) => typeof scheme === "string" && !hasPlaceholder(scheme));
}
