import { unique } from "../base/collections.js";
import { canonicalJson, isObject } from "../base/json.js";
import { joinPointer } from "../base/pointer.js";
import { AFFORDANCE_KINDS, type Keys, type Terms } from "./terms.js";
import { arrayOf, itemsOf, objectOf, partOf, partsOf, type Traced } from "./traced.js";

/** Lays definitions over each other. `spend` is told of the work, which references can multiply. */
export class Merger {
  readonly #terms: Terms;
  readonly #spend: (steps: number) => void;

  constructor(terms: Terms, spend: (steps: number) => void) {
    this.#terms = terms;
    this.#spend = spend;
  }

  /**
   * JSON Merge Patch (RFC 7396). With `keys`, as for `tm:extends`, data such as a `default` is replaced whole and may
   * be `null`: the Recommendation prescribes the patch for `tm:ref` only.
   */
  patch(base: Traced | undefined, patch: Traced, keys?: Keys): Traced {
    if (!isObject(patch.json) || patch.imported) return patch;
    const parts = base && isObject(base.json) ? partsOf(base) : new Map<string, Traced>();
    const changes = partsOf(patch);
    this.#spend(parts.size + changes.size);
    for (const [name, part] of changes) {
      const below = keys && this.#terms.below(keys, name);
      if (below === "data") parts.set(name, part);
      else if (part.json === null && (!keys || parts.has(name))) parts.delete(name);
      else parts.set(name, keys && !parts.has(name) ? part : this.patch(parts.get(name), part, below));
    }
    return objectOf(patch, parts);
  }

  /** A model over the one that it extends. The lists at the root add up. */
  extend(parent: Traced, child: Traced): Traced {
    const parts = partsOf(this.patch(parent, child, "terms"));
    const join = (name: string, keep: (item: Traced) => boolean = () => true): void => {
      const [inherited, own] = [partOf(parent, name), partOf(child, name)];
      if (!inherited || (own && (own.json === null || (!name.startsWith("@") && !Array.isArray(own.json))))) return;
      const items = unique([...itemsOf(inherited).filter(keep), ...itemsOf(own)], ({ json }) => canonicalJson(json));
      const only = own && !Array.isArray(own.json) && items.length === 1;
      if (items.length === 0) parts.delete(name);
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
    join("tm:optional", ({ json }) => typeof json !== "string" || !reimported.has(json));
    join("tm:remove");
    const context = partOf(child, "@context");
    if (context) parts.set("@context", context);
    else parts.delete("@context");
    return objectOf(child, parts);
  }
}
