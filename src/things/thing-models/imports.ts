import { cached } from "../../base/collections.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject, type Json } from "../../base/json/json.js";
import type { Model } from "../../compiler/model/model.js";
import { Spelling } from "../structure/spelling.js";
import type { Keys, Terms } from "./terms.js";
import type { Traced } from "./traced.js";

/** Knows where documents have a `tm:ref`, under whichever prefix they give its namespace. */
export class Imports {
  readonly #model: Model;
  readonly #terms: Terms;
  /** Each object and array that holds an import somewhere, with the name of its own, if it has one. */
  readonly #holders = new Map<JsonDocument, Map<Json, string | undefined>>();

  constructor(model: Model, terms: Terms) {
    this.#model = model;
    this.#terms = terms;
  }

  /** Whether there is an import in a written value, at any depth. */
  areIn({ json, document }: Traced): boolean {
    return this.#holdersOf(document).has(json);
  }

  /** The member with which a written object imports. */
  nameIn({ json, document }: Traced): string | undefined {
    return this.#holdersOf(document).get(json);
  }

  #holdersOf(document: JsonDocument): Map<Json, string | undefined> {
    return cached(this.#holders, document, () => {
      const { value: root, text } = document;
      const { imports = "" } = this.#terms;
      const local = imports.slice(imports.indexOf(":") + 1);
      const holders = new Map<Json, string | undefined>();
      if (!isObject(root) || !(text.includes(`${local}"`) || text.includes("\\u"))) return holders;

      const spelling = Spelling.inline(this.#model, root["@context"]);
      const search = (value: Json, keys: Keys): boolean => {
        if (typeof value !== "object" || value === null) return false;
        let [name, holds]: [string | undefined, boolean] = [undefined, false];
        for (const [key, member] of Object.entries(value)) {
          const below = Array.isArray(value) ? keys : this.#terms.below(keys, key);
          if (typeof member === "string" && key.endsWith(local) && spelling.canonical(key) === imports) name = key;
          else if (below !== "data" && search(member, below)) holds = true;
        }
        if (holds || name !== undefined) holders.set(value, name);
        return holders.has(value);
      };
      search(root, "terms");
      return holders;
    });
  }
}
