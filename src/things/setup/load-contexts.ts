import type { Fault } from "../../base/findings/finding.js";
import { LimitError } from "../../base/findings/limits.js";
import { asArray, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import type { Address } from "../../base/loader.js";
import { nearest } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";
import { Spelling } from "../structure/spelling.js";
import type { Structure } from "../structure/walk.js";
import { loadJson } from "./load-json.js";
import type { Setup } from "./setup.js";

/** A document's `@context`, with the remote contexts that could be had put in place of their URLs. */
export interface Contexts {
  /** Maps, nulls, and strings that stand for the generated context. */
  entries: Json[];
  spelling: Spelling;
  faults: Fault[];
}

/** Whether a URI is an attempt at the TD context's: a slip, or that of another version. */
export function resemblesContextUri(uri: string, known: readonly string[]): boolean {
  return (
    /w3\.org\/(\d{4}\/wot\/td(\/v[\d.]*)?|ns\/(wot-next\/|wot\/)?td)[/#]?$/i.test(uri.trim()) ||
    nearest(uri, known) !== undefined
  );
}

/** With `overridable`, a local copy that the user maps to a TD context URI takes the generated context's place. */
export async function loadContexts(
  setup: Setup,
  document: JsonObject,
  address: Address,
  overridable = false,
): Promise<Contexts> {
  const { limits, acceptedContextUris: contextUris } = setup;
  const entries: Json[] = [];
  const faults: Fault[] = [];
  let count = 0;
  let incomplete = false;

  async function add(entry: Json, from: Address, chain: string[], pointer: string): Promise<void> {
    count += isObject(entry) ? Math.max(1, Object.keys(entry).length) : 1;
    if (count > limits.contextEntries)
      throw new LimitError('"@context" has too many entries', "contextEntries", limits, "/@context");
    if (entry === null || isObject(entry)) entries.push(entry);
    if (typeof entry !== "string") return;
    if (
      contextUris.includes(entry)
        ? !(overridable && setup.contextUris.includes(entry) && setup.loader.isMapped(entry))
        : setup.formerContextUris.includes(entry) || (!hasContextUri && resemblesContextUri(entry, contextUris))
    ) {
      entries.push(entry);
      return;
    }
    const vocabulary = setup.vocabularyAt(entry);
    if (vocabulary && !setup.loader.isMapped(entry)) return void entries.push(setup.ownContext(vocabulary));
    if (chain.length >= limits.references)
      throw new LimitError("Remote contexts form too long a chain", "references", limits, pointer);
    const loaded = await loadJson(setup, entry, from);
    const content = loaded.document && isObject(loaded.document.value) ? loaded.document.value["@context"] : undefined;
    const inner = loaded.document?.address ?? from;
    const id = inner.id ?? entry;
    if (content !== undefined && !chain.includes(id)) {
      for (const next of asArray(content)) await add(next, inner, [...chain, id], pointer);
      return;
    }
    incomplete = true;
    const reason = !loaded.document
      ? loaded.reason
      : content === undefined
        ? 'the file has no "@context"'
        : "it includes itself";
    const message = `The context ${quote(entry)} is not available, so its terms are not known: ${reason}.`;
    if (faults.length <= limits.findings)
      faults.push({ severity: "warning", rule: "context-unavailable", message, pointer });
  }

  const written = document["@context"];
  const hasContextUri = asArray(written).some((entry) => typeof entry === "string" && contextUris.includes(entry));
  for (const [index, entry] of asArray(written).entries()) {
    if (typeof entry === "string" && !overridable && contextUris.includes(entry) && ++count <= limits.contextEntries)
      entries.push(entry);
    else await add(entry, address, [], Array.isArray(written) ? joinPointer("/@context", index) : "/@context");
  }
  // A document without the TD context is still read as a TD.
  if (!hasContextUri && !entries.some((entry) => typeof entry === "string")) entries.unshift("");
  return { entries, spelling: new Spelling(setup.model, entries.filter(isObject), incomplete), faults };
}

/** The entries under which the known members of a document give their triples, whatever its own context says. */
export function modelContexts(setup: Setup, { layouts, having }: Structure): Json[] {
  const entries: Json[] = [""];
  for (const [name, vocabulary] of layouts.extensionTerms) {
    const context = having(name).length > 0 ? setup.ownContext(vocabulary) : undefined;
    if (context && !entries.includes(context)) entries.push(context);
  }
  return entries;
}
