import { remember } from "../../base/collections.js";
import type { Json } from "../../base/json/json.js";
import type { ActiveContext } from "../jsonld/active-context.js";
import type { Spelling } from "../structure/spelling.js";

/** What has been worked out for one list of contexts. */
interface Kept {
  /** Null if they take the reference engine. */
  active: ActiveContext | null | undefined;
  /** With all remote contexts at hand, and with one missing. */
  spellings: [Spelling | undefined, Spelling | undefined];
}

/** A stream of documents brings few different contexts, unless it is out to exhaust memory. */
const BOUNDS = { most: 128, longest: 16_384 };

function nothing(): Kept {
  return { active: undefined, spellings: [undefined, undefined] };
}

/** Keeps what is derived from a document's contexts for the next document that has the same. */
export class KeptContexts {
  readonly #generated = nothing();
  readonly #byText = new Map<string, Kept>();
  /** One document asks several times in a row. */
  #last: { entries: readonly Json[]; kept: Kept } | undefined;

  /** `entries` are maps, nulls, and strings for the generated context. They must not change later. */
  of(entries: readonly Json[]): Kept {
    if (entries.length > 0 && entries.every((entry) => typeof entry === "string")) return this.#generated;
    if (this.#last?.entries === entries) return this.#last.kept;
    const text = JSON.stringify(entries);
    const kept = this.#byText.get(text) ?? remember(this.#byText, text, nothing(), BOUNDS);
    this.#last = { entries, kept };
    return kept;
  }
}
