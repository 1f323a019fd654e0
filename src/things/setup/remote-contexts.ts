import type { Fault } from "../../base/findings/finding.js";
import { LimitError } from "../../base/findings/limits.js";
import { asArray, isObject, setMember, type Json, type JsonObject } from "../../base/json/json.js";
import type { Address } from "../../base/loader.js";
import { quote } from "../../base/text/wording.js";
import { loadJson } from "./load-json.js";
import { Setup } from "./setup.js";

/** Where an entry of a context stands. */
interface Place {
  from: Address;
  /** The remote contexts that lead to it. */
  chain: string[];
  /** The entry of the document's own `@context` that it comes from. */
  pointer: string;
  /** It is in a term's own context, which may well be the one that defines the term. */
  isScoped?: boolean;
}

/** Whether a context map may name another context: by `@import`, or as the context of a term. */
function refersOn(map: JsonObject): boolean {
  for (const name in map) {
    const definition = map[name];
    if (name === "@import" || (isObject(definition) && definition["@context"] !== undefined)) return true;
  }
  return false;
}

/** What an entry counts for against the limit. */
function sizeOf(entry: Json): number {
  return isObject(entry) ? Math.max(1, Object.keys(entry).length) : 1;
}

/** Puts the remote contexts of one document in place of their URLs, wherever JSON-LD would load one. */
export class RemoteContexts {
  readonly faults: Fault[] = [];
  /** One could not be had, and may declare anything. */
  isIncomplete = false;
  readonly #setup: Setup;
  readonly #isGenerated: (uri: string) => boolean;
  #count = 0;

  /** `isGenerated` says which URIs the generated context stands in for. They stay as they are at the top level. */
  constructor(setup: Setup, isGenerated: (uri: string) => boolean) {
    this.#setup = setup;
    this.#isGenerated = isGenerated;
  }

  /** What one entry comes to: maps, nulls, and strings for the generated context. */
  async inline(entry: Json, place: Place): Promise<Json[]> {
    const setup = this.#setup;
    this.#count += sizeOf(entry);
    if (this.#count > setup.limits.contextEntries)
      throw new LimitError('"@context" has too many entries', "contextEntries", setup.limits, "/@context");
    if (isObject(entry)) return [await this.#map(entry, place)];
    if (typeof entry !== "string") return entry === null || place.isScoped ? [entry] : [];
    if (this.#isGenerated(entry)) return [place.isScoped ? setup.context : entry];
    const vocabulary = setup.vocabularyAt(entry);
    if (vocabulary && !setup.loader.isMapped(entry)) return [setup.ownContext(vocabulary)];
    if (place.chain.length >= setup.limits.references)
      throw new LimitError("Remote contexts form too long a chain", "references", setup.limits, place.pointer);

    const loaded = await loadJson(setup, entry, place.from);
    if (!loaded.document) return this.#missing(entry, loaded.reason, place);
    const { value, address: from } = loaded.document;
    const [content, id] = [isObject(value) ? value["@context"] : undefined, from.id ?? entry];
    if (content === undefined) return this.#missing(entry, 'the file has no "@context"', place);
    // Inside its own terms, a context is in force already.
    if (place.chain.includes(id)) return place.isScoped ? [] : this.#missing(entry, "it includes itself", place);
    const entries: Json[] = [];
    for (const next of asArray(content))
      entries.push(...(await this.inline(withoutBase(next), { ...place, from, chain: [...place.chain, id] })));
    return entries;
  }

  async #map(map: JsonObject, place: Place): Promise<JsonObject> {
    if (!refersOn(map)) return map;
    const { "@import": imported, ...own } = map;
    const scoped = { ...place, isScoped: true };
    for (const [name, definition] of Object.entries(own)) {
      if (!isObject(definition) || definition["@context"] === undefined) continue;
      const entries: Json[] = [];
      for (const entry of asArray(definition["@context"])) entries.push(...(await this.inline(entry, scoped)));
      setMember(own, name, {
        ...definition,
        "@context": entries.length > 1 ? entries : entries.length === 1 ? (entries[0] as Json) : {},
      });
    }
    if (typeof imported !== "string") return imported === undefined ? own : { ...own, "@import": imported };
    const [base = {}, more] = await this.inline(imported, scoped);
    if (isObject(base) && more === undefined) return { ...base, ...own };
    this.#missing(imported, '"@import" takes a context that is one map', place);
    return own;
  }

  #missing(url: string, reason: string, { pointer }: Place): [] {
    this.isIncomplete = true;
    const message = `The context ${quote(url)} is not available, so its terms are not known: ${reason}.`;
    if (this.faults.length <= this.#setup.limits.findings)
      this.faults.push({ severity: "warning", rule: "context-unavailable", message, pointer });
    return [];
  }
}

/** Only a document's own context may set its base. */
function withoutBase(entry: Json): Json {
  return isObject(entry) && "@base" in entry
    ? Object.fromEntries(Object.entries(entry).filter(([name]) => name !== "@base"))
    : entry;
}
