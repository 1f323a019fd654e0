import type { Fault } from "../../base/findings/finding.js";
import { asArray, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import type { Address } from "../../base/loader.js";
import { nearest } from "../../base/text/suggest.js";
import type { Spelling } from "../structure/spelling.js";
import type { Structure } from "../structure/walk.js";
import { RemoteContexts } from "./remote-contexts.js";
import type { Setup } from "./setup.js";

/** A document's `@context`, with the remote contexts that could be had put in place of their URLs. */
export interface Contexts {
  /** Maps, nulls, and strings that stand for the generated context. */
  entries: Json[];
  spelling: Spelling;
  faults: Fault[];
}

/** Whether a URI is an attempt at the TD context's: a typo, or that of another version. */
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
  const { acceptedContextUris: known } = setup;
  const written = document["@context"];
  const hasContextUri = asArray(written).some((entry) => typeof entry === "string" && known.includes(entry));
  const isGenerated = (uri: string): boolean =>
    known.includes(uri)
      ? !(overridable && setup.contextUris.includes(uri) && setup.loader.isMapped(uri))
      : setup.formerContextUris.includes(uri) || (!hasContextUri && resemblesContextUri(uri, known));
  const remote = new RemoteContexts(setup, isGenerated);
  const entries: Json[] = [];
  for (const [index, entry] of asArray(written).entries()) {
    const pointer = Array.isArray(written) ? joinPointer("/@context", index) : "/@context";
    entries.push(...(await remote.inline(entry, { from: address, chain: [], pointer })));
  }
  // A document without the TD context is still read as a TD.
  if (!hasContextUri && !entries.some((entry) => typeof entry === "string")) entries.unshift("");
  return {
    entries,
    spelling: setup.spelling(entries, remote.isIncomplete),
    faults: remote.faults,
  };
}

/** The entries under which the known members of a document give their triples, whatever its own context says. */
export function modelContexts(setup: Setup, { layouts, holders }: Structure): Json[] {
  const entries: Json[] = [""];
  for (const { id, vocabulary } of layouts.extensionTerms) {
    const context = holders[id] && setup.ownContext(vocabulary);
    if (context && !entries.includes(context)) entries.push(context);
  }
  return entries;
}
